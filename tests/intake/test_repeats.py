"""One person in several rows."""

import pytest

from iaa import InputError
from iaa.settings.parts import Selection
from tests.reading.files import people
from tests.support import as_csv, design, notes

HEADER = ("folio", "score", "group")
FORMS = [(f"F{n}", 60 + n, "ab"[n % 2]) for n in range(12)]


def warnings(content, **options):
    return [note for note in design(content, **options).applicants.notes if note.warning]


@pytest.mark.parametrize("name", ["folio", "报名号"])
def test_an_id_under_any_name_that_repeats_is_pointed_out(name):
    [note] = warnings(as_csv([*FORMS, ("F3", 90, "a")], (name, "score", "group")))
    assert f"“{name}” looks like an ID" in note.text
    assert "“F3” in rows 5, 14" in note.text
    assert note.setting == "repeats"


def test_a_form_that_was_sent_twice_has_two_numbers_and_one_address():
    rows = [(n, f"{name}@example.org", 60 + n, "a") for n, name in enumerate("abcdefghijklc")]
    [note] = warnings(as_csv(rows, ("response", "correo", "score", "group")))
    assert "“c@example.org” in rows 4, 14" in note.text


def test_a_row_for_each_reviewer_is_pointed_out_and_the_reviewers_are_not():
    rows = [(f"R{r}", name, score + r, group) for name, score, group in FORMS[:7] for r in range(3)]
    [note] = warnings(as_csv(rows, ("reviewer", *HEADER)))
    assert note.text.startswith("“folio” looks like an ID and repeats 7 values")


def test_identical_rows_are_named_unless_most_rows_are_alike():
    rows = [row[1:] for row in FORMS]
    [note] = warnings(as_csv([*rows, rows[1]], HEADER[1:]))
    assert list(note.items) == [3, 14]
    assert [len(note.items) for note in warnings(as_csv(rows * 2, HEADER[1:]))] == [24]
    assert warnings(as_csv([(n % 3, "a") for n in range(12)], HEADER[1:])) == []


@pytest.mark.parametrize("count", [12, 50_001])
def test_many_identical_rows_get_one_calm_note(count):
    [note] = design(as_csv([(n % 4, "a") for n in range(count)], HEADER[1:])).applicants.notes
    assert (note.text.startswith("Many rows are the same"), note.warning, len(note.items)) == (True, False, 0)


def test_a_number_after_a_timestamp_and_a_retyped_name_are_pointed_out():
    rows = [(f"2026-01-{n + 1:02} 10:00", 20260001 + n % 11, 60 + n, "a") for n in range(12)]
    [note] = warnings(as_csv(rows, ("Marca temporal", "Matrícula", "score", "group")))
    assert "“20260001” in rows 2, 13" in note.text
    names = [f"Ana {letter}" for letter in "BCDEFGHIJKL"] + ["ana b "]
    [note] = warnings(as_csv([(name, 60 + n, "a") for n, name in enumerate(names)], ("Nombre", "score", "group")))
    assert "“Ana B” in rows 2, 13" in note.text


def test_columns_that_repeat_by_nature_are_no_ids():
    rows = [
        (f"S{n % 5}", 17 + n % 9, f"2026-03-{n % 11 + 1}", score, group) for n, (_, score, group) in enumerate(FORMS)
    ]
    assert warnings(as_csv(rows, ("school", "age", "sent", "score", "group"))) == []


def test_a_repeated_id_is_refused_until_the_user_says_what_counts():
    content = as_csv([("x", 1, "a"), ("y", 5, "a"), ("x", 3, "b")])
    with pytest.raises(InputError, match="last row counts or the mean") as raised:
        design(content)
    assert raised.value.setting == "repeats"
    assert people(content, repeats="last") == [("y", 5, "a"), ("x", 3, "b")]
    with pytest.raises(InputError, match=r"disagree on “group”: x \(“a” in row 2, “b” in row 4\)"):
        design(content, repeats="mean")
    with pytest.raises(InputError, match="Choose the ID column"):
        design(as_csv(FORMS, HEADER), repeats="last")


def test_the_mean_is_of_real_scores_and_comes_before_the_minimum():
    reviews = {"x": ["98", "100"], "y": ["7,5", "99", "", "8"], "z": ["2", "9"], "w": ["99", "absent"]}
    content = as_csv([(name, cell, "a") for name, cells in reviews.items() for cell in cells])
    options = {"repeats": "mean", "no_score": ("99",), "minimum_score": 6}
    assert people(content, **options) == [("x", 99, "a"), ("y", 7.75, "a")]
    assert "so the mean leaves it out: rows 5, 6, 10, 11" in notes(design(content, **options))


def test_under_mean_a_persons_rows_agree_on_who_is_eligible():
    content = as_csv([("x", 1, "a", "no"), ("x", 3, "A", "yes")], ("id", "score", "group", "paid"))
    with pytest.raises(InputError, match="disagree on “paid”"):
        design(content, repeats="mean", only=(Selection("paid", ("yes",)),))


@pytest.mark.parametrize(("repeats", "scores"), [("mean", [3, 6]), ("last", [4, 7])])
def test_reviews_may_come_in_a_joined_file(repeats, scores):
    applicants = "id,group\nx,a\ny,b\nz,b\n"
    reviews = "id,score\ny,5\nx,2\nx,4\n,9\ny,7\n"
    assert people(applicants, reviews, repeats=repeats) == [("x", scores[0], "a"), ("y", scores[1], "b")]
