"""Any admitted list, judged on a design's classes and by its measure."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.passed_over import PassedOver, passed_over_on_list
from iaa.analysis.totals import Total, totals
from iaa.core.allocation import Allocation
from iaa.core.exact import MAX_UNITS, Bools, Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.measures import MEASURES, Measure
from iaa.decide.design import Design


@dataclass(frozen=True, eq=False)
class ListFigures:
    """A rule can move seats into or out of the policy's classes, so gaps are from their own overall rate."""

    design: Design
    admitted: Bools  # for each person in the pool

    @property
    def frontier(self) -> PoolFrontier:
        return self.design.frontier

    @property
    def baseline(self) -> "ListFigures":
        return ListFigures(self.design, self.frontier.score_only)

    @cached_property
    def group_seats(self) -> Ints:
        return np.bincount(self.frontier.groups[self.admitted], minlength=self.frontier.count + 1)

    @property
    def seats(self) -> Ints:
        """Of each class inside the policy."""
        return self.group_seats[:-1]

    @property
    def cutoffs(self) -> list[int | None]:
        """Each group's last admitted score, in units."""
        last = np.full(len(self.group_seats), MAX_UNITS)
        np.minimum.at(last, self.frontier.groups[self.admitted], self.frontier.pool.scores[self.admitted])
        return [None if score == MAX_UNITS else score for score in last.tolist()]

    @property
    def moved(self) -> int:
        """Those who have a seat, and are not on the score-only list."""
        return int(np.count_nonzero(self.admitted & ~self.frontier.score_only))

    @property
    def displaced(self) -> int:
        """Those on the score-only list who have no seat."""
        return int(np.count_nonzero(self.frontier.score_only & ~self.admitted))

    @property
    def rates(self) -> Floats:
        return self.seats / self.frontier.bases

    @property
    def target(self) -> float:
        return self._measure.seats / self._measure.base

    @property
    def discrepancies(self) -> Floats:
        return self.rates - self.target

    @property
    def mean_score(self) -> float:
        return self.frontier.pool.scale.score(self.frontier.mean_of(self.admitted))

    @cached_property
    def exact_decrease(self) -> Fraction:
        return self.frontier.decrease_of(self.admitted)

    @property
    def decrease(self) -> float:
        return float(self.exact_decrease)

    @cached_property
    def discrepancy(self) -> Fraction:
        """D, under the design's measure."""
        return self._measure.discrepancy(self.seats)

    @cached_property
    def gap(self) -> float:
        """The gap that the design's measure lowers."""
        return self.gap_by(self.design.settings.measure)

    @cached_property
    def average_discrepancy(self) -> float:
        return self.gap_by("classes")

    @cached_property
    def weighted_discrepancy(self) -> float:
        return self.gap_by("people")

    @cached_property
    def passed_over(self) -> PassedOver:
        frontier = self.frontier
        return passed_over_on_list(frontier.pool.scores, frontier.groups, self.admitted, frontier.bases)

    @cached_property
    def totals(self) -> list[Total]:
        return totals(self.design, self.admitted)

    @cached_property
    def _measure(self) -> Measure:
        return replace(self.frontier.measure, seats=int(self.seats.sum()))

    def gap_by(self, name: str) -> float:
        measure = MEASURES[name](self._measure.bases, self._measure.seats)
        return float(measure.as_gap(np.array(float(measure.discrepancy(self.seats)))))


Figures = Allocation | ListFigures  # both give the seats, rates, gaps, scores and moves, under the same names


def figures_of(design: Design) -> Figures:
    """Of the list that the design gives, whether it is designed or follows a rule."""
    return ListFigures(design, design.admitted) if design.calls else design.policy
