"""Who is refused in favour of a lower score from a better-served class.

A refused applicant is *passed over* if they outscore the last admitted of a class that would still be admitted
at least as often as their own after giving them that seat.
"""

from dataclasses import dataclass

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Ints
from iaa.decide.offers import Offers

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
    count: int
    seats: Ints
    bases: Ints
    cutoffs: Ints  # each class's lowest admitted score, where it has seats
    best_refused: Ints
    outranks: Bools  # whether the row's class has somebody who is passed over for the column's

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


def passed_over(policy: Allocation) -> PassedOver:
    frontier = policy.frontier
    return passed_over_on_list(frontier.pool.scores, frontier.groups, policy.admitted, frontier.bases)


def passed_over_for_minimums(offers: Offers) -> Bools:
    """For each person, whether they wait and are passed over for a seat that a minimum could not spare them."""
    frontier = offers.design.frontier
    if not frontier.minimums:
        return np.zeros_like(offers.waiting)
    scores, remain = frontier.pool.scores, ~offers.withdrawn
    found = passed_over_on_list(scores[remain], frontier.groups[remain], offers.holds[remain], frontier.bases)
    tight = frontier.minimums.counts[frontier.tight(offers.holds, offers.seats)]
    barred = ~tight.T @ tight  # the column's class counts toward one that the row's does not
    return offers.waiting & (scores > _lowest_rivals(found.outranks & barred, found.cutoffs)[frontier.groups])


def passed_over_on_list(scores: Ints, groups: Ints, admitted: Bools, bases: Ints) -> PassedOver:
    """On any list. The group after the last base is outside the policy, and plays no part."""
    count = len(bases)
    seats = np.bincount(groups[admitted], minlength=count)[:count]
    refused_scores, refused_groups = scores[~admitted], groups[~admitted]
    cutoffs, best_refused = np.full(count + 1, _NO_SEAT), np.full(count + 1, -_NO_SEAT)
    np.minimum.at(cutoffs, groups[admitted], scores[admitted])
    np.maximum.at(best_refused, refused_groups, refused_scores)
    cutoffs, best_refused = cutoffs[:count], best_refused[:count]

    # (seats of j − 1) / base of j ≥ (seats of i + 1) / base of i, with i down the rows and j across.
    better_served = np.outer(bases, seats - 1) >= np.outer(seats + 1, bases)
    outranks = better_served & np.greater.outer(best_refused, cutoffs)
    passed = np.count_nonzero(refused_scores > _lowest_rivals(outranks, cutoffs)[refused_groups])
    return PassedOver(int(passed), seats, bases, cutoffs, best_refused, outranks)


def _lowest_rivals(outranks: Bools, cutoffs: Ints) -> Ints:
    """For each group, the lowest admitted score of a class that it outranks."""
    return np.append(np.where(outranks, cutoffs, _NO_SEAT).min(axis=1, initial=_NO_SEAT), _NO_SEAT)
