from itertools import product

import numpy as np
import pytest
from hypothesis import given

from iaa.analysis import gaps, solver_timing
from iaa.analysis.person import admitting_decreases
from iaa.analysis.search import find_rows, look_up
from iaa.analysis.slider_steps import slider_stops
from iaa.core.allocation import Allocation
from iaa.core.exact import fraction
from tests.support import SAMPLE, THREE, as_csv, design, pools

TWO_POINTS = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)


def effects(seed, size=400, planted=0):
    rng, rows = np.random.default_rng(seed), []
    for a, b, c in product(range(3), range(2), range(2)):
        mean = 500 + 20 * a + 30 * b - 10 * c + planted * (a == b == c == 0)
        rows += [(score, a, b, c) for score in rng.normal(mean, 25, size + size * a // 2).round(2)]
    return gaps.intersection_effects(design(as_csv(rows, ("score", "a", "b", "c")), by="abc").frontier)


def test_effects_are_near_zero_on_an_additive_pool():
    found = effects(seed=0)
    assert np.abs(found.effects).max() < 4
    assert not len(found.findings)


def test_a_planted_effect_is_recovered():
    found = effects(seed=0, planted=-20)
    assert found.findings[0] == 0
    assert found.effects[0] == pytest.approx(-20, abs=3)


def test_noise_in_small_classes_is_seldom_called_a_finding():
    assert sum(bool(len(effects(seed, size=4).findings)) for seed in range(100)) <= 5


def test_wilsons_interval():
    low, high = gaps.rate_intervals(np.array([0, 81]), np.array([10, 263]))
    assert [*low, *high] == pytest.approx([0, 0.2553, 0.2775, 0.3662], abs=0.0001)


@given(pools(most=25))
def test_the_ranges_that_admit_a_person(pool):
    rows, options = pool
    frontier = design(as_csv(rows), **options).frontier
    ranges = [admitting_decreases(frontier, person) for person in range(len(rows))]
    for limit in map(frontier.decrease, range(frontier.steps.last + 1)):
        claimed = [any(low <= limit and (high is None or limit < high) for low, high in own) for own in ranges]
        assert claimed == Allocation(frontier, frontier.step_within(limit)).admitted.tolist()


@given(pools(most=60))
def test_on_a_short_frontier_the_slider_reaches_every_choosable_step(pool):
    rows, options = pool
    frontier = design(as_csv(rows), **options).frontier
    stops = slider_stops(frontier)
    assert set(stops) == {frontier.step_within(frontier.decrease(step)) for step in range(frontier.steps.last + 1)}
    assert all(frontier.step_within(fraction(float(value))) == step for step, value in stops.items())


@pytest.mark.parametrize("weight", [1, 0.001])
def test_the_sliders_stops_are_few_real_and_dense_where_the_curve_is_steep(weight):
    frontier = design(SAMPLE, score={"score": weight}, by=THREE, rate=0.5).frontier
    stops = slider_stops(frontier)
    assert len(stops) <= 241 < frontier.steps.last
    assert all(frontier.step_within(fraction(float(value))) == step for step, value in stops.items())
    assert max(stops) == frontier.steps.last
    assert sum(value < frontier.decreases[-1] / 10 for value in stops.values()) > len(stops) / 4


def test_searching_and_filtering():
    assert len(find_rows(TWO_POINTS, "Gain a seat", [], "")) == TWO_POINTS.policy.moved
    assert len(find_rows(TWO_POINTS, "Admitted", [0], "")) == TWO_POINTS.policy.seats[0]
    assert sorted(find_rows(TWO_POINTS, "Everyone", [], "s0001")) == list(range(9, 19))
    numbered = design("id,score,group\n012,1,a\n002,2,a\n").applicants
    assert [look_up(numbered.table, numbered.ids, text).tolist() for text in ("002", "2", "a", "x")] == [
        [1],
        [1],
        [0, 1],
        [],
    ]


def test_the_solvers_agree_when_timed_and_the_table_dp_is_capped(monkeypatch):
    monkeypatch.setattr(solver_timing, "TABLE_CELLS", 10**6)
    samples = list(solver_timing.time_solvers(TWO_POINTS.policy))
    assert [len(timings) for timings in samples] == [3, 3, 3, 3, 2, 2]
    assert all(timing.agrees for timings in samples for timing in timings)
