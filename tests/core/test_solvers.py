from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.core import allocation
from iaa.core.solvers import greedy, merge_dp, reaches, table_dp
from tests.core.reference import Reference
from tests.support import SAMPLE, THREE, aimed_pools, as_csv, design, papers_problem

solvers = pytest.mark.parametrize("solve", [merge_dp, table_dp, greedy])


@solvers
@given(aimed_pools(), st.fractions(0, 200, max_denominator=8))
def test_each_solver_reaches_the_brute_force_optimum(solve, pool, lam):
    rows, options = pool
    frontier, reference = design(as_csv(rows), **options).frontier, Reference(rows, **options)
    seats = solve(frontier.problem, frontier.pool.scale.units(lam))
    held = {label[0]: count for label, count in zip(frontier.labels, seats.tolist(), strict=True)}
    assert sum(held.values()) == reference.seats
    assert 0 <= reference.optimum(lam) - reference.objective(held, lam) < 1e-12  # solvers order gains as floats


@solvers
def test_a_class_smaller_than_the_seats_is_handled(solve):
    """The paper's printed algorithm gives 9 here."""
    problem = papers_problem(np.array([9, 8, 7, 6]), np.array([3, 1]), 3)
    assert problem.objective(solve(problem, Fraction(0)), Fraction(0)) == 24


def test_a_worse_or_short_list_does_not_pass_for_the_optimum():
    problem, best = papers_problem(np.array([9, 8, 7, 6]), np.array([3, 1]), 3), np.array([3, 0])
    assert reaches(problem, best, best, Fraction(0))
    assert not reaches(problem, best, np.array([2, 1]), Fraction(0))
    assert not reaches(problem, best, np.array([2, 0]), Fraction(0))


def test_no_list_is_given_when_the_dp_disagrees(monkeypatch):
    result = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)
    monkeypatch.setattr(allocation, "merge_dp", lambda problem, lam: result.frontier.baseline)
    with pytest.raises(RuntimeError, match="disagree"):
        _ = result.policy.admitted
