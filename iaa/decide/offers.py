"""Later offers: after withdrawals, free seats are filled under the approved terms. No offer is taken back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from iaa.core.exact import Bools, Ints
from iaa.core.next_in_line import next_in_line
from iaa.decide.design import Design
from iaa.decide.rounds import AsOfRound, Entry
from iaa.decide.rules.rule_list import RuleList
from iaa.errors import Note, require
from iaa.intake.applicants.read import Applicants
from iaa.reading.source import fingerprint_of

NEVER = -1


@dataclass(frozen=True, eq=False)
class Offers(AsOfRound):
    """Where everybody stands on one list, after a round.

    As in the frontier, a *group* is a class inside the policy, and the last group is everyone outside it.
    """

    design: Design
    seats: int
    offered_in: Ints  # for each person the round of their offer, or NEVER
    withdrew_in: Ints  # likewise
    calls: RuleList | None = None  # the rule in force, applied to those who remain
    given_by: NDArray[np.object_] | None = None  # under a rule: for each person, what gave them their offer

    @classmethod
    def first(cls, design: Design) -> "Offers":
        admitted, calls = design.admitted, design.calls
        offered_in, withdrew_in = np.where(admitted, 0, NEVER), np.full(len(admitted), NEVER)
        return cls(design, design.frontier.seats, offered_in, withdrew_in, calls, calls.labels if calls else None)

    def next_round(self, entry: Entry) -> "Offers":
        withdrawals = entry.read("withdrawn", self.applicants, self.withdrawn)
        leaving = withdrawals.people if withdrawals else np.empty(0, dtype=np.int64)
        return replace(self.after(leaving, entry.added_seats), withdrawals=withdrawals)

    def after(self, leaving: Ints, added_seats: int = 0) -> "Offers":
        """Remove those who withdraw, then give each free seat to the next in line."""
        require(added_seats >= 0, "Seats cannot be removed, as no offer is taken back.", "Add 0 or more.")
        number, seats = self.round + 1, self.seats + added_seats
        withdrew_in = self.withdrew_in.copy()
        withdrew_in[leaving[~self.withdrawn[leaving]]] = number
        calls = self.design.calls.again(withdrew_in != NEVER, seats) if self.design.calls else None
        vacated = Offers(self.design, seats, self.offered_in, withdrew_in, calls, earlier=self.history)

        given_by = None
        if calls and self.given_by is not None:
            newcomers = calls.called[vacated.waiting[calls.called]][: vacated.empty_seats]
            given_by = self.given_by.copy()
            given_by[newcomers] = calls.labels[newcomers]
        else:
            newcomers = vacated.next_in_line(vacated.empty_seats)
        offered_in = self.offered_in.copy()
        offered_in[newcomers] = number
        return replace(vacated, offered_in=offered_in, given_by=given_by, added_seats=added_seats)

    @property
    def applicants(self) -> Applicants:
        return self.design.applicants

    @property
    def notes(self) -> Sequence[Note]:
        """About the files that led to this round."""
        if not self.round:
            return self.design.notes
        return self.withdrawals.notes if self.withdrawals else ()

    @cached_property
    def fingerprint(self) -> str:
        """Changes whenever the data, a setting or a round does."""
        if not self.round:
            return self.design.fingerprint
        return fingerprint_of(self.previous.fingerprint, self.seats, np.packbits(self.left).tobytes())

    def next_in_line(self, count: int) -> Ints:
        """Who would get the next `count` seats of a designed policy, in order, if nobody else withdrew."""
        in_order = next_in_line(self.design.frontier, self.design.policy.terms, self.queues, self.holds, self.seats)
        return np.fromiter(islice(in_order, count), dtype=np.int64)

    @cached_property
    def waiting_lists(self) -> dict[str, Ints]:
        """Under a rule, those who wait for each of its rows, best first."""
        return self.calls.waiting_lists(self.waiting) if self.calls else {}

    @cached_property
    def withdrawn(self) -> Bools:
        return self.withdrew_in != NEVER

    @cached_property
    def holds(self) -> Bools:
        return (self.offered_in != NEVER) & ~self.withdrawn

    @property
    def admitted_rows(self) -> Bools:
        people = self.applicants.people
        return (people >= 0) & self.holds[people]

    @cached_property
    def waiting(self) -> Bools:
        return (self.offered_in == NEVER) & ~self.withdrawn

    @property
    def new(self) -> Bools:
        """Those whose offer was made in this round."""
        return self.offered_in == self.round

    @property
    def newcomers(self) -> Ints:
        """The same, best first. The approved list is no round, so it has none."""
        return self.best_first(self.new & (self.round > 0))

    @property
    def left(self) -> Bools:
        """Those who withdrew in this round."""
        return self.withdrew_in == self.round

    @property
    def given_up(self) -> Bools:
        return self.left & (self.offered_in != NEVER)

    @property
    def empty_seats(self) -> int:
        return self.seats - int(self.holds.sum())

    @cached_property
    def group_seats(self) -> Ints:
        return self.by_group(self.holds)

    def by_group(self, people: Bools) -> Ints:
        return self.design.frontier.by_group(people)

    def best_first(self, people: Bools) -> Ints:
        """By score, and then by the tie rule."""
        order = self.design.frontier.order
        return order[people[order]]

    @cached_property
    def queues(self) -> list[Ints]:
        """For each group, those who wait, best first."""
        waiting = self.best_first(self.waiting)
        by_group = np.argsort(self.design.frontier.groups[waiting], kind="stable")
        return np.split(waiting[by_group], self.by_group(self.waiting).cumsum()[:-1])

    @cached_property
    def places(self) -> Ints:
        """Each person's place in their group's queue, from 1; 0 for those who do not wait."""
        places = np.zeros_like(self.offered_in)
        for queue in self.queues:
            places[queue] = np.arange(len(queue)) + 1
        return places

    @cached_property
    def last_scores(self) -> Ints:
        return self.design.frontier.last_scores(self.holds)

    @cached_property
    def score_only(self) -> Ints:
        """Those whom score alone would admit, of all who remain."""
        return self.best_first(~self.withdrawn)[: self.seats]

    @property
    def mean_score(self) -> float | None:
        return self._mean(np.flatnonzero(self.holds))

    @property
    def score_only_mean_score(self) -> float | None:
        return self._mean(self.score_only)

    def _mean(self, people: Ints) -> float | None:
        return self.design.frontier.mean_score(people) if len(people) else None

    @cached_property
    def decrease(self) -> Fraction:
        """The loss in mean score against score alone among those who remain, in points."""
        frontier = self.design.frontier
        if not self.holds.any():
            return Fraction(0)
        return frontier.pool.scale.points(frontier.mean_of(self.score_only) - frontier.mean_of(self.holds))

    @property
    def past_approved(self) -> bool:
        """A rule is approved with no limit on its decrease."""
        return not self.calls and self.decrease > self.design.acceptable_decrease
