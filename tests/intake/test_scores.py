"""Who is eligible, and what their score is."""

import pytest

from iaa import InputError
from iaa.output.design import lists
from iaa.settings.parts import Selection
from tests.reading.files import people
from tests.support import as_csv, design, notes

ROWS = [
    ("w", 10, 0, 8, "new", "a"),
    ("x", 0, 10, 2, "New", "a"),
    ("y", 6, "", "absent", "transfer", "a"),
    ("z", 2, 4, "", "withdrawn", "a"),
]
TESTS = as_csv(ROWS, ("id", "maths", "history", "science", "status", "group"))
WEIGHTS = {"maths": 0.5, "history": 0.5, "science": 0.5}


def scores(**options):
    return {name: score for name, score, _ in people(TESTS, **options)}


def test_only_eligible_rows_are_ranked_and_the_others_get_the_reason():
    result = design(TESTS, score="maths", only=(Selection("Status", ("new", "transfer", "foreign")),), rate=0.34)
    decisions = lists.decisions_list(result).to_pydict()
    assert decisions["decision"] == ["admitted", "not admitted", "not admitted", "not ranked"]
    assert decisions["reason"][3] == "“status” is not “new” or “transfer” or “foreign”"
    assert "nobody has these values that you named: foreign" in notes(result)


def test_every_condition_must_be_met():
    only = (Selection("status", ("new", "withdrawn")), Selection("science", ("8", "")))
    assert scores(score="maths", only=only) == {"w": 10, "z": 2}


def test_only_the_best_of_several_tests_counts_and_one_is_enough():
    options = {"score": WEIGHTS, "either": ("history", "science")}
    assert scores(**options) == {"w": 9, "x": 5, "z": 3}
    assert scores(**options, lower_is_better=True, no_score=("history=0",)) == {"w": 9, "x": 1, "z": 3}
    told = notes(design(TESTS, **options))
    assert "none of history, science has a score: row 4" in told
    assert "“science” is not a number, and counts as not taken: row 4" in told


def test_a_code_for_no_score_can_be_for_one_column():
    both = {"maths": 1, "history": 1}
    assert scores(score=both, no_score=("0",)) == {"z": 6}
    assert scores(score=both, no_score=("History=0",)) == {"x": 10, "z": 6}
    assert "name no column of the score" in notes(design(TESTS, score=both, no_score=("art=0",)))


def test_weights_in_per_cent_and_a_code_that_drops_many_are_pointed_out():
    assert "add up to 100" in notes(design(TESTS, score={"maths": 60, "history": 40}))
    assert "add up to 100" not in notes(design(TESTS, score={"maths": 0.6, "history": 0.4}))
    assert "leaves out 25% of the applicants" in notes(design(TESTS, score="maths", no_score=("0",)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"only": (Selection("status", ("old",)),)}, "Nobody has “old”.*Choose from: New, new, transfer, withdrawn"),
        ({"either": ("history", "group")}, "the score lacks column group"),
        ({"either": ("history",)}, "Name two or more"),
    ],
)
def test_a_wrong_question_gets_the_cause_and_the_fix(options, message):
    with pytest.raises(InputError, match=message):
        design(TESTS, score=WEIGHTS, **options)


def test_a_code_that_drops_many_is_measured_among_the_eligible():
    rows = [(n, n % 2, "new" if n < 4 else "old", "a") for n in range(40)]
    only = (Selection("status", ("new",)),)
    result = design(as_csv(rows, ("id", "score", "status", "group")), only=only, no_score=("0",))
    assert "leaves out 50% of the applicants" in notes(result)
