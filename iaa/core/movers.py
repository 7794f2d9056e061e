"""The sweep's state: each class's leaver and joiner, as exact lines and as floats for a quick look at all."""

from typing import Any

import numpy as np

from iaa.core.exact import Floats, Ints, ratio_key
from iaa.core.lines import Line
from iaa.core.problem import Problem

LEAVER, JOINER = -1, +1  # the way that each side's positions run
_NOBODY = 1e150  # a line that never comes near, even multiplied by λ
NOBODY_NEAR = 1e100  # only that line is ever higher
_ROUNDING = 2e-15  # bounds the relative error of a line's height


def _view(array: np.ndarray) -> Any:
    """A memory view gives plain Python numbers, which are quick and cannot overflow."""
    return array.data


class Movers:
    """A class's *leaver* is its last admitted, and its *joiner* its first refused.

    The floats hold the leavers, and then the joiners negated: in both halves the lowest is next to move.
    """

    def __init__(self, problem: Problem, start: Ints) -> None:
        self.count = count = len(start)
        self.scores, self.slopes = _view(problem.scores), _view(problem.slopes)
        self.divisors = problem.measure.divisors.tolist()
        self.floors = (problem.starts[:-1] + problem.floors).tolist()  # no position before these is given up
        self.ends = problem.starts[1:].tolist()
        self.first_refused = (problem.starts[:-1] + start).tolist()

        self._lines = np.zeros((2, 2 * count))
        self._intercepts, self._rises = _view(self._lines[0]), _view(self._lines[1])
        self._point, self._heights = np.ones(2), np.empty(2 * count)
        self._lowest_leaver, self._lowest_joiner = self._heights[:count].argmin, self._heights[count:].argmin
        self._at, self._height = _view(self._point), _view(self._heights)

        outermost = problem.slopes[[problem.starts[:-1], problem.starts[1:] - 1]]
        self._slope_noise = _ROUNDING * float(np.abs(outermost / problem.measure.divisors).max(initial=0))
        self._score_noise = _ROUNDING * float(np.abs(problem.scores).max(initial=0))
        self._noise = 0.0
        for group, position in enumerate(self.first_refused):
            self.place(group, position)

    def place(self, group: int, position: int) -> None:
        """Make `position` the class's first refused."""
        intercepts, rises, joiner = self._intercepts, self._rises, self.count + group
        self.first_refused[group] = position
        if position > self.floors[group]:
            intercepts[group] = self.scores[position - 1]
            rises[group] = -self.slopes[position - 1] / self.divisors[group]
        else:
            intercepts[group] = rises[group] = _NOBODY
        if position < self.ends[group]:
            intercepts[joiner] = -self.scores[position]
            rises[joiner] = self.slopes[position] / self.divisors[group]
        else:
            intercepts[joiner] = rises[joiner] = _NOBODY

    def next_to_move(self, side: int, group: int) -> int:
        return self.first_refused[group] - 1 if side == LEAVER else self.first_refused[group]

    def line(self, side: int, group: int) -> Line:
        position = self.next_to_move(side, group)
        return self.scores[position], self.slopes[position], self.divisors[group]

    def heights(self, score_weight: float, slope_weight: float) -> tuple[Floats, float]:
        """Every line's, at λ = slope_weight / score_weight and times score_weight; and how far off one may be."""
        noise = score_weight * self._score_noise + slope_weight * self._slope_noise
        return np.dot([score_weight, float(slope_weight)], self._lines), noise

    def will_cross(self, loser: int, winner: int) -> bool:
        """Whether moving a seat lowers D. A float never makes a smaller slope look larger, so yes is sure."""
        return bool(self._rises[loser] + self._rises[self.count + winner] < 0)

    def crossing_pair(self) -> tuple[int, int] | None:
        """A class that can lose a seat and one that can win it, if any such move lowers D."""
        if self.count < 2:
            return None
        loser, winner = self._lines[1].reshape(2, -1).argmin(axis=1).tolist()
        if self.will_cross(loser, winner):
            return loser, winner
        # Slopes can differ by less than a float shows.
        groups = range(self.count)
        freed = {n: ratio_key(*self.line(LEAVER, n)[1:]) for n in groups if self.first_refused[n] > self.floors[n]}
        added = {n: ratio_key(*self.line(JOINER, n)[1:]) for n in groups if self.first_refused[n] < self.ends[n]}
        if freed and added and max(freed.values()) > min(added.values()):
            return max(freed, key=freed.__getitem__), min(added, key=added.__getitem__)
        return None

    def first_to_cross(self, loser: int, winner: int) -> tuple[int, int, bool]:
        """From any pair that crosses, the pair that crosses first, and whether floats are enough to be sure of it."""
        joiners, height = self.count, self._height
        while True:
            self._look_at_crossing(loser, winner)
            crossing = height[loser]
            # A class's own joiner never overtakes its leaver, so the pair's other lines are no rivals.
            height[loser] = height[winner] = height[joiners + loser] = height[joiners + winner] = _NOBODY
            rival_loser = int(self._lowest_leaver())
            rival_winner = int(self._lowest_joiner())
            leaver_above = height[rival_loser] - crossing
            joiner_below = height[joiners + rival_winner] + crossing
            noise = self._noise
            if leaver_above >= -noise and joiner_below >= -noise:
                return loser, winner, leaver_above > noise and joiner_below > noise
            # A rival has passed this crossing already, so it crosses earlier.
            if leaver_above < -noise:
                loser = rival_loser
            if joiner_below < -noise:
                winner = rival_winner

    def _look_at_crossing(self, loser: int, winner: int) -> None:
        """Work out every line's height at the λ where this pair crosses."""
        left, joined = self.first_refused[loser] - 1, self.first_refused[winner]
        divisor_a, divisor_b = self.divisors[loser], self.divisors[winner]
        cost = self.scores[left] - self.scores[joined]
        relief = self.slopes[left] * divisor_b - self.slopes[joined] * divisor_a
        lam = cost * divisor_a * divisor_b / relief
        self._at[1] = lam
        self._noise = self._score_noise + lam * self._slope_noise
        self._point.dot(self._lines, self._heights)

    def near(self, side: int, group: int) -> dict[int, Line]:
        """One side's lines, by class, that floats cannot tell from this class's at the crossing found last."""
        self._point.dot(self._lines, self._heights)
        heights = self._heights[: self.count] if side == LEAVER else self._heights[self.count :]
        (groups,) = (heights <= heights[group] + 4 * self._noise).nonzero()
        return {n: self.line(side, n) for n in groups.tolist()}

    def move(self, loser: int, winner: int) -> list[tuple[int, int]]:
        """Move one seat, and one more for as long as the next leaver and joiner have the same two lines."""
        scores, slopes = self.scores, self.slopes
        left, joined = self.first_refused[loser] - 1, self.first_refused[winner]
        moves = [(left, joined)]
        while (
            left > self.floors[loser]
            and scores[left - 1] == scores[left]
            and slopes[left - 1] == slopes[left]
            and joined + 1 < self.ends[winner]
            and scores[joined + 1] == scores[joined]
            and slopes[joined + 1] == slopes[joined]
        ):
            left -= 1
            joined += 1
            moves.append((left, joined))
        self.place(loser, left)
        self.place(winner, joined + 1)
        return moves
