"""A short cut for long frontiers: sweep many ranges of λ side by side, one *lane* each, in NumPy.

A lane starts from a guess at the optimum, and makes only those moves that are clear beyond rounding.
The sweep takes its moves over only on arriving at that very start. So a wrong guess or a close call
costs time, and never changes a step. Lines and λ are as in `sweep`.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.problem import Problem

NOBODY = 1e150  # a line that never comes near, even multiplied by λ
ROUNDING = 2e-15

FEWEST_MOVES, FEWEST_LANES, MOST_CLASSES = 800, 12, 48  # beyond these, one move at a time is quicker
_WINDOW = 4
_SIGNS, _STEPS = np.array([[1.0], [-1.0]]), np.array([[[-1], [1]], [[1], [-1]]])


class Stretch(NamedTuple):
    lam: float  # where it starts
    start: Ints  # each class's first refused position, before the moves and after them
    end: Ints
    left: Ints
    joined: Ints


def stretches(problem: Problem, start: Ints) -> list[Stretch]:
    """Parts of the frontier, in order, perhaps with holes between them."""
    moves = np.abs(start - problem.sizes * (problem.seats / problem.applicants)).sum() / 2
    if moves < FEWEST_MOVES or len(start) > MOST_CLASSES:
        return []
    lowest, highest = int(problem.scores.min()), int(problem.scores.max())
    if highest - lowest < FEWEST_MOVES or max(highest, -lowest) >= 2**52:
        return []  # so coarse that the sweep moves seats in bulk, or too long for floats
    lanes, count = _Lanes(problem), math.ceil(3 * math.sqrt(moves))
    last = (highest - lowest) * problem.sizes.max() / problem.applicants
    rough = np.geomspace(last / 10**4, last, 32)
    edges = lanes.guess(rough, np.tile(lanes.first + start, (len(rough), 1)), moves)
    # Space the lanes so that each has about as many moves.
    changes = np.abs(np.diff(edges, axis=0, prepend=edges[:1]))
    progress = changes.sum(axis=1).cumsum()
    lams = np.interp(np.linspace(0, progress[-1], count + 1), progress, rough)
    nearest = edges[rough.searchsorted(lams[:-1])]
    return lanes.run(lams, lanes.guess(lams[:-1], nearest, changes.max()), rounds=20 + int(8 * moves / count))


class _Lanes:
    """A lane's state is its *edges*: each class's first refused, as an index into the padded scores."""

    def __init__(self, problem: Problem) -> None:
        count, bounds = len(problem.sizes), np.repeat(problem.starts, 2)[1:-1]
        # Each class lies between somebody who never leaves and somebody who never joins.
        self.scores = np.insert(problem.scores.astype(float), bounds, [NOBODY, -NOBODY] * count)
        self.slopes = np.insert(problem.slopes.astype(float), bounds, 0)
        self.rises = self.slopes / -np.repeat(problem.sizes, problem.sizes + 2)
        self.padding = 2 * np.arange(count) + 1
        self.first, self.sizes = problem.starts[:-1] + self.padding, problem.sizes
        self.score_noise = 4 * ROUNDING * float(np.abs(problem.scores).max())
        self.slope_noise = 4 * ROUNDING * problem.applicants / self.sizes.min()

    def guess(self, lams: Floats, edges: Ints, distance: float) -> Ints:
        """Near the optimum at each λ: keep the better half of the seats around the edges, in ever finer blocks."""
        count = len(self.sizes)
        offsets, lanes = np.arange(-_WINDOW, _WINDOW)[:, None], np.arange(len(lams))[:, None] * count
        for block in [3**power for power in range(math.ceil(math.log(distance / _WINDOW + 1, 3)), -1, -1)] + [1]:
            places = (edges[:, None, :] + (offsets * block + block // 2)).clip(self.first - 1, self.first + self.sizes)
            heights = self.scores.take(places) + lams[:, None, None] * self.rises.take(places)
            better = heights.reshape(len(lams), -1).argpartition(_WINDOW * count)
            kept = np.bincount((better[:, _WINDOW * count :] % count + lanes).ravel(), minlength=edges.size)
            edges = edges + block * (kept.reshape(edges.shape) - _WINDOW)
        return edges.clip(self.first, self.first + self.sizes)

    def run(self, lams: Floats, starts: Ints, rounds: int) -> list[Stretch]:
        """In each round a lane either moves a seat, or finds a pair that crosses sooner.

        Arrays are sides × lanes × classes. The sides are leavers and joiners, the latter negated.
        """
        sizes, horizon, places = self.sizes.astype(float), lams[1:], np.stack([starts - 1, starts])
        heights, rises = (values.take(places) * _SIGNS[..., None] for values in (self.scores, self.rises))
        rows = np.arange(0, places.size, len(sizes)).reshape(2, -1)
        pair, log = np.indices(rows.shape)[0], []
        for _ in range(rounds):
            lines = rows + np.array([pair, pair[::-1]])  # the pair's lines, and its classes' other two
            at, (size_a, size_b) = places.take(lines), sizes.take(pair)
            (score_a, score_b), (slope_a, slope_b) = self.scores.take(at[0]), self.slopes.take(at[0])
            cost, relief = (score_a - score_b) * size_a * size_b, slope_a * size_b - slope_b * size_a
            crosses = (relief > 0) & (cost < horizon * relief)
            lam = np.divide(cost, relief, out=horizon.copy(), where=crosses)

            values = heights + lam[:, None] * rises
            level = values.take(lines[0])
            values.put(lines, NOBODY)
            rivals = values.argmin(axis=2)
            margins, noise = values.take(rows + rivals) - level, self.score_noise + lam * self.slope_noise
            moves, overtaken = crosses & (margins > noise).all(axis=0), margins < -noise

            log.append((moves, *(at[0] - self.padding.take(pair))))
            at += _STEPS * moves
            places.put(lines, at)
            heights.put(lines, self.scores.take(at) * _SIGNS)
            rises.put(lines, self.rises.take(at) * _SIGNS)
            pair = np.where(overtaken, rivals, pair)
            if np.count_nonzero(moves | overtaken[0] | overtaken[1]) <= FEWEST_LANES:
                break

        ends = places[1]
        made, left, joined = (np.array(column).T for column in zip(*log, strict=True))
        # A lane that ends where the next one starts is one stretch with it.
        breaks = [0, *np.flatnonzero((ends[:-1] != starts[1:]).any(axis=1)) + 1, len(starts)]
        return [
            Stretch(
                lams[first],
                starts[first] - self.padding,
                ends[end - 1] - self.padding,
                left[first:end][made[first:end]],
                joined[first:end][made[first:end]],
            )
            for first, end in pairwise(breaks)
        ]
