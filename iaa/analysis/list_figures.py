"""Any admitted list, judged on a design's classes and by its measure."""

# mypy: disable-error-code="override"
# The facts that `Figures` asks for are never written to, so properties can give them.

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.passed_over import PassedOver, passed_over
from iaa.analysis.totals import Total, totals
from iaa.core.exact import Bools, Ints
from iaa.core.figures import Figures
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design


@dataclass(frozen=True, eq=False)
class ListFigures(Figures):
    design: Design
    admitted: Bools

    @cached_property
    def frontier(self) -> PoolFrontier:
        return self.design.frontier

    @cached_property
    def baseline(self) -> Figures:
        return ListFigures(self.design, self.frontier.score_only)

    @cached_property
    def group_seats(self) -> Ints:
        return np.bincount(self.frontier.groups[self.admitted], minlength=self.frontier.count + 1)

    @cached_property
    def moved(self) -> int:
        return int(np.count_nonzero(self.admitted & ~self.frontier.score_only))

    @cached_property
    def exact_decrease(self) -> Fraction:
        return self.frontier.decrease_of(self.admitted)

    @cached_property
    def discrepancy(self) -> Fraction:
        """D, under the design's measure."""
        return replace(self.frontier.measure, seats=int(self.seats.sum())).discrepancy(self.seats)

    @cached_property
    def passed_over(self) -> PassedOver:
        return passed_over(self)

    @cached_property
    def totals(self) -> list[Total]:
        return totals(self.design, self.admitted)


def figures_of(design: Design) -> Figures:
    """Of the list that the design gives, whether it is designed or follows a rule."""
    return ListFigures(design, design.admitted) if design.calls else design.policy
