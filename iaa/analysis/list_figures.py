"""Any admitted list's rates, gaps and scores, on a design's classes and by its measure."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.passed_over import PassedOver, passed_over_on_list
from iaa.analysis.totals import Total, totals
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.measures import gap_of
from iaa.decide.design import Design


@dataclass(frozen=True, eq=False)
class ListFigures:
    """A rule can move seats into or out of the policy's classes, so gaps are from their own overall rate."""

    design: Design
    admitted: Bools  # for each person in the pool
    designed: Allocation | None = None  # its step, if it is the design's own choice on the frontier

    @property
    def frontier(self) -> PoolFrontier:
        return self.design.frontier

    @cached_property
    def baseline(self) -> "ListFigures":
        return ListFigures(self.design, self.frontier.score_only)

    @cached_property
    def group_seats(self) -> Ints:
        """Of each class inside the policy, and last of those outside it."""
        return self.frontier.by_group(self.admitted)

    @property
    def seats(self) -> Ints:
        """Of each class inside the policy."""
        return self.group_seats[:-1]

    @property
    def moved(self) -> int:
        """Those who have a seat, and are not on the score-only list."""
        return int(np.count_nonzero(self.admitted & ~self.frontier.score_only))

    @property
    def displaced(self) -> int:
        """Those on the score-only list who have no seat."""
        return int(np.count_nonzero(self.frontier.score_only & ~self.admitted))

    @cached_property
    def exact_decrease(self) -> Fraction:
        return self.frontier.decrease_of(self.admitted)

    @property
    def decrease(self) -> float:
        return float(self.exact_decrease)

    @cached_property
    def mean_score(self) -> float:
        return self.frontier.mean_score(self.admitted)

    @cached_property
    def cutoffs(self) -> Floats:
        """Each group's last admitted score, or NaN without seats."""
        last = self.frontier.last_scores(self.admitted)
        return np.where(self.group_seats > 0, self.frontier.pool.scale.scores(last), np.nan)

    @property
    def rates(self) -> Floats:
        return self.seats / self.frontier.bases

    @property
    def target(self) -> float:
        return int(self.seats.sum()) / self.frontier.measure.base if self.frontier.count else self.frontier.target

    @property
    def discrepancies(self) -> Floats:
        return self.rates - self.target

    @cached_property
    def discrepancy(self) -> Fraction:
        """D, under the design's measure."""
        return replace(self.frontier.measure, seats=int(self.seats.sum())).discrepancy(self.seats)

    @cached_property
    def gap(self) -> float:
        """The gap that the measure in use lowers."""
        return self.gap_by(self.frontier.fairness.measure)

    @property
    def average_discrepancy(self) -> float:
        return self.gap_by("classes")

    @property
    def weighted_discrepancy(self) -> float:
        return self.gap_by("people")

    def gap_by(self, measure: str) -> float:
        return gap_of(measure, self.frontier.bases, self.seats)

    @cached_property
    def passed_over(self) -> PassedOver:
        frontier = self.frontier
        return passed_over_on_list(frontier.pool.scores, frontier.groups, self.admitted, frontier.bases)

    @cached_property
    def totals(self) -> list[Total]:
        return totals(self.design, self.admitted)


def figures_of(design: Design) -> ListFigures:
    """Of the list that the design gives, whether it is designed or follows a rule."""
    return ListFigures(design, design.admitted, None if design.calls else design.policy)
