import random
from fractions import Fraction
from hashlib import sha256

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa.analysis.lottery import drawn
from iaa.core.allocation import Allocation
from iaa.core.exact import fraction, seats_for
from iaa.core.measures import EveryPerson
from iaa.core.problem import Problem
from iaa.core.sweep import sweep
from iaa.decide.offers import Offers
from tests.core.reference import Reference
from tests.support import admitted_ids, aimed_pools, as_csv, at_step, design, pools, random_aim


def policies(result):
    return [Allocation(result.frontier, step) for step in range(result.frontier.steps.last + 1)]


def held(policy):
    return {label[0]: seats for label, seats in zip(policy.frontier.labels, policy.seats.tolist(), strict=True)}


def lists(result):
    return [admitted_ids(at_step(result, step)) for step in range(result.frontier.steps.last + 1)]


@settings(max_examples=3 * settings().max_examples)
@given(aimed_pools(most=14))
def test_every_step_is_optimal_across_its_range_by_brute_force(pool):
    rows, options = pool
    result, reference = design(as_csv(rows), **options), Reference(rows, **options)
    for policy in policies(result):
        low, high = policy.lam_range
        for lam in (low, policy.lam, 10**40 if high is None else high):
            assert reference.objective(held(policy), lam) == reference.optimum(lam)


@pytest.mark.parametrize("seed", range(200))
def test_the_moves_come_in_the_defined_order(seed):
    rng = random.Random(seed)
    spread, even = rng.choice([1, 3, 12, 10**3, 10**15]), rng.random() < 0.5
    groups = rng.choices("abcdefg", k=rng.randint(2, 90)) if not even else list("abcdef") * rng.randint(1, 14)
    rows = [(f"p{n}", rng.randint(-spread, spread) + (g < "c") * (spread // 2), g) for n, g in enumerate(groups)]
    options = {"seats": rng.randint(1, len(rows)), "min_class_size": rng.randint(1, 4), "seed": seed}
    options |= random_aim(rows, rng)
    result, reference = design(as_csv(rows), **options), Reference(rows, **options)
    expected = list(reference.steps())
    assert [(policy.lam_range[0], held(policy)) for policy in policies(result)] == expected
    assert lists(result) == [reference.admitted(seats) for _, seats in expected]
    assert result.frontier.steps.discrepancies == pytest.approx([reference.discrepancy(s) for _, s in expected])


@given(pools(most=40), st.randoms(use_true_random=False))
def test_reordering_rows_and_classes_changes_no_step(pool, rng):
    rows, options = pool
    renamed = dict(zip("abcd", rng.sample("wxyz", 4), strict=True))
    others = [(name, score, renamed.get(group, "")) for name, score, group in rng.sample(rows, len(rows))]
    assert lists(design(as_csv(others), **options)) == lists(design(as_csv(rows), **options))


@given(pools(most=30), st.fractions(0, 3, max_denominator=20))
def test_a_decrease_picks_the_last_step_within_it(pool, limit):
    rows, options = pool
    frontier, reference = design(as_csv(rows), **options).frontier, Reference(rows, **options)
    losses = [reference.total(reference.start) - reference.total(seats) for _, seats in reference.steps()]
    assert frontier.step_within(limit) == sum(loss / options["seats"] <= limit for loss in losses) - 1


@given(aimed_pools(most=30))
def test_typing_the_shown_lambda_back_gives_the_same_list(pool):
    rows, options = pool
    for policy in policies(design(as_csv(rows), **options)):
        low, high = policy.lam_range
        if low != high or policy.step == 0:
            assert design(as_csv(rows), **options, lam=float(policy.lam)).policy.step == policy.step


def test_a_decrease_that_is_exactly_the_limit_is_accepted():
    """In floats, 0.4 − 0.1 is more than 0.3."""
    rows = [("a1", 0.9, "a"), ("a2", 0.7, "a"), ("b1", 0.1, "b"), ("b2", 0, "b")]
    assert admitted_ids(design(as_csv(rows), seats=2, min_class_size=1, max_decrease=0.3)) == {"a1", "b1"}
    assert admitted_ids(design(as_csv(rows), seats=2, min_class_size=1, max_decrease=0.2999)) == {"a1", "a2"}


def test_zero_decrease_takes_the_free_moves_and_zero_lambda_does_not():
    text = as_csv([(f"p{n}", 5, "ab"[n % 2]) for n in range(40)])
    lottery = sorted((f"p{n}" for n in range(40)), key=lambda name: sha256(f"1:{name}".encode()).digest())
    by_lambda = design(text, lam=0, seed=1)
    assert admitted_ids(by_lambda) == set(lottery[:20])
    assert by_lambda.policy.seats.tolist() != [10, 10]
    assert design(text, max_decrease=0, seed=1).policy.seats.tolist() == [10, 10]
    assert len(drawn(Offers.first(by_lambda))) == 40


def test_float_noise_does_not_split_a_tie():
    result = design(as_csv([("x", 0.1 + 0.2, "a"), ("y", 0.3, "a"), ("z", 0, "a")]), seats=1)
    assert len(drawn(Offers.first(result))) == 2


@pytest.mark.parametrize(
    ("rate", "count", "seats"), [(0.15, 10, 2), (0.35, 90, 32), (0.001, 10, 1), (1, 7, 7), (0.5, 5, 3)]
)
def test_seats_are_rounded_half_up_in_decimal(rate, count, seats):
    assert seats_for(rate, count) == seats


@given(pools(most=60))
def test_parity_is_the_first_step_under_one_hundredth(pool):
    rows, options = pool
    gaps = [Reference(rows, **options).discrepancy(seats) for _, seats in Reference(rows, **options).steps()]
    expected = next((step for step, gap in enumerate(gaps) if gap < Fraction(1, 100)), len(gaps) - 1)
    assert design(as_csv(rows), **options).frontier.steps.parity == expected


def test_slopes_that_floats_cannot_tell_apart_still_move_a_seat():
    """The last move lowers D by so little that both slopes round to one float."""
    rows = [("a1", 9, "a"), ("a2", 8, "a"), ("a3", 7, "a"), ("b1", 3, "b"), ("b2", 2, "b"), ("b3", 1, "b")]
    problem = Problem(np.array([9, 8, 7, 3, 2, 1]), np.array([3, 3]), _Tilted(np.array([3, 3]), 3), np.zeros(2, int))
    assert float(problem.slopes[0]) == float(problem.slopes[-1])
    moves = sweep(problem, np.array([3, 0]), int)
    assert [(rows[left][0], rows[joined][0]) for left, joined in moves] == [("a3", "b1")]


class _Tilted(EveryPerson):
    def slope(self, seat, base):
        return 2**60 + seat


@given(aimed_pools(most=30))
def test_a_short_decrease_picks_each_choosable_step(pool):
    rows, options = pool
    frontier = design(as_csv(rows), **options).frontier
    for step in range(frontier.step_within(0), frontier.steps.last + 1):
        assert frontier.step_within(fraction(frontier.decrease_for(step))) == step
