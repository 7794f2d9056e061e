"""The frontier as a sequence of steps. Step 0 is the score-only list; each later one follows more moves."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.exchanges import LawfulSeats
from iaa.core.lawful_sweep import lawful_sweep
from iaa.core.measures import EveryClass, Measure
from iaa.core.minimums import Minimums
from iaa.core.problem import Problem
from iaa.core.sweep import Move, TieKey

PARITY = Fraction(1, 100)


class Steps:
    """Only the moves are stored. Scores and λ are in the problem's units."""

    first = 0  # the first step that can be chosen

    def __init__(self, problem: Problem, start: Ints, moves: list[Move], made: Ints | None = None) -> None:
        """`made` counts the moves up to each step. Without it, each move is a step."""
        self.problem, self.start = problem, start
        self.left, self.joined = np.array(moves, dtype=np.int64).reshape(-1, 2).T
        self.losers = problem.starts.searchsorted(self.left, "right") - 1
        self.winners = problem.starts.searchsorted(self.joined, "right") - 1
        self.made = np.arange(len(moves) + 1) if made is None else made
        self.last = len(self.made) - 1
        self._costs = problem.scores[self.left] - problem.scores[self.joined]
        fits = np.abs(self._costs).sum(dtype=float) < 2**62
        # The total score given up by each step.
        self.losses = np.cumsum(np.concatenate([[0], self._costs]), dtype=np.int64 if fits else object)[self.made]

    def seats(self, step: int) -> Ints:
        count, made = len(self.start), self.made[step]
        won = np.bincount(self.winners[:made], minlength=count)
        return self.start + won - np.bincount(self.losers[:made], minlength=count)

    def seat_table(self, steps: Ints) -> Ints:
        """One row of seats for each of a few steps, given in rising order."""
        count, cells = len(self.start), (len(steps) + 1) * len(self.start)
        offsets = self.made[steps].searchsorted(np.arange(len(self.left)), "right") * count
        changes = np.bincount(offsets + self.winners, minlength=cells)
        changes -= np.bincount(offsets + self.losers, minlength=cells)
        return self.start + changes.reshape(len(steps) + 1, count)[:-1].cumsum(axis=0)

    def lam_range(self, step: int) -> tuple[Fraction, Fraction | None]:
        """The λ at which a step is optimal. The last has no upper end."""
        low = self._break_even(step - 1) if step else Fraction(0)
        return low, self._break_even(step) if step < self.last else None

    def _break_even(self, move: int) -> Fraction:
        problem = self.problem
        divisors = problem.measure.divisors
        freed = Fraction(int(problem.slopes[self.left[move]]), int(divisors[self.losers[move]]))
        added = Fraction(int(problem.slopes[self.joined[move]]), int(divisors[self.winners[move]]))
        return int(self._costs[move]) * problem.measure.scale / (freed - added)

    def within(self, loss: Fraction) -> int:
        """The last step that gives up no more than this total score, or else the first that can be chosen."""
        if loss >= int(self.losses[-1]):
            return self.last
        return max(self.first, int(self.losses.searchsorted(math.floor(loss), "right")) - 1)

    def at(self, lam: Fraction) -> int:
        """The first step that can be chosen and is optimal at λ."""
        return bisect_left(range(self.last), lam, lo=self.first, key=lambda step: self.lam_range(step + 1)[0])

    @cached_property
    def parity(self) -> int:
        """The last step, or under the paper's measure the first with D under 0.01."""
        measure = self.problem.measure
        if not isinstance(measure, EveryClass):
            return self.last
        falling = self.discrepancies[self.first :]
        surely_above = self.first + int(np.count_nonzero(falling > float(PARITY) + 1e-6))
        perhaps_above = self.first + int(np.count_nonzero(falling > float(PARITY) - 1e-6))
        doubtful = range(surely_above, min(self.last, perhaps_above))
        above = bisect_left(doubtful, True, key=lambda step: measure.discrepancy(self.seats(step)) < PARITY)
        return min(surely_above + above, self.last)

    def _reliefs(self, measure: Measure) -> Floats:
        """How much each move lowers a measure's D. Python's integers keep a difference that floats would lose."""
        starts = self.problem.starts
        freed = measure.slope(self.left - starts[self.losers] + 1, measure.bases[self.losers])
        added = measure.slope(self.joined - starts[self.winners] + 1, measure.bases[self.winners])
        divisors = measure.divisors.astype(object)
        divisor_a, divisor_b = divisors[self.losers], divisors[self.winners]
        return ((freed * divisor_b - added * divisor_a) / (divisor_a * divisor_b * measure.scale)).astype(float)

    def discrepancies_by(self, measure: Measure) -> Floats:
        """Any measure's D at every step, as floats. Summed from the end, so that an exact zero stays zero."""
        final = float(measure.discrepancy(self.seats(self.last)))
        to_come = np.concatenate([np.cumsum(self._reliefs(measure)[::-1])[::-1], [0.0]])
        return np.maximum(final + to_come[self.made], 0)

    @cached_property
    def discrepancies(self) -> Floats:
        return self.discrepancies_by(self.problem.measure)

    @cached_property
    def lams(self) -> Floats:
        """The smallest λ of every step, as floats."""
        return np.concatenate([[0.0], self._costs / self._reliefs(self.problem.measure)])


class LawfulSteps(Steps):
    """Under minimums. If score alone misses them, all the forced moves together are step 1."""

    def __init__(self, problem: Problem, start: Ints, minimums: Minimums, tie_key: TieKey) -> None:
        seats = LawfulSeats(problem, minimums, start, tie_key)
        stops = lawful_sweep(seats)
        made = [stop.moves for stop in stops]
        self._ranges = [(stop.low, stop.high) for stop in stops[:-1]] + [(stops[-1].low, None)]
        if made[0]:
            self.first = 1
            made.insert(0, 0)
            self._ranges.insert(0, (Fraction(0), Fraction(0)))
        super().__init__(problem, start, seats.moves[: made[-1]], np.array(made))

    def lam_range(self, step: int) -> tuple[Fraction, Fraction | None]:
        return self._ranges[step]

    @cached_property
    def lams(self) -> Floats:
        return np.array([float(low) for low, _ in self._ranges])
