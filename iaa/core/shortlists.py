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


class Line(NamedTuple):
    """One program's applications, class after class and best first."""

    start: int  # where it begins, if all programs' lines are put end to end
    classes: Ints
    scores: Ints
    tie_places: Ints  # lower goes first


class ByTerms:
    """Keeps the best claims under a program's terms. The j-th best of a class claims that class's j-th seat."""

    def __init__(self, seats: int, policy: ProgramTerms, line: Line, positions: Ints, class_count: int) -> None:
        """`positions` has each application's place in the programs' lines, put end to end."""
        self._seats = seats
        self._terms = policy.terms
        self._line = line
        self._positions = positions
        self._groups = policy.groups(class_count)[line.classes]
        self._first_of_class = line.classes.searchsorted(line.classes)

        # What λ takes off each seat of each class, in the places of that class's applications.
        measure = policy.terms.measure
        prices = np.append(float(policy.terms.lam / measure.scale) / measure.divisors, 0)
        seat = np.arange(1, len(line.classes) + 1) - self._first_of_class
        self._costs = prices[self._groups] * measure.slope(seat, np.append(measure.bases, 1)[self._groups])
        self._rounding_error = _ROUNDING * (np.abs(line.scores).max(initial=0) + np.abs(self._costs).max(initial=0))

    def __call__(self, candidates: Ints) -> Bools:
        seats = self._seats
        if not 0 < seats < len(candidates):
            return np.full(len(candidates), seats > 0)
        places = self._positions[candidates] - self._line.start
        in_line = np.sort(places)
        first = self._first_of_class[places]
        ahead = in_line.searchsorted(places) - in_line.searchsorted(first)  # candidates of the same class

        # Floats settle all but the claims that come close to the last seat's.
        worth = self._line.scores[places] - self._costs[first + ahead]
        last = np.partition(worth, -seats)[-seats]
        kept = worth >= last - self._rounding_error
        if too_many := np.count_nonzero(kept) - seats:
            close = np.flatnonzero(kept & (worth <= last + self._rounding_error)).tolist()
            close.sort(key=lambda n: self._claim(int(places[n]), int(ahead[n]) + 1))
            kept[close[-too_many:]] = False
        return kept

    def _claim(self, place: int, seat: int) -> tuple[Claim, int]:
        claim = self._terms.claim(int(self._groups[place]), seat, int(self._line.scores[place]))
        return claim, self._line.tie_places[place]
