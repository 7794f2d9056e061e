"""A list's rates, gaps and scores. They follow in one way from its seats, whether it is designed or a rule's."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import MAX_UNITS, Bools, Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.measures import MEASURES


class Figures:
    """A rule can move seats into or out of the policy's classes, so gaps are from their own overall rate."""

    frontier: PoolFrontier
    admitted: Bools  # for each person in the pool
    group_seats: Ints  # of each class inside the policy, and last of those outside it
    exact_decrease: Fraction
    moved: int  # those who have a seat, and are not on the score-only list
    baseline: "Figures"  # of the score-only list

    @property
    def seats(self) -> Ints:
        """Of each class inside the policy."""
        return self.group_seats[:-1]

    @property
    def displaced(self) -> int:
        """Those on the score-only list who have no seat."""
        return self.moved + self.frontier.seats - int(self.group_seats.sum())

    @property
    def decrease(self) -> float:
        return float(self.exact_decrease)

    @property
    def mean_score(self) -> float:
        frontier, scale = self.frontier, self.frontier.pool.scale
        return scale.score(Fraction(frontier.baseline_total, frontier.seats) - scale.units(self.exact_decrease))

    @cached_property
    def cutoffs(self) -> Floats:
        """Each group's last admitted score, or NaN without seats."""
        pool = self.frontier.pool
        last = np.full(len(self.group_seats), MAX_UNITS)
        np.minimum.at(last, self.frontier.groups[self.admitted], pool.scores[self.admitted])
        return np.where(self.group_seats > 0, pool.scale.scores(last), np.nan)

    @property
    def rates(self) -> Floats:
        return self.seats / self.frontier.bases

    @property
    def target(self) -> float:
        return int(self.seats.sum()) / self.frontier.measure.base if self.frontier.count else self.frontier.target

    @property
    def discrepancies(self) -> Floats:
        return self.rates - self.target

    @property
    def gap(self) -> float:
        """The gap that the measure in use lowers."""
        return self.gap_by(self.frontier.fairness.measure)

    @property
    def average_discrepancy(self) -> float:
        return self.gap_by("classes")

    @property
    def weighted_discrepancy(self) -> float:
        return self.gap_by("people")

    def gap_by(self, name: str) -> float:
        measure = MEASURES[name](self.frontier.bases, int(self.seats.sum()))
        contributions = measure.contribution(self.discrepancies, share=measure.bases / measure.base)
        return float(measure.as_gap(np.array(math.fsum(contributions))))
