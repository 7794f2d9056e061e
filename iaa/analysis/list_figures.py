"""Any admitted list's figures, on a design's classes and by its measure: rates, gaps, scores, totals and minimums."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.passed_over import PassedOver, passed_over_on_list
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.measures import gap_of
from iaa.decide.design import Design
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.settings.parts import Minimum


@dataclass(frozen=True)
class Total:
    """Everyone ranked who has one value of one attribute, inside the policy or not, as laws and boards count them."""

    attribute: str
    value: str
    applicants: int
    seats: int
    share: float  # of all seats
    rate: float  # out of a population, it covers the classes inside the policy, as only they have a count


def totals(design: Design, admitted: Bools, among: Bools | None = None) -> list[Total]:
    """For any list of the pool's people. `among` limits them to some classes inside the policy."""
    frontier, found = design.frontier, []
    counted = np.ones(len(admitted), dtype=bool) if among is None else np.append(among, False)[frontier.groups]
    class_seats = frontier.by_group(admitted)[:-1]
    for index, (name, values) in enumerate(zip(frontier.pool.attributes, design.applicants.values, strict=True)):
        # The not stated have code −1, and are counted last.
        width = len(values.labels) + 1
        applicants = np.roll(np.bincount(values.codes[counted] + 1, minlength=width), -1).tolist()
        seats = np.roll(np.bincount(values.codes[counted & admitted] + 1, minlength=width), -1).tolist()
        for value, size, held in zip([*values.labels, NOT_STATED_LABEL], applicants, seats, strict=True):
            if not size:
                continue
            rate = held / size
            if frontier.of_population:
                classes = np.array([label[index] == value for label in frontier.labels], dtype=bool)
                if among is not None:
                    classes &= among
                rate = class_seats[classes].sum() / frontier.bases[classes].sum() if classes.any() else math.nan
            found.append(Total(name, value, size, held, held / max(int(admitted.sum()), 1), float(rate)))
    return found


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


@dataclass(frozen=True)
class MinimumSeats:
    minimum: Minimum
    needed: int
    seats: int

    @property
    def is_met(self) -> bool:
        return self.seats >= self.needed

    @property
    def binds(self) -> bool:
        """Whether it has no seat to spare."""
        return self.seats == self.needed > 0


def minimum_seats(frontier: PoolFrontier, admitted: Bools, seats: int | None = None) -> list[MinimumSeats]:
    """After later offers, `seats` are those that there are now."""
    found = []
    for one in frontier.fairness.minimums:
        held = int(np.count_nonzero(one.people & admitted))
        found.append(MinimumSeats(one.minimum, one.minimum.seats(seats or frontier.seats), held))
    return found
