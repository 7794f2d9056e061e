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
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from iaa.core.exact import Ints
from iaa.core.lanes import NOBODY, ROUNDING, Stretch, stretches
from iaa.core.problem import Problem

TieKey = Callable[[int], int]  # of a position; lower goes first
Line = tuple[int, int, int]  # score, slope, and the size of the class


def sweep(problem: Problem, start: Ints, tie_key: TieKey) -> tuple[Ints, Ints]:
    """The position given up and the position filled by each move, from the score-only seats on."""
    state = _Sweep(problem, start, tie_key)
    if len(start) > 1:
        for stretch in stretches(problem, start):
            state.take_over(stretch)
        state.run(until=math.inf)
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
        self.score_noise = ROUNDING * float(np.abs(problem.scores).max(initial=0))
        self.slope_noise = ROUNDING * problem.applicants / min(self.sizes, default=1)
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
            heights[group] = rises[group] = NOBODY
        if position < self.starts[group + 1]:
            heights[joiner], rises[joiner] = -self.scores[position], self.slopes[position] / size
        else:
            heights[joiner] = rises[joiner] = NOBODY

    def take_over(self, stretch: Stretch) -> None:
        self.run(until=stretch.lam)
        if self.next_position == stretch.start.tolist():
            self.left += stretch.left.tolist()
            self.joined += stretch.joined.tolist()
            for group, position in enumerate(stretch.end.tolist()):
                self.place(group, position)

    def run(self, until: float) -> None:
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
                value[a] = value[b] = value[count + a] = value[count + b] = NOBODY
                rival_a, rival_b = lowest_leaver(), lowest_joiner()
                margin_a, margin_b = value[rival_a] - level, value[count + rival_b] + level
                if margin_a >= -noise and margin_b >= -noise:
                    break
                if margin_a < -noise:
                    a = int(rival_a)
                if margin_b < -noise:
                    b = int(rival_b)
            if lam >= until:
                return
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

    def settle(self, lam: Fraction, leavers: list[int], joiners: list[int]) -> None:
        """Find the first crossing among close rivals exactly, and make every move that happens there."""
        outgoing, incoming = self.by_line(leavers, -1), self.by_line(joiners, +1)
        while True:
            level, a = min((_height(line, lam), groups[0]) for line, groups in outgoing.items())
            highest, b = max((_height(line, lam), groups[0]) for line, groups in incoming.items())
            if level >= highest:
                break
            lam = self.crossing(a, b)

        leaving, joining = self.through(outgoing, -1, lam, level), self.through(incoming, +1, lam, level)
        for (rise_a, _, a, i), (rise_b, _, b, j) in zip(leaving, joining, strict=False):
            if rise_a + rise_b >= 0:
                break
            self.left.append(i)
            self.joined.append(j)
            self.place(a, i)
            self.place(b, j + 1)

    def by_line(self, groups: list[int], direction: int) -> dict[Line, list[int]]:
        """Classes by the line of their leaver (−1) or joiner (+1). Those of one size often share it."""
        lines = defaultdict(list)
        for group in groups:
            position = self.next_position[group] - (direction < 0)
            lines[self.scores[position], self.slopes[position], self.sizes[group]].append(group)
        return lines

    def through(
        self, lines: dict[Line, list[int]], direction: int, lam: Fraction, level: Fraction
    ) -> Iterator[tuple[float, int, int, int]]:
        """All leavers (−1) or joiners (+1) whose lines pass through one point, in the order that they move."""
        passes = cache(lambda line: _height(line, lam) == level)
        groups = [group for line in filter(passes, lines) for group in lines[line]]

        def entry(group: int, position: int) -> tuple[float, int, int, int]:
            tie_key = self.tie_key(position) if len(groups) > 1 else 0  # one class needs no hashing
            return direction * self.slopes[position] / self.sizes[group], direction * tie_key, group, position

        queue = sorted(entry(group, self.next_position[group] - (direction < 0)) for group in groups)
        while queue:
            yield (mover := heapq.heappop(queue))
            group, position = mover[2], mover[3] + direction
            in_class = self.starts[group] <= position < self.starts[group + 1]
            if in_class and passes((self.scores[position], self.slopes[position], self.sizes[group])):
                heapq.heappush(queue, entry(group, position))


def _height(line: Line, lam: Fraction) -> Fraction:
    score, slope, size = line
    return Fraction(score * size * lam.denominator - lam.numerator * slope, size * lam.denominator)
