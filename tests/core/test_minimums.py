"""Minimums against brute force in fractions."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

from iaa.core.allocation import Allocation
from iaa.errors import InputError
from iaa.settings.design import MEASURES
from iaa.settings.parts import Minimum
from tests.core.lawful_reference import BY, LawfulReference, random_question
from tests.support import admitted_ids, as_csv, at_step, design

SHAPES = {
    "nested": [("income", ("low",)), ("income", ("low", "mid"))],
    "disjoint": [("income", ("low",)), ("income", ("mid",))],
    "crossing": [("income", ("low",)), ("sex", ("f",))],
    "nested and one across": [("income", ("low",)), ("income", ("low", "mid")), ("sex", ("f",))],
}


def solve(rows, **options):
    return design(as_csv(rows, ("id", "score", *BY)), by=BY, **options)


def seats_by_class(frontier, step):
    return dict(zip(frontier.labels, frontier.steps.seats(step).tolist(), strict=True))


def assert_optimal_at_every_lambda(result, reference):
    """The optimum is convex in λ, so lists that are optimal at both ends of ranges without a gap cover every λ."""
    frontier, reached = result.frontier, Fraction(0)
    for step in range(frontier.steps.first, frontier.steps.last + 1):
        held = seats_by_class(frontier, step)
        low, high = Allocation(frontier, step).lam_range
        assert low == reached
        assert held in reference.lawful
        for lam in (low, low + 10**15 if high is None else high):
            assert reference.objective(held, lam) == reference.optimum(lam)
        assert admitted_ids(at_step(result, step)) == reference.admitted(held)
        reached = high
    assert reached is None


@pytest.mark.parametrize("shape", SHAPES)
def test_every_step_is_the_best_lawful_list(shape):
    solved = refused = 0
    for seed in range(60):
        rows, options = random_question(random.Random(seed), SHAPES[shape])
        reference = LawfulReference(rows, **options)
        if reference.lawful:
            assert_optimal_at_every_lambda(solve(rows, lam=0, **options), reference)
            solved += 1
        else:
            with pytest.raises(InputError, match="minimum of"):
                solve(rows, lam=0, **options)
            refused += 1
    assert solved > 20
    assert refused > 0


def stuck_steps(result, reference):
    """Steps that a later list betters, although no lawful move of one seat lowers D from them."""
    frontier = result.frontier
    for step in range(frontier.steps.first, frontier.steps.last):
        held = seats_by_class(frontier, step)
        near = [other for other in reference.lawful if sum(abs(other[name] - held[name]) for name in held) == 2]
        if all(reference.discrepancy(other) >= reference.discrepancy(held) for other in near):
            yield step


@pytest.mark.parametrize("measure", MEASURES)
def test_two_seats_move_where_one_is_stuck(measure):
    """Poor men and rich women hold every seat, with both minimums exactly met. All four classes should have two."""
    tops = {("low", "m"): 90, ("high", "f"): 80, ("low", "f"): 50, ("high", "m"): 40}
    rows = [(f"{top}-{n}", top - n, *label) for label, top in tops.items() for n in range(4)]
    minimums = (Minimum("income", ("low",), 4), Minimum("sex", ("f",), 4), Minimum("sex", ("m",), 4))
    options = {"seats": 8, "min_class_size": 1, "seed": 0, "measure": measure}
    options["at_least"] = (*minimums, Minimum("income", ("high",), 4))
    result, reference = solve(rows, max_decrease=100, **options), LawfulReference(rows, **options)
    assert list(stuck_steps(result, reference)) == [0, 1]
    assert result.policy.seats.tolist() == [2, 2, 2, 2]
    assert_optimal_at_every_lambda(result, reference)


def test_random_pools_on_which_one_seat_is_stuck():
    stuck = 0
    for seed in range(150):
        rng = random.Random(seed)
        sizes = {(income, sex): rng.randint(2, 4) for income in ("low", "high") for sex in "fm"}
        bonus = {("low", "m"): 9, ("high", "f"): 9}
        rows = [
            (f"{'-'.join(label)}{n}", rng.randint(0, 9) + bonus.get(label, 0), *label)
            for label, size in sizes.items()
            for n in range(size)
        ]
        minimums = (Minimum("income", ("low",), rng.randint(2, 4)), Minimum("sex", ("f",), rng.randint(2, 4)))
        options = {"seats": 5, "min_class_size": 1, "seed": 0, "measure": rng.choice(MEASURES), "at_least": minimums}
        reference = LawfulReference(rows, **options)
        if reference.lawful:
            result = solve(rows, lam=0, **options)
            assert_optimal_at_every_lambda(result, reference)
            stuck += any(True for _ in stuck_steps(result, reference))
    assert stuck >= 3


def test_minimums_that_cross_in_many_ways_are_still_met():
    shape = [("income", pair) for pair in combinations(("low", "mid", "high"), 2)] + [("sex", ("f",))]
    unsure = 0
    for seed in range(40):
        rows, options = random_question(random.Random(seed), shape)
        reference = LawfulReference(rows, **options)
        if not reference.lawful:
            continue
        result = solve(rows, lam=0, **options)
        frontier = result.frontier
        unsure += not frontier.surely_best
        for step in range(frontier.steps.first, frontier.steps.last + 1):
            held = seats_by_class(frontier, step)
            assert held in reference.lawful
            assert admitted_ids(at_step(result, step)) == reference.admitted(held)
    assert unsure


def test_minimums_that_never_bind_change_no_step():
    for seed in range(40):
        rows, options = random_question(random.Random(seed), [])
        free = solve(rows, **options).frontier
        loose = (Minimum("income", ("low", "mid", "high"), 1),)
        bound = solve(rows, **options | {"at_least": loose}).frontier
        assert bound.steps.left.tolist() == free.steps.left.tolist()
        assert bound.steps.joined.tolist() == free.steps.joined.tolist()
