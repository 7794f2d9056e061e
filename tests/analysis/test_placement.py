import pytest

from iaa.output.placement import lists
from iaa.words import about_placement
from tests.markets import place, programs_by_id
from tests.support import as_csv

ONE_FILE = ("id", "group", "score", "program")


def one_program(seats, **classes):
    rows = [(f"{group}{n}", group, score, "A") for group, scores in classes.items() for n, score in enumerate(scores)]
    return as_csv(rows, ONE_FILE), None, f"program,seats\nA,{seats}\n"


def test_knock_on_is_kept_apart_from_a_programs_own_decrease():
    """A takes b0 in place of a1. So B loses b0, its best, and gets a1, who is far weaker there."""
    people = "id,group\na0,a\na1,a\nb0,b\nb1,b\n"
    applications = "id,rank,program,score\na0,1,A,10\na1,1,A,9\nb0,1,A,8\nb1,1,A,1\nb0,2,B,50\na1,2,B,20\n"
    for method in ("points", "seats"):
        outcome = place(
            people, applications, "program,seats\nA,2\nB,1\n", method=method, max_decrease=1, min_class_size=2
        )
        assert programs_by_id(outcome) == {"a0": "A", "a1": "B", "b0": "A", "b1": ""}
        assert outcome.own_decreases.tolist() == [0.5, 0]
        assert outcome.knock_on.tolist() == [0, 30]
        assert "passes its limit. In 1 program the mean score falls by more" in about_placement.limits(outcome)


def test_programs_that_pass_people_over_are_named():
    """The paper's measure takes the tiny class's 61 away, and leaves the seat of the rich class's 60."""
    files = one_program(10, rich=[*range(90, 97), 60, 1, 1], tiny=[90, 61, 1, 1], many=range(34, 60))
    papers = place(*files, method="seats", max_decrease=0.2)
    assert "from a better-served class (1 case): “A”." in about_placement.passed_over(papers)
    people = place(*files, method="seats", max_decrease=0.2, measure="people")
    assert "No program passes anybody over" in about_placement.passed_over(people)


def test_a_low_scoring_class_that_faces_a_higher_bar_is_named():
    files = one_program(4, low=[70, 69, 0, 0, 0, 0], high=[68, 67, 66, 65, 64, 63, 62, 61, 60, 59, 58, 57, 56, 55])
    outcome = place(*files, method="seats", max_decrease=1)
    assert "a higher bar than score alone would set: “A”." in about_placement.higher_bars(outcome)
    assert about_placement.higher_bars(place(*files, method="seats", max_decrease=0)) is None


@pytest.mark.parametrize("method", ["points", "seats"])
def test_the_lottery_is_counted_and_the_cutoffs_show_the_tie(method):
    people = "score,group,program\n9,a,A\n5,a,A\n5,a,A\n5,a,A\n1,a,A\n"
    outcome = place(people, rate=0.4, method=method)
    assert outcome.by_lottery.tolist() == [False, True, True, True, False]
    assert "sorting the file can change who gets in" in about_placement.tie_warning(outcome)
    (row,) = lists.cutoffs_list(outcome).to_pylist()
    assert [row[name] for name in ("applicants", "seats", "cutoff", "tied", "tied_admitted")] == [5, 2, 5, 3, 1]
    assert not place(people, rate=0.4, all_tied=True).by_lottery.any()


def test_by_seats_equal_scores_of_two_classes_go_to_the_lottery_only_where_their_seats_count_the_same():
    alike = place(*one_program(1, a=[5, 1, 1], b=[5, 1, 1]), method="seats")
    unlike = place(*one_program(1, a=[5, 1, 1], b=[5, 1, 1, 1, 1]), method="seats")
    assert (alike.by_lottery.sum(), unlike.by_lottery.sum()) == (2, 0)
    assert programs_by_id(unlike)["b0"] == "A"
