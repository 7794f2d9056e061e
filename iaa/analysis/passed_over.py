"""Who is refused in favour of a lower score from a better-served class.

A refused applicant is *passed over* if they outscore the last admitted of a class that would still be admitted
at least as often as their own after giving them that seat.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Ints
from iaa.decide.offers import Offers

if TYPE_CHECKING:
    from iaa.analysis.list_figures import Figures

_NO_SEAT = np.iinfo(np.int64).max


@dataclass(frozen=True)
class Pair:
    """Two classes, and scores in units."""

    refused: int  # the class whose applicant is passed over
    admitted: int
    best_refused: int
    last_admitted: int


@dataclass(frozen=True, eq=False)
class PassedOver:
    by_class: Ints
    seats: Ints
    bases: Ints
    cutoffs: Ints  # each class's lowest admitted score, where it has seats
    best_refused: Ints
    outranks: Bools  # whether the row's class has somebody who is passed over for the column's

    @property
    def count(self) -> int:
        return int(self.by_class.sum())

    def starkest(self, shown: Bools | None = None) -> Pair | None:
        """The pair furthest apart in both score and rate, of all classes or of those that may be named."""
        outranks = self.outranks if shown is None else self.outranks & np.outer(shown, shown)
        refused, admitted = outranks.nonzero()
        if not len(refused):
            return None
        rates = self.seats / self.bases
        widest = np.argmax((self.best_refused[refused] - self.cutoffs[admitted]) * (rates[admitted] - rates[refused]))
        first, second = int(refused[widest]), int(admitted[widest])
        return Pair(first, second, int(self.best_refused[first]), int(self.cutoffs[second]))


def passed_over(policy: "Figures") -> PassedOver:
    if not isinstance(policy, Allocation):
        return policy.passed_over
    problem = policy.frontier.problem
    queues = np.split(problem.scores, problem.starts[1:])
    admitted = [queue[:seats] for queue, seats in zip(queues, policy.seats, strict=False)]
    refused = [queue[seats:] for queue, seats in zip(queues, policy.seats, strict=False)]
    return _find(admitted, refused, policy.frontier.bases)


def passed_over_for_minimums(offers: Offers) -> Bools:
    """For each person, whether they wait and are passed over for a seat that a minimum could not spare them."""
    frontier = offers.design.frontier
    if not frontier.minimums:
        return np.zeros_like(offers.waiting)
    scores, remain = frontier.pool.scores, ~offers.withdrawn
    found = passed_over_on_list(scores[remain], frontier.groups[remain], offers.holds[remain], frontier.bases)
    tight = frontier.minimums.counts[frontier.tight(offers.holds, offers.seats)]
    barred = ~tight.T @ tight  # the column's class counts toward one that the row's does not
    lowest_rival = np.where(found.outranks & barred, found.cutoffs, _NO_SEAT).min(axis=1, initial=_NO_SEAT)
    return offers.waiting & (scores > np.append(lowest_rival, _NO_SEAT)[frontier.groups])


def passed_over_on_list(scores: Ints, groups: Ints, admitted: Bools, bases: Ints) -> PassedOver:
    """On any list. People whose group has no base are outside the policy, and play no part."""
    order = np.argsort(groups, kind="stable")
    members = np.split(order, groups[order].searchsorted(np.arange(1, len(bases) + 1)))[:-1]
    seated = [scores[people[admitted[people]]] for people in members]
    refused = [scores[people[~admitted[people]]] for people in members]
    return _find(seated, refused, bases)


def _find(admitted: Sequence[Ints], refused: Sequence[Ints], bases: Ints) -> PassedOver:
    """From each class's admitted and refused scores."""
    seats = np.array([len(scores) for scores in admitted], dtype=np.int64)
    cutoffs = np.array([scores.min(initial=_NO_SEAT) for scores in admitted], dtype=np.int64)
    best_refused = np.array([scores.max(initial=-_NO_SEAT) for scores in refused], dtype=np.int64)
    # (seats of j − 1) / base of j ≥ (seats of i + 1) / base of i, with i down the rows and j across.
    better_served = np.outer(bases, seats - 1) >= np.outer(seats + 1, bases)
    lowest_rival = np.where(better_served, cutoffs, _NO_SEAT).min(axis=1, initial=_NO_SEAT)
    counts = [np.count_nonzero(scores > lowest) for scores, lowest in zip(refused, lowest_rival, strict=True)]
    outranks = better_served & np.greater.outer(best_refused, cutoffs)
    return PassedOver(np.array(counts, dtype=np.int64), seats, bases, cutoffs, best_refused, outranks)
