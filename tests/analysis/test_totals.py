from collections import Counter

import pytest

from iaa.analysis.totals import Goal, reach, totals
from iaa.core.allocation import Allocation
from iaa.settings.parts import Count, Population
from tests.support import SAMPLE, THREE, as_csv, csv_rows, design

RESULT = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)


def test_totals_count_those_outside_the_policy_under_the_values_that_they_state():
    rows = [(9, "f", ""), (8, "f", "x"), (7, "m", "x"), (6, "", "x"), (5, "f", "x"), (4, "m", "x")]
    result = design(as_csv(rows, ("score", "sex", "school")), by=("sex", "school"), seats=2, min_class_size=1, lam=0)
    assert [(t.value, t.applicants, t.seats, t.share) for t in totals(result, result.policy.admitted)] == [
        ("f", 3, 2, 1),
        ("m", 2, 0, 0),
        ("Not stated", 1, 0, 0),
        ("x", 5, 1, 0.5),
        ("Not stated", 1, 1, 0.5),
    ]


def test_a_rate_is_out_of_the_population_where_there_is_one():
    population = Population(("group",), (Count(("a",), 10), Count(("b",), 40)))
    result = design(as_csv([(n, n, "ab"[n % 2]) for n in range(8)]), population=population, lam=0)
    assert [total.rate for total in totals(result, result.policy.admitted)] == [0.2, 0.05]


@pytest.mark.parametrize("share", [0.3, 0.55, 0.6, 0.95])
def test_a_goal_gets_the_smallest_decrease_that_meets_it(share):
    frontier, schools = RESULT.frontier, [row["school"] for row in csv_rows(SAMPLE.read_bytes())]
    public = [label[1] == "public" for label in frontier.labels]
    steps = range(frontier.step_within(0), frontier.steps.last + 1)
    meeting = [step for step in steps if Allocation(frontier, step).seats[public].sum() >= round(share * 1200)]
    found = reach(RESULT, Goal("school", "public", share))
    assert (found.decrease is None) == (not meeting) == (share == 0.95)
    if meeting:
        policy = RESULT.choosing(found.decrease).policy
        assert policy.step == meeting[0]
        assert Counter(zip(schools, policy.admitted, strict=True))["public", True] == found.seats
