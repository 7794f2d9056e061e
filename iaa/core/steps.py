"""The frontier as a sequence of steps. Step 0 is the score-only list; step s follows s moves."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.measures import EveryClass, Measure
from iaa.core.problem import Problem
from iaa.core.sweep import TieKey, sweep

PARITY = Fraction(1, 100)


class Steps:
    """Only the moves are stored. Scores and λ are in the problem's units."""

    def __init__(self, problem: Problem, start: Ints, tie_key: TieKey) -> None:
        self.problem, self.start = problem, start
        self.left, self.joined = sweep(problem, start, tie_key)
        self.losers = problem.starts.searchsorted(self.left, "right") - 1
        self.winners = problem.starts.searchsorted(self.joined, "right") - 1
        self.last = len(self.left)
        self._costs = problem.scores[self.left] - problem.scores[self.joined]
        fits = self._costs.sum(dtype=float) < 2**62
        # The total score given up by each step.
        self.losses = np.cumsum(np.concatenate([[0], self._costs]), dtype=np.int64 if fits else object)

    def seats(self, step: int) -> Ints:
        count = len(self.start)
        won = np.bincount(self.winners[:step], minlength=count)
        return self.start + won - np.bincount(self.losers[:step], minlength=count)

    def seat_table(self, steps: Ints) -> Ints:
        """One row of seats for each of a few steps, given in rising order."""
        count, cells = len(self.start), (len(steps) + 1) * len(self.start)
        offsets = steps.searchsorted(np.arange(self.last), "right") * count
        changes = np.bincount(offsets + self.winners, minlength=cells)
        changes -= np.bincount(offsets + self.losers, minlength=cells)
        return self.start + changes.reshape(len(steps) + 1, count)[:-1].cumsum(axis=0)

    def lam(self, step: int) -> Fraction:
        """The smallest λ at which a step is optimal. It stays optimal up to the next step's."""
        if step == 0:
            return Fraction(0)
        problem, move = self.problem, step - 1
        divisors = problem.measure.divisors
        freed = Fraction(int(problem.slopes[self.left[move]]), int(divisors[self.losers[move]]))
        added = Fraction(int(problem.slopes[self.joined[move]]), int(divisors[self.winners[move]]))
        return int(self._costs[move]) * problem.measure.scale / (freed - added)

    def within(self, loss: Fraction) -> int:
        """The last step that gives up no more than this total score."""
        if loss >= int(self.losses[-1]):
            return self.last
        return int(self.losses.searchsorted(math.floor(loss), "right")) - 1

    def at(self, lam: Fraction) -> int:
        """The first step that is optimal at λ."""
        return bisect_left(range(1, self.last + 1), lam, key=self.lam)

    @cached_property
    def parity(self) -> int:
        """The last step, or under the paper's measure the first with D under 0.01."""
        measure = self.problem.measure
        if not isinstance(measure, EveryClass):
            return self.last
        surely_above = int(np.count_nonzero(self.discrepancies > float(PARITY) + 1e-6))
        perhaps_above = int(np.count_nonzero(self.discrepancies > float(PARITY) - 1e-6))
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
        return final + np.concatenate([np.cumsum(self._reliefs(measure)[::-1])[::-1], [0.0]])

    @cached_property
    def discrepancies(self) -> Floats:
        return self.discrepancies_by(self.problem.measure)

    @cached_property
    def lams(self) -> Floats:
        """`lam` at every step, as floats."""
        return np.concatenate([[0.0], self._costs / self._reliefs(self.problem.measure)])
