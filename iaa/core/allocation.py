"""One step of the frontier: its seats, its λ, each class's policy and its list."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import Bools, Ints, roundest
from iaa.core.exchanges import LawfulSeats
from iaa.core.frontier import PoolFrontier
from iaa.core.measures import gap_of
from iaa.core.solvers import merge_dp, merge_dp_within, reaches
from iaa.core.terms import Terms


@dataclass(frozen=True)
class Tie:
    """Of the `tied` applicants with this score, `admitted` get in."""

    score: int
    admitted: int
    tied: int


@dataclass(frozen=True)
class ClassPolicy:
    """The policy for one group, worded three ways. Scores are in units."""

    seats: int
    cutoff: int | None  # the last admitted score; None without seats
    # Points are in half units. Added to each score, the published ones give the list at the score-only cut-off.
    published_half_points: int
    half_points: int  # for placing by points, which cannot split a tie: all the tied are on one side of the cut-off
    tie: Tie | None  # across the last seat; the published points put these exactly on the cut-off


@dataclass(frozen=True, eq=False)
class Allocation:
    frontier: PoolFrontier
    step: int

    @cached_property
    def group_seats(self) -> Ints:
        return np.append(self.frontier.steps.seats(self.step), self.frontier.outside_seats)

    @property
    def seats(self) -> Ints:
        """Of each class inside the policy."""
        return self.group_seats[:-1]

    @cached_property
    def baseline(self) -> "Allocation":
        return Allocation(self.frontier, 0)

    @cached_property
    def exact_decrease(self) -> Fraction:
        return self.frontier.decrease(self.step)

    @property
    def decrease(self) -> float:
        return float(self.exact_decrease)

    @cached_property
    def gap(self) -> float:
        return gap_of(self.frontier.fairness.measure, self.frontier.bases, self.seats)

    @cached_property
    def moved(self) -> int:
        return int(np.maximum(self.seats - self.frontier.baseline, 0).sum())

    @property
    def lam_range(self) -> tuple[Fraction, Fraction | None]:
        """The λ at which this list is optimal. The last step has no upper end."""
        low, high = self.frontier.steps.lam_range(self.step)
        points = self.frontier.pool.scale.points
        return points(low), None if high is None else points(high)

    @property
    def lam(self) -> Fraction:
        """A short number inside the range, so that typing it back gives this list."""
        low, high = self.lam_range
        if low == high or (low == 0 and self.step <= self.frontier.steps.first):
            return low
        if high is None:
            high = low * Fraction(11, 10) if low else Fraction(2)
        return roundest(low, high)

    @property
    def terms(self) -> Terms:
        frontier = self.frontier
        return Terms(frontier.measure, frontier.pool.scale.units(self.lam), frontier.problem.floors)

    @cached_property
    def admitted(self) -> Bools:
        """For each person in the pool, whether they get a seat. Checked against the DP."""
        if not self._passes_check():
            raise RuntimeError("The frontier and the DP disagree, so no list is given. This is a bug in iaa.")
        return self.frontier.ranking.best(self.group_seats)

    def _passes_check(self) -> bool:
        """The DP solves λ again. Under minimums it shares out each kind's seats, and no exchange may help."""
        frontier = self.frontier
        problem, minimums, lam = frontier.problem, frontier.minimums, frontier.pool.scale.units(self.lam)
        if not minimums or self.step < frontier.steps.first:
            return reaches(problem, merge_dp(problem, lam), self.seats, lam)
        if not reaches(problem, merge_dp_within(minimums.kinds, self.seats, problem, lam), self.seats, lam):
            return False
        return LawfulSeats(problem, minimums, self.seats, frontier.ranking.tie_key).is_best_at(lam)

    @cached_property
    def class_policies(self) -> list[ClassPolicy]:
        """One for each class, and a last one for those outside the policy."""
        before = self.baseline.group_seats.tolist()
        return [
            self._class_policy(group, seats, before[group]) for group, seats in enumerate(self.group_seats.tolist())
        ]

    def _class_policy(self, group: int, seats: int, seats_before: int) -> ClassPolicy:
        ranking, common = self.frontier.ranking, self.frontier.cutoff
        edge = int(ranking.starts[group]) + seats
        last = int(ranking.scores[edge - 1]) if seats else None
        refused = int(ranking.scores[edge]) if seats < ranking.sizes[group] else None
        # Half a unit beyond the cut-off, so that a rounded sum cannot end on the wrong side of it.
        lift = 0 if last is None else 2 * (common - last) + 1
        drop = 0 if refused is None else 2 * (common - refused) - 1
        half_points = 0
        if seats != seats_before:
            half_points = lift if seats > seats_before else drop

        if last is not None and last == refused:
            first, end = ranking.span(group, last)
            return ClassPolicy(seats, last, 2 * (common - last), half_points, Tie(last, edge - first, end - first))
        published = 0
        if last is not None and last < common:
            published = lift
        elif refused is not None and refused >= common:
            published = drop
        return ClassPolicy(seats, last, published, half_points, None)
