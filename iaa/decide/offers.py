"""Later offers: after withdrawals, free seats are filled under the approved terms. No offer is taken back."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from iaa.core.exact import Bools, Ints, total
from iaa.decide.design import Design
from iaa.errors import require
from iaa.intake.withdrawals import Withdrawals

NEVER = -1


@dataclass(frozen=True, eq=False)
class Offers:
    """Where everybody stands after a round. Round 0 is the approved list.

    As in the frontier, a *group* is a class inside the policy, and the last group is everyone outside it.
    """

    design: Design
    round: int
    seats: int
    offered_in: Ints  # for each person the round of their offer, or NEVER
    withdrew_in: Ints  # likewise

    @classmethod
    def first(cls, design: Design) -> "Offers":
        admitted = design.admitted
        return cls(design, 0, design.frontier.seats, np.where(admitted, 0, NEVER), np.full(len(admitted), NEVER))

    def after(self, leaving: Ints, added_seats: int = 0) -> "Offers":
        """The next round: remove those who withdraw, then give each free seat to the best claim."""
        require(added_seats >= 0, "Seats cannot be removed, as no offer is taken back.", "Add 0 or more.")
        number = self.round + 1
        withdrew_in = self.withdrew_in.copy()
        withdrew_in[leaving[~self.withdrawn[leaving]]] = number
        vacated = replace(self, round=number, seats=self.seats + added_seats, withdrew_in=withdrew_in)

        offered_in = self.offered_in.copy()
        offered_in[vacated.next_in_line(vacated.empty_seats)] = number
        return replace(vacated, offered_in=offered_in)

    def after_rows(self, rows: Ints) -> "Offers":
        """The same, for rows of the applicants' table. Those not ranked have nothing to give up."""
        people = self.design.applicants.people[rows]
        return self.after(people[people >= 0])

    def next_in_line(self, count: int) -> Ints:
        """Who would get the next `count` seats, in order, if nobody else withdrew."""
        count = min(count, int(self.waiting.sum()))
        scores = self.design.frontier.pool.scores
        queues = []
        for queue in self.queues:
            people = queue[:count]
            queues.append(
                zip(scores[people].tolist(), self._overall_ranks[people].tolist(), people.tolist(), strict=True)
            )
        chosen = self.design.policy.terms.best_first(queues, self.group_seats.tolist())
        return np.fromiter(islice(chosen, count), dtype=np.int64)

    @cached_property
    def withdrawn(self) -> Bools:
        return self.withdrew_in != NEVER

    @cached_property
    def holds(self) -> Bools:
        return (self.offered_in != NEVER) & ~self.withdrawn

    @property
    def admitted_rows(self) -> Bools:
        people = self.design.applicants.people
        return (people >= 0) & self.holds[people]

    @cached_property
    def waiting(self) -> Bools:
        return (self.offered_in == NEVER) & ~self.withdrawn

    @property
    def new(self) -> Bools:
        """Those whose offer was made in this round."""
        return self.offered_in == self.round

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
        frontier = self.design.frontier
        return np.bincount(frontier.groups[people], minlength=frontier.count + 1)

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
    def last_admitted(self) -> Ints:
        """For each group the last person who holds an offer. It means nothing for a group with no seats."""
        frontier = self.design.frontier
        holders = np.flatnonzero(self.holds)
        worst = np.zeros(frontier.count + 1, dtype=np.int64)
        np.maximum.at(worst, frontier.groups[holders], self._overall_ranks[holders])
        return frontier.order[worst]

    @cached_property
    def _overall_ranks(self) -> Ints:
        """Equal claims have equal scores, so these order them as the tie rule does."""
        order = self.design.frontier.order
        ranks = np.empty_like(order)
        ranks[order] = np.arange(len(order))
        return ranks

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
        pool = self.design.frontier.pool
        return pool.scale.score(Fraction(total(pool.scores[people]), len(people))) if len(people) else None

    @cached_property
    def decrease(self) -> Fraction:
        """The loss in mean score against score alone among those who remain, in points."""
        pool = self.design.frontier.pool
        loss = total(pool.scores[self.score_only]) - total(pool.scores[self.holds])
        return pool.scale.points(loss) / max(len(self.score_only), 1)

    @property
    def past_approved(self) -> bool:
        return self.decrease > self.design.acceptable_decrease


@dataclass(frozen=True, eq=False)
class Round:
    """What the office entered, and what came of it."""

    withdrawals: Withdrawals | None
    added_seats: int
    offers: Offers

    @classmethod
    def following(cls, before: Offers, withdrawals: Withdrawals | None, added_seats: int = 0) -> "Round":
        leaving = withdrawals.people if withdrawals else np.empty(0, dtype=np.int64)
        return cls(withdrawals, added_seats, before.after(leaving, added_seats))
