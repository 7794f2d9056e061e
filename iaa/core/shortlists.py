"""How one program chooses among the applications that it has: by priority, or under its terms."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.core.terms import Claim, Terms

_ROUNDING = 2.0**-44  # of the largest amount in a sum of floats: far more than the sum can be out by


def by_priority(seats: int, priority: Ints, candidates: Ints) -> Bools:
    """Keeps the highest priorities, and everyone who shares that of the last seat, even beyond the seats."""
    if not 0 < seats < len(candidates):
        return np.full(len(candidates), seats > 0)
    own = priority[candidates]
    return own >= np.partition(own, -seats)[-seats]


@dataclass(frozen=True, eq=False)
class ProgramTerms:
    """A program's terms, and the market's classes that they cover. Any other class has a slope of 0."""

    terms: Terms
    classes: Ints

    def groups(self, classes: int) -> Ints:
        """For each of the market's classes and the not stated, its number in the terms. The others share the next."""
        groups = np.full(classes + 1, len(self.classes))
        groups[self.classes] = np.arange(len(self.classes))
        return groups


class Applications(NamedTuple):
    """What the terms ask of each application."""

    class_count: int
    classes: Ints
    scores: Ints
    tie_places: Ints  # lower goes first
    places: Ints  # by score and then the tie rule; lower goes first


class ByTerms:
    """Keeps the best claims under a program's terms. The j-th best of a class claims that class's j-th seat."""

    def __init__(self, seats: int, policy: ProgramTerms, applications: Applications) -> None:
        self._seats = seats
        self._terms = policy.terms
        self._applications = applications
        self._group_of_class = policy.groups(applications.class_count)
        measure = policy.terms.measure
        self._bases = np.append(measure.bases, 1)
        self._prices = np.append(float(policy.terms.lam / measure.scale) / measure.divisors, 0)

    def __call__(self, candidates: Ints) -> Bools:
        seats = self._seats
        if not 0 < seats < len(candidates):
            return np.full(len(candidates), seats > 0)
        applications = self._applications
        groups = self._group_of_class[applications.classes[candidates]]
        order = np.argsort(groups * len(applications.places) + applications.places[candidates], kind="stable")
        seat = np.empty_like(order)
        seat[order] = np.arange(1, len(order) + 1) - groups[order].searchsorted(groups[order])

        # Floats settle all but the claims that come close to the last seat's.
        scores = applications.scores[candidates]
        costs = self._prices[groups] * self._terms.measure.slope(seat, self._bases[groups])
        worth = scores - costs
        last = np.partition(worth, -seats)[-seats]
        doubt = _ROUNDING * (np.abs(scores).max() + np.abs(costs).max())
        kept = worth >= last - doubt
        if too_many := np.count_nonzero(kept) - seats:
            close = np.flatnonzero(kept & (worth <= last + doubt)).tolist()
            close.sort(key=lambda n: self._claim(int(groups[n]), int(seat[n]), int(candidates[n])))
            kept[close[-too_many:]] = False
        return kept

    def _claim(self, group: int, seat: int, application: int) -> tuple[Claim, int]:
        applications = self._applications
        claim = self._terms.claim(group, seat, int(applications.scores[application]))
        return claim, applications.tie_places[application]
