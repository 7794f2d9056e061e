"""What each applicant is told, and what they are not."""

import io
import re
from hashlib import sha256

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.analysis.disclosure import publishable
from iaa.analysis.list_figures import figures_of
from iaa.analysis.lottery import drawn
from iaa.decide.offers import Offers
from iaa.output.mail_merge import letters_file, samples
from iaa.settings.parts import Attribute, Minimum, Selection, TieBreak
from iaa.words import about_applicant
from iaa.words.letters.list_letters import Letters
from iaa.words.letters.template import Template, file_to_edit
from tests.support import ROOT, as_csv, at_step, csv_rows, design, pools, source

TIED = as_csv([("a1", 9, "a"), ("a2", 8, "a"), ("a3", 7, "a"), ("b1", 5, "b"), ("b2", 5, "b"), ("b3", 1, "b")])
# Each part as its own name, so that a test can tell which parts a letter has.
OUTLINE = Template({name: name for name in Template.shipped("list").parts} | {"numbers": "12,345.6"})


def letters(result, leaving=(), language="en", hide_under=0, template=None):
    offers = Offers.first(result)
    if len(leaving):
        offers = offers.after(np.array(leaving))
    written = Letters(offers, template or Template.shipped("list", language), hide_under)
    ids = result.applicants.ids.to_pylist()
    return dict(zip(ids, written.to(np.arange(len(ids))).to_pylist(), strict=True))


def test_the_letter_to_somebody_who_lost_the_lottery():
    assert letters(design(TIED, seats=2, max_decrease=2))["b2"].split("\n\n") == [
        "Application b2: general admission list",
        "Dear applicant,",
        "We are sorry that we cannot offer you a seat at present. You tied with others for the last seats, and a "
        "lottery did not choose you. You are on the waiting list, and we will write again if a seat becomes "
        "available for you.",
        "Your score is 5. Seats are shared among groups of applicants, to make their chances more equal. Within "
        "each group, they go to the best scores. Your group is “group: b”. It has seats for 1 of its 3 current "
        "applicants, and the last score admitted is 5.",
        "In your group 2 applicants have this same score, and there are seats for 1 of them. The lottery put "
        "applicants with equal scores in order. The last line of this letter shows how to check it.",
        "You are number 1 on your group's waiting list, and nobody in your group can move ahead of you. Your group "
        "now holds 1 of the 2 seats in all. Which group gets a seat that comes free depends on who withdraws, so we "
        "cannot say whether or when your turn will come.",
        "Thank you for applying. If anything in this letter seems wrong, please contact us and we will check it.",
        "Yours sincerely,\nThe admissions office",
        "A lottery orders equal scores, lowest number first. To check your number, type 0:b2 into any SHA-256 "
        f"calculator. It gives {sha256(b'0:b2').hexdigest()}",
    ]


def test_a_wording_saved_from_a_release_gives_the_letter_that_it_gave():
    result = design(TIED, seats=2, max_decrease=2)
    saved = Template.load("list", "es", source(ROOT / "tests/words/released-wording.txt"), result.applicants.table)
    assert letters(result, template=saved)["b2"].split("\n\n") == [
        "Dear applicant,",
        "Thank you for applying (application b2). This letter is about the general admission list.",
        "We are sorry that we cannot offer you a seat at present. You are on the waiting list, and we will write "
        "again if a seat becomes available for you.",
        "Your score is 5. Seats are shared among groups of applicants, and within each group they go to the best "
        "scores. Your group is “group: b”. It has seats for 1 of its 3 current applicants, and the last score "
        "admitted is 5.",
        "In your group 2 applicants have this same score, and there are seats for 1 of them. At the last seat, a "
        "lottery chose among applicants with your score, in your group or in another, and this decided your case "
        "(see the note below).",
        "You are number 1 on your group's waiting list, and nobody in your group can move ahead of you. Which group "
        "gets a free seat depends on who withdraws, so we cannot say whether or when your turn will come.",
        "If anything in this letter seems wrong, please contact us and we will check it.",
        "Yours sincerely,\nThe admissions office",
        f"Note: a lottery orders equal scores, lowest number first. Your number is {sha256(b'0:b2').hexdigest()}. "
        "It is the SHA-256 digest of the text “0:b2”, so anyone can check it.",
    ]


def test_a_wording_may_still_use_a_column_called_reason():
    result = design("id,score,group,reason\n1,1,a,late\n")
    saved = Template.load("list", "en", source("[admitted]\nFiled {reason}."), result.applicants.table)
    assert "Filed late." in letters(result, template=saved)["1"]


def test_a_tie_break_column_is_named_and_there_is_no_lottery():
    letter = letters(design(TIED, seats=2, max_decrease=2, tie_breaks=(TieBreak("id"),)))["b1"]
    assert "put in order by id" in letter
    assert "lottery" not in letter


def test_after_a_round_the_letters_and_the_look_up_tell_of_it():
    result = design(TIED, seats=2, max_decrease=2)
    told = letters(result, leaving=[3])
    assert "you are admitted from the waiting list" in told["b2"]
    assert "lottery" not in told["b2"]
    assert "you have withdrawn" in told["b1"]
    assert "We are pleased" in told["a1"]
    offers = Offers.first(result).after(np.array([3]))
    assert about_applicant.history(offers, 3) == "Admitted on the approved list. Withdrew in round 1."
    assert about_applicant.history(offers, 4).startswith("Offered a seat in round 1")


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ["no valid score for you under “score”", "minimum of 1,000.5", "under “group”", "is 1,234.50."]),
        ("es", ["válida suya en «score»", "mínimo de 1.000,5", "consta en «group»", "es 1.234,50."]),
        ("pt", ["válida sua em “score”", "mínimo de 1.000,5", "consta em “group”", "é 1.234,50."]),
    ],
)
def test_reasons_and_numbers_are_in_the_letters_language(language, expected):
    rows = [(1, "", "a"), (2, 999.25, "a"), (3, 2000, "b"), (4, 1234.5, "a"), (5, 1111.11, "a")]
    result = design(as_csv(rows), minimum_score=1000.5, only=(Selection("group", ("a",)),))
    for letter, words in zip(letters(result, language=language).values(), expected, strict=False):
        assert words in letter


@pytest.mark.parametrize(
    ("language", "groups"),
    [
        ("en", ["age: under 20.5", "age: 20.5 to under 30", "age: 30 or more", "age: Not stated"]),
        ("es", ["age: menos de 20,5", "age: de 20,5 a menos de 30", "age: 30 o más", "age: No declarado"]),
        ("pt", ["age: menos de 20,5", "age: de 20,5 a menos de 30", "age: 30 ou mais", "age: Não declarado"]),
    ],
)
def test_the_names_that_iaa_gives_are_translated(language, groups):
    rows = [(n, n, age) for n, age in enumerate([18, 25, 40, ""])]
    by = (Attribute("age", cuts=(20.5, 30)),)
    result = design(as_csv(rows, ("id", "score", "age")), by=by, count_not_stated=True, min_class_size=1)
    for letter, group in zip(letters(result, language=language).values(), groups, strict=True):
        assert group in letter


def test_there_is_one_real_sample_of_each_kind_with_how_many_get_it():
    result = design(TIED + "c1,,a\n", seats=2, max_decrease=2)
    written = Letters(Offers.first(result).after(np.array([3])), Template.shipped("list"), 0)
    found = samples(written)
    assert [(one.kind, one.readers, one.letter.split()[1]) for one in found] == [
        ("admitted", 1, "a1:"),
        ("later offer", 1, "b2:"),
        ("waiting", 3, "a2:"),
        ("not ranked", 1, "c1:"),
        ("withdrawn", 1, "b1:"),
    ]
    assert [row["id"] for row in csv_rows(letters_file(written, "new.csv", only_new=True))] == ["b2"]


def test_where_lower_is_better_scores_keep_their_sign():
    told = letters(design(TIED, seats=2, lower_is_better=True, lam=0))
    assert "Your score is 7." in told["a3"]
    assert "At present it has no seats." in told["a3"]


def test_a_small_classs_letters_hold_no_number_but_the_readers_own():
    rows = [(f"big{n}", 500 + n, "ab"[n % 2]) for n in range(60)] + [(f"few{n}", 520.5 + 9 * n, "c") for n in range(4)]
    told = letters(design(as_csv(rows), max_decrease=9), hide_under=10)
    for name, score, _ in rows[60:]:
        body = told[name].partition("A lottery orders")[0].replace(name, "")
        assert re.findall(r"\d[\d.]*\d|\d", body) == [str(score)]


def test_a_large_class_that_is_hidden_for_anothers_sake_learns_its_cutoff_and_no_count():
    rows = [(f"p{n}", 500 + n, "ab"[n % 2]) for n in range(60)] + [("blank", 400, "")]
    told = letters(design(as_csv(rows), seats=20), hide_under=10)
    assert "“group: a”. The last score admitted in it is 540.\n\nYou are number 20 " in told["p0"]


@given(pools(most=25), st.integers(0, 5), st.data())
def test_every_letter_gives_one_true_decision_and_hides_what_the_report_hides(pool, hide_under, data):
    rows, options = pool
    solved = design(as_csv(rows), tie_breaks=data.draw(st.sampled_from([(), (TieBreak("group"),)])), **options)
    result = at_step(solved, data.draw(st.integers(0, solved.frontier.steps.last)))
    leaving = data.draw(st.lists(st.integers(0, len(rows) - 1), max_size=4))
    offers = Offers.first(result).after(np.array(leaving, dtype=int))
    shown = [*publishable(figures_of(result), hide_under)[0], None]
    for person, letter in enumerate(letters(result, leaving, hide_under=hide_under, template=OUTLINE).values()):
        parts = letter.split("\n\n")
        if offers.holds[person]:
            assert parts[1] == ("admitted" if result.policy.admitted[person] else "later offer")
        else:
            assert parts[1] == ("withdrawn" if person in leaving else "waiting")
        group = result.frontier.groups[person]
        if shown[group] is np.False_:
            assert not re.search(r"cut-off(?! alone)|no seats|tie(?!-break)", letter)
            if result.frontier.sizes[group] < hide_under:
                assert not re.search("cut-off|tie|lottery", letter)
        if "tie-break" in letter:
            assert result.settings.tie_breaks
        if not hide_under:
            assert ("lottery" in letter) == (person in drawn(offers))


def test_what_would_change_a_decision():
    assert [about_applicant.what_would_change_it(design(TIED, seats=2), row) for row in range(4)] == [
        "Every acceptable decrease admits this applicant.",
        "Admitted when the acceptable decrease is from 0 to under 1.5.",
        "No acceptable decrease admits this applicant.",
        "Admitted when the acceptable decrease is 1.5 or more.",
    ]


def test_a_letter_says_where_a_minimum_is_the_reason():
    rows = [(f"a{n}", 20 - n, "a") for n in range(6)] + [(f"b{n}", 10 - n, "b") for n in range(6)]
    told = letters(design(as_csv(rows), seats=4, max_decrease=9, at_least=(Minimum("group", ("b",), 75, True),)))
    assert [name for name, letter in told.items() if "minimum" in letter] == ["a1", "a2", "a3", "a4", "a5", "b2"]
    assert "took a seat which your score could otherwise have won" in told["a1"]
    assert "The list has to give at least 75% of the seats to “group: b”." in told["a1"]
    assert "Your seat helps to meet a minimum" in told["b2"]


def test_a_lottery_for_a_later_seat_is_told_across_groups_until_the_tie_has_gone():
    rows = [("a1", 9, "a"), ("b1", 9, "b"), ("a2", 6, "a"), ("b2", 6, "b"), ("a3", 1, "a"), ("b3", 2, "b")]
    first = Offers.first(design(as_csv(rows), seats=2))
    second = first.after(np.array([], dtype=int), added_seats=1)
    third = second.after(np.array([], dtype=int), added_seats=1)
    for offers, expected in ((first, []), (second, [2, 3]), (third, [])):
        told = Letters(offers, Template.shipped("list"), 0).to(np.arange(6)).to_pylist()
        assert [row for row, letter in enumerate(told) if "lottery" in letter] == expected


def test_a_workbook_of_letters_has_scores_as_numbers_and_ids_as_text():
    result = design(as_csv([(1, "650.50", "a"), (2, "600", "a")]))
    book = letters_file(Letters(Offers.first(result), OUTLINE, 0), "letters.xlsx")
    assert list(openpyxl.load_workbook(io.BytesIO(book)).active.values)[1][:2] == ("1", 650.5)


def test_whoever_another_seed_would_admit_is_told_of_the_lottery():
    """The best four tie, in three classes, of which z is too small to be inside the policy."""
    rows = as_csv(zip([f"A{n}" for n in range(10)], "1343242414", "xyzxyxzxxy", strict=True))
    refused, admitted = (letters(design(rows, seats=2, max_decrease=5, seed=seed))["A9"] for seed in (1, 3))
    assert "cannot offer you a seat" in refused
    assert "you are admitted" in admitted
    assert "lottery" in refused
    assert "lottery" in admitted


def test_a_wording_that_lacks_parts_says_where_they_come_from():
    table = design(TIED).applicants.table
    saved = Template.load("list", "es", source(ROOT / "tests/words/released-wording.txt"), table)
    assert "built-in wording (Español): [reason: within the seats], " in saved.note
    assert not Template.load("list", "es", source(file_to_edit("list", "en")), table).note
