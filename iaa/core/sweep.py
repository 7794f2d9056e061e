"""Find every single-seat move that the optimum makes as λ grows from 0.

Filling a position adds `score − λ·slope` to the objective: a line in λ. The optimum holds the k
highest lines, so it changes only where one class's last admitted (a *leaver*) falls below another's
first refused (a *joiner*). The first such crossing is found by Newton's method: take any pair that
crosses, look at all classes at that λ, and switch to a pair that has crossed already, until there
is none. That is a few passes over the classes per move.

Floats decide only when the margin is beyond their rounding; closer calls are made in integers.
Slopes alone are always compared as floats: below 60 million applicants, different slopes differ
by more than one rounding.
"""

import heapq
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cmp_to_key
from typing import Any

import numpy as np

from iaa.core.exact import Ints
from iaa.core.problem import Problem

TieKey = Callable[[int], tuple[int, bytes]]

_NOBODY = 1e150  # a line that never comes near, even multiplied by λ
_ROUNDING = 2e-15


def sweep(problem: Problem, start: Ints, tie_key: TieKey) -> tuple[Ints, Ints]:
    """The position given up and the position filled by each move, from the score-only seats on."""
    state = _Sweep(problem, start, tie_key)
    if len(start) > 1:
        state.run()
    return np.array(state.left, dtype=np.int64), np.array(state.joined, dtype=np.int64)


def _view(array: np.ndarray) -> Any:
    """A memory view gives plain Python numbers, which are quick and cannot overflow."""
    return array.data


class _Sweep:
    """λ is divided by the number of applicants throughout, to suit `Problem.slopes`."""

    def __init__(self, problem: Problem, start: Ints, tie_key: TieKey) -> None:
        self.scores, self.slopes = _view(problem.scores), _view(problem.slopes)
        self.sizes, self.starts = problem.sizes.tolist(), problem.starts.tolist()
        self.count = len(self.sizes)
        self.tie_key = tie_key
        self.score_noise = _ROUNDING * float(np.abs(problem.scores).max(initial=0))
        self.slope_noise = _ROUNDING * problem.applicants / min(self.sizes, default=1)
        self.next_position = (problem.starts[:-1] + start).tolist()
        self.left: list[int] = []
        self.joined: list[int] = []
        # Leavers' lines, then joiners' lines negated: in both halves the lowest is next to move.
        self.lines = np.zeros((2, 2 * self.count))
        self.heights, self.rises = _view(self.lines[0]), _view(self.lines[1])
        for group in range(self.count):
            self.place(group, self.next_position[group])

    def place(self, group: int, position: int) -> None:
        """Make `position` the class's first refused."""
        heights, rises, size, joiner = self.heights, self.rises, self.sizes[group], self.count + group
        self.next_position[group] = position
        if position > self.starts[group]:
            heights[group], rises[group] = self.scores[position - 1], -self.slopes[position - 1] / size
        else:
            heights[group] = rises[group] = _NOBODY
        if position < self.starts[group + 1]:
            heights[joiner], rises[joiner] = -self.scores[position], self.slopes[position] / size
        else:
            heights[joiner] = rises[joiner] = _NOBODY

    def run(self) -> None:
        scores, slopes, sizes, starts = self.scores, self.slopes, self.sizes, self.starts
        count, next_position, rises, lines = self.count, self.next_position, self.rises, self.lines
        left, joined, place = self.left, self.joined, self.place
        point, values = np.ones(2), np.empty(2 * count)
        at, value, evaluate = _view(point), _view(values), point.dot
        lowest_leaver, lowest_joiner = values[:count].argmin, values[count:].argmin
        score_noise, slope_noise = self.score_noise, self.slope_noise
        a = b = 0
        while True:
            if rises[a] + rises[count + b] >= 0:
                a, b = int(lines[1, :count].argmin()), int(lines[1, count:].argmin())
                if rises[a] + rises[count + b] >= 0:
                    return  # no move lowers D
            while True:
                i, j, size_a, size_b = next_position[a] - 1, next_position[b], sizes[a], sizes[b]
                lam = (scores[i] - scores[j]) * size_a * size_b / (slopes[i] * size_b - slopes[j] * size_a)
                at[1] = lam
                evaluate(lines, values)
                level, noise = value[a], score_noise + lam * slope_noise
                # A class's own joiner never overtakes its leaver, so the pair's other lines are no rivals.
                value[a] = value[b] = value[count + a] = value[count + b] = _NOBODY
                rival_a, rival_b = lowest_leaver(), lowest_joiner()
                margin_a, margin_b = value[rival_a] - level, value[count + rival_b] + level
                if margin_a >= -noise and margin_b >= -noise:
                    break
                if margin_a < -noise:
                    a = int(rival_a)
                if margin_b < -noise:
                    b = int(rival_b)
            if margin_a <= noise or margin_b <= noise:
                evaluate(lines, values)
                leavers = np.flatnonzero(values[:count] <= level + 4 * noise).tolist()
                joiners = np.flatnonzero(values[count:] <= 4 * noise - level).tolist()
                self.settle(self.crossing(a, b), leavers, joiners)
                continue
            while True:  # equal scores repeat the same move
                left.append(i)
                joined.append(j)
                i, j = i - 1, j + 1
                if not (
                    i >= starts[a]
                    and scores[i] == scores[i + 1]
                    and j < starts[b + 1]
                    and scores[j] == scores[j - 1]
                    and slopes[i] == slopes[i + 1]
                    and slopes[j] == slopes[j - 1]
                ):
                    break
            place(a, i + 1)
            place(b, j)

    def crossing(self, a: int, b: int) -> Fraction:
        i, j = self.next_position[a] - 1, self.next_position[b]
        steepness = Fraction(self.slopes[i], self.sizes[a]) - Fraction(self.slopes[j], self.sizes[b])
        return (self.scores[i] - self.scores[j]) / steepness

    def height(self, group: int, position: int, lam: Fraction) -> Fraction:
        scale = self.sizes[group] * lam.denominator
        return Fraction(self.scores[position] * scale - lam.numerator * self.slopes[position], scale)

    def settle(self, lam: Fraction, leavers: list[int], joiners: list[int]) -> None:
        """Find the first crossing among close rivals exactly, and make every move that happens there."""
        while True:
            level, a = min((self.height(g, self.next_position[g] - 1, lam), g) for g in leavers)
            highest, b = max((self.height(g, self.next_position[g], lam), g) for g in joiners)
            if level >= highest:
                break
            lam = self.crossing(a, b)

        leaving = heapq.merge(*(self.through(group, -1, lam, level) for group in leavers))
        joining = heapq.merge(*(self.through(group, +1, lam, level) for group in joiners))
        for (rise_a, _, a, i), (rise_b, _, b, j) in zip(leaving, joining, strict=False):
            if rise_a + rise_b >= 0:
                break
            self.left.append(i)
            self.joined.append(j)
            self.place(a, i)
            self.place(b, j + 1)

    def through(
        self, group: int, direction: int, lam: Fraction, level: Fraction
    ) -> Iterator[tuple[float, Any, int, int]]:
        """A class's next leavers (−1) or joiners (+1) whose lines meet at one point, keyed in move order."""

        @cmp_to_key  # so that nobody is hashed unless two classes offer the very same line
        def tie_order(p: int, q: int) -> int:
            return direction if self.tie_key(p) > self.tie_key(q) else -direction

        position, known = self.next_position[group] - (direction < 0), None
        while self.starts[group] <= position < self.starts[group + 1]:
            line = self.scores[position], self.slopes[position]
            if line != known and self.height(group, position, lam) != level:
                return
            yield direction * line[1] / self.sizes[group], tie_order(position), group, position
            position, known = position + direction, line
