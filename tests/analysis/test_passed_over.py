from hypothesis import given

from iaa.analysis.passed_over import passed_over
from iaa.core.allocation import Allocation
from iaa.words import about_fairness
from tests.core.reference import Reference
from tests.support import aimed_pools, as_csv, design


@given(aimed_pools(most=60))
def test_the_count_follows_the_definition_and_the_new_measures_pass_nobody_over(pool):
    rows, options = pool
    frontier, reference = design(as_csv(rows), **options).frontier, Reference(rows, **options)
    for step, (_, held) in enumerate(reference.steps()):
        policy = Allocation(frontier, step)
        assert passed_over(policy).count == reference.passed_over(held)
        if options["measure"] != "classes" and "protect" not in options:
            assert passed_over(policy).count == 0


def test_the_papers_measure_lowers_a_small_class_before_a_better_served_large_one():
    scores = {"rich": range(100, 70, -1), "small": [99, 98, 97, *[1] * 7], "poor": [60] * 10 + [1] * 70}
    rows = [(f"{name}{n}", score, name) for name in scores for n, score in enumerate(scores[name])]
    policy = design(as_csv(rows), seats=24, max_decrease=1.6).policy
    found = passed_over(policy)
    assert about_fairness.who_is_passed_over(found, policy.frontier) == (
        "1 applicant is passed over (refused, while a lower score gets in from a class that is admitted more often). "
        "At the starkest, small (20% admitted) needs 98, while rich (70% admitted) needs only 80."
    )
    assert found.starkest(shown=policy.frontier.sizes > 10) is None
