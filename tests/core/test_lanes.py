"""The short cut for long frontiers never changes a step."""

import numpy as np
import pytest

from iaa.core import lanes
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Pool, Scale
from iaa.core.ranking import TieRule
from tests.support import SAMPLE, design


def frontier(seed):
    rng = np.random.default_rng(seed)
    count, spread = rng.integers(2, 30), rng.choice([3, 30, 10**3, 10**6, 10**14])
    sizes = rng.integers(1, 400, count) if seed % 3 else np.full(count, 100)
    classes = np.repeat(np.arange(count), sizes)
    scores = (rng.normal(rng.normal(0, 1, count)[classes]) * spread).astype(np.int64)
    ties = TieRule(lambda people: list(map(str, people)))
    pool = Pool(scores, Scale(), classes, [(str(n),) for n in range(count)], ("group",), ties)
    return PoolFrontier(pool, int(len(pool) * rng.uniform(0.05, 0.95)), 1)


def moves(monkeypatch, seed, fewest_moves):
    monkeypatch.setattr(lanes, "FEWEST_MOVES", fewest_moves)
    steps = frontier(seed).steps
    return steps.left.tolist(), steps.joined.tolist()


@pytest.mark.parametrize("seed", range(150))
def test_the_moves_are_those_of_the_plain_sweep(monkeypatch, seed):
    assert moves(monkeypatch, seed, 1) == moves(monkeypatch, seed, np.inf)


@pytest.mark.parametrize("seed", range(20))
def test_wrong_guesses_change_nothing(monkeypatch, seed):
    guess = lanes._Lanes.guess
    monkeypatch.setattr(lanes._Lanes, "guess", lambda self, lams, *rest: guess(self, lams[::-1] * 0.7, *rest))
    assert moves(monkeypatch, seed, 1) == moves(monkeypatch, seed, np.inf)


def test_lanes_find_most_of_a_long_frontier(monkeypatch):
    monkeypatch.setattr(lanes, "FEWEST_MOVES", 100)
    long = design(SAMPLE, by=("income", "school"), rate=0.5).frontier
    found = sum(len(stretch.left) for stretch in lanes.stretches(long.problem, long.baseline))
    assert 0.8 * long.steps.last < found <= long.steps.last
