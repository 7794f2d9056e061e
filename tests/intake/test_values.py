"""Scores, attribute values and IDs."""

import numpy as np
import pytest

from iaa import InputError
from iaa.analysis.list_figures import figures_of
from iaa.analysis.lottery import drawn
from iaa.decide.offers import Offers
from iaa.intake.applicants.guess import guess_columns
from iaa.output.design import lists
from iaa.reading.read import read_table
from iaa.settings.parts import Attribute, Group, TieBreak
from iaa.settings.reading import Join, Reading
from iaa.words import about_policy
from tests.reading.files import people
from tests.support import SAMPLE, admitted_ids, as_csv, design, notes, source


def with_scores(cells, **dialect):
    return as_csv([(f"p{n}", cell, "a") for n, cell in enumerate(cells)], **dialect)


def with_groups(cells):
    return as_csv([(f"p{n}", n, cell) for n, cell in enumerate(cells)])


def scores(cells, **options):
    return [score for _, score, _ in people(with_scores(cells), **options)]


def groups(cells, attribute="group", **options):
    return [group for *_, group in people(with_groups(cells), by=[attribute], **options)]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["7,5", "10", "-0,25"], [7.5, 10, -0.25]),
        (["1,234.5", "999", "12,000"], [1234.5, 999, 12000]),
        (["1.234,5", "999", "12.000"], [1234.5, 999, 12000]),
        (["1 234,5", "1\u00a0000", "2\u202f000,25"], [1234.5, 1000, 2000.25]),
        (["1'234.5", "1,23,456.5"], [1234.5, 123456.5]),
        (["85%", "72.5 %", "9%"], [85, 72.5, 9]),
        ([" 12 ", "'13", "+14", "−15", "1e2", "１６"], [12, 13, 14, -15, 100, 16]),
        (["۷۵", "٦٤٫٥", "३२", "18"], [75, 64.5, 32, 18]),
        (["17 / 20", "9,5/20", "0"], [17, 9.5, 0]),
        (["1.234", "5.678"], [1.234, 5.678]),
        (["0,123", "1,234"], [0.123, 1.234]),
    ],
)
def test_numbers_as_people_write_them(cells, values):
    assert scores(cells) == values


def test_a_column_that_reads_both_ways_is_asked_about():
    cells = ["1,234", "5,678"]
    with pytest.raises(InputError, match="read both ways") as raised:
        scores(cells)
    assert raised.value.setting == "decimal"
    assert scores(cells, reading=Reading(decimal=",")) == [1.234, 5.678]
    assert scores(cells, reading=Reading(decimal=".")) == [1234, 5678]
    with pytest.raises(InputError, match="read both ways"):
        people(with_scores(["1.234", "5.678"], delimiter=";"))


def test_marks_out_of_different_maxima_are_no_numbers():
    with pytest.raises(InputError, match="no numbers: row 2 has “17 / 20”"):
        scores(["17 / 20", "80 / 100"])


def test_nobody_vanishes():
    result = design(
        "Title\n" + with_scores([5, "", "absent", "inf", 99, 4, "n/a", 1]), no_score=("99",), minimum_score=2
    )
    assert about_policy.accounting(result) == "8 rows read = 1 admitted + 1 not admitted + 6 not ranked."
    assert "2 applicants not ranked, as “score” is not a number: rows 5, 9." in notes(result)
    decisions = lists.decisions_list(result).to_pydict()
    assert decisions["decision"] == ["admitted", *["not ranked"] * 4, "not admitted", *["not ranked"] * 2]
    assert [decisions["reason"][row] for row in (1, 2, 3, 4, 7)] == [
        "“score” is blank",
        "“score” is not a number",
        "“score” is infinite",
        "“score” holds a code for no score",
        "the score is worse than the minimum of 2",
    ]


def test_a_pile_of_zeros_is_pointed_out_but_a_slope_down_to_zero_is_not():
    pile = with_scores([0] * 10 + list(range(400, 450)))
    assert "10 applicants have 0" in notes(design(pile))
    assert "have 0" not in notes(design(pile, no_score=("0",)))
    assert not notes(design(with_scores(list(range(21)) * 6)))


def test_spellings_of_one_value_are_merged_and_reported():
    cells = ["Low", "low ", "Low", "Bío", "Bi\u0301o", "1", "1.0"]
    assert groups(cells) == ["Low"] * 3 + ["Bío"] * 2 + ["1"] * 2
    assert "“Low” = “low ”" in notes(design(with_groups(cells)))


@pytest.mark.parametrize("cells", [["Kırsal", "KIRSAL"], ["İl", "il"], ["ملی", "ملي"], ["کرد", "كرد"], ["3", "۳"]])
def test_what_differs_only_by_keyboard_is_one_value(cells):
    cells = [cells[0], *cells]
    assert groups(cells) == [cells[0]] * 3
    assert [note.correction for note in design(with_groups(cells)).applicants.notes] == ["1.1.0"]


def test_accents_and_errors_of_a_spreadsheet_are_pointed_out():
    told = notes(design(with_groups(["Pública", "PUBLICA", "#N/A"])))
    assert "stay apart unless you group them: “PUBLICA” and “Pública”" in told
    assert "unless you name them as not stated: #N/A" in told


def test_different_values_stay_apart():
    cells = ["A+", "A-", "<50k", ">50k", "NA", "None", "null", "01", "1", "1.5", "10"]
    assert groups(cells) == cells


def test_a_class_is_a_tuple_and_not_a_joined_string():
    content = as_csv([(1, "a · b", "c"), (2, "a", "b · c")], header=("score", "x", "y"))
    assert len(design(content, by=("x", "y")).frontier.pool.labels) == 2


def test_not_stated():
    coded = Attribute("group", not_stated=("99",))
    assert groups(["a", "", "99"], coded) == ["a", "", ""]
    assert groups(["a", "", "99"], coded, count_not_stated=True) == ["a", "Not stated", "Not stated"]


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ({"groups": (Group("low", ("1", "2")),)}, ["low", "low", "3", "4"]),
        ({"groups": (Group("low", ("1",)),), "others": "high"}, ["low", "high", "high", "high"]),
        ({"cuts": (4, 2)}, ["under 2", "2 to under 4", "2 to under 4", "4 or more"]),
        ({"quantiles": 2}, ["under 3", "under 3", "3 or more", "3 or more"]),
        ({"cuts": (4, 2), "band_names": ("low", "middle", "high")}, ["low", "middle", "middle", "high"]),
        ({"quantiles": 2, "band_names": ("poorer", "richer")}, ["poorer", "poorer", "richer", "richer"]),
    ],
)
def test_grouping_and_cutting(shape, expected):
    assert groups([1, 2, 3, 4], Attribute("group", **shape)) == expected


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ({"cuts": (2,), "band_names": ("low",)}, r"2 bands \(under 2, 2 or more\) but 1 name"),
        ({"quantiles": 3, "band_names": ("a", "b", "c")}, "Equal values stay together"),
        ({"cuts": (2,), "band_names": ("low", "Low")}, "no name of its own"),
    ],
)
def test_each_band_needs_one_name(shape, message):
    with pytest.raises(InputError, match=message):
        groups([1, 1, 1, 1, 1, 2], Attribute("group", **shape))


def test_ids_keep_every_character():
    ids = ["007", "7", "7.0", "12345678901234567890", "1e5", "NA", " a", "A", "a"]
    assert [name for name, *_ in people(as_csv([(name, 1, "g") for name in ids]))] == ids


def test_without_ids_the_lottery_warns_about_row_order():
    assert about_policy.row_order_warning(design("score,group\n1,a\n1,a\n"))
    assert not about_policy.row_order_warning(design("score,group\n1,a\n2,a\n"))


TESTS = as_csv([("x", 10, 0, 1, "a"), ("y", 0, 16, 2, "a"), ("z", 0, 15, 3, "a")], ("id", "m", "l", "age", "group"))


def test_a_weighted_score():
    assert [score for _, score, _ in people(TESTS, score={"m": 0.6, "l": 0.4})] == [6, 6.4, 6]


def test_lower_is_better():
    result = design(TESTS, score="age", seats=1, lower_is_better=True, minimum_score=2)
    assert (admitted_ids(result), figures_of(result).mean_score, len(result.frontier.pool)) == ({"x"}, 1, 2)


@pytest.mark.parametrize(("lowest_first", "winner"), [(False, "z"), (True, "x")])
def test_a_tie_break_column_comes_before_the_lottery(lowest_first, winner):
    result = design(TESTS, score={"m": 0.6, "l": 0.4}, seats=2, tie_breaks=(TieBreak("age", lowest_first),))
    assert admitted_ids(result) == {"y", winner}
    assert not len(drawn(Offers.first(result)))


def test_a_second_file_is_joined_by_id_and_the_unmatched_are_listed():
    files = "id,score\n1,9\n2,8\n3,7\n", "group;ID\nb;2\na;1\nc;4\n"
    assert people(*files) == [("1", 9, "a"), ("2", 8, "b"), ("3", 7, "")]
    assert notes(design(*files)).splitlines() == [
        "1 ID only in file1.csv, so the joined columns are blank: 3.",
        "1 ID only in file2.csv, and left out: 4.",
    ]


def test_a_joined_file_keeps_its_own_decimal_mark():
    files = "id,group\n1,a\n2,a\n", "id;score\n1;976\n2;1.446\n"
    with pytest.raises(InputError, match=r"decimal mark of file2\.csv") as raised:
        people(*files)
    assert raised.value.setting == "join_decimal"
    assert people(*files, join=Join(reading=Reading(decimal=","))) == [("1", 976, "a"), ("2", 1446, "a")]


def test_ids_that_differ_only_in_case_or_spaces_are_pointed_out():
    assert "“A1” in rows 2, 4" in notes(design("id,score,group\nA1,1,g\nA2,2,g\na1 ,3,g\n"))
    assert "1 of those IDs would match" in notes(design("id,score\nA1,1\nA2,2\n", "id,group\nA1,g\nA2 ,g\n"))


@pytest.mark.parametrize("other", ["17.0", "0017", " 17", "1-7"])
def test_an_unmatched_id_is_shown_beside_its_near_match(other):
    with pytest.raises(InputError, match=f"“17” beside “{other}”"):
        design("id,score\n17,1\n170,2\n", f"id,group\n{other},g\n")


@pytest.mark.parametrize("stray", ["5.125", "999", "-99"])
def test_a_score_far_from_all_others_is_pointed_out(stray):
    assert "Check it: row 2." in notes(
        design(with_scores([stray, *(f"{n / 10:.1f}".replace(".", ",") for n in range(40, 75))]))
    )


@pytest.mark.parametrize("seed", range(20))
def test_ordinary_scores_are_not_called_far_off(seed):
    assert not notes(design(with_scores(np.random.default_rng(seed).normal(500, 100, 30 * (seed + 1)).round(1))))


def test_words_in_a_tie_break_column_lose_to_numbers():
    def tied(*cells):
        content = as_csv([(n, 1, "a", cell) for n, cell in enumerate(cells)], ("id", "score", "group", "x"))
        return design(content, seats=1, tie_breaks=(TieBreak("x"),))

    assert admitted_ids(tied("absent", "absent", "absent", 91, 9)) == {"3"}
    assert admitted_ids(tied("2026-01-10", "2026-01-02")) == {"0"}
    assert "“C” wins" in notes(tied("A", "C"))


def test_an_empty_band_is_pointed_out():
    assert "nobody is in these bands: under 0" in notes(
        design(with_groups([1, 5]), by=[Attribute("group", cuts=(0, 3))])
    )


def guessed(content):
    guess = guess_columns(read_table(source(content)))
    return guess.id, guess.score, guess.attributes


def test_an_outcome_is_not_guessed_to_be_the_score():
    assert guessed("id,placed_in\n1,1101\n2,1102\n3,1107\n")[1] is None
    assert guessed("id,placed_in,admitted score\n1,1101,5\n2,1102,6\n3,1107,8\n")[1] == "admitted score"


def test_first_guesses():
    assert guessed(SAMPLE) == ("id", "score", ["income", "school", "region"])
    rows = [(100 + n, "AnnBob"[n % 2 * 3 :][:3], n % 4, n % 5, "xy"[n % 2]) for n in range(40)]
    header = ("Student number", "First name", "Final grade", "Maths score", "Cohort")
    assert guessed(as_csv(rows, header)) == ("Student number", "Final grade", ["Cohort"])


def test_first_guesses_on_real_files(real):
    assert guessed(real / "chile-2006/admitted.csv") == ("id", "score", ["income", "school", "region"])
    assert guessed(real / "lsac.csv")[1:] == ("LSAT", ["race", "sex"])
    assert guessed(real / "portugal.csv")[1] == "Admission grade"


@pytest.mark.parametrize("cell", ["7²", "²7", "7,5¹", "7₁", "7①"])
def test_a_footnote_mark_is_no_digit(cell):
    assert scores(["6", cell, "８"]) == [6, 8]
    assert f"have a footnote mark, and are no numbers: “{cell}”" in notes(design(with_scores(["6", cell])))


@pytest.mark.parametrize("cells", [[10**18, 10**18 + 1], [-(10**18), 1], [10**9, 0.123456789]])
def test_a_score_of_over_eighteen_digits_is_refused(cells):
    with pytest.raises(InputError, match="the limit is 18 digits") as raised:
        scores(cells)
    assert raised.value.corrects("1.1.0")


def test_digits_that_are_not_exact_are_pointed_out():
    assert "longer ones may tie: rows 2, 3" in notes(design(with_scores([10**17, 10**17 + 1, 10**15 - 1])))


def test_a_footnote_mark_is_no_digit_of_a_value_or_an_id():
    result = design("id,score,group\n11,5,11\n1¹,6,1¹\n3,7,m2\n4,8,m²\n")
    assert result.applicants.pool.labels == [("1¹",), ("11",), ("m2",)]
    assert "have a footnote mark, and are values of their own unless you group them: 1¹" in notes(result)
    assert len(set(result.applicants.ids.to_pylist())) == 4


def test_the_same_words_in_another_order_are_pointed_out():
    result = design(as_csv([(1, 5, "Roma / Sinti"), (2, 6, "Sinti/Roma"), (3, 7, "A+"), (4, 8, "A-")]))
    assert "stay apart unless you group them: “Roma / Sinti” and “Sinti/Roma”." in notes(result)
