"""Applicants, programs and the applications between them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from iaa.core.deferred_acceptance import deferred_acceptance
from iaa.core.exact import Bools, Ints
from iaa.core.pool import Pool

UNPLACED = -1


def levels_by(keys: list[Ints]) -> Ints:
    """Numbers that rise with the keys, the last one foremost, and are equal only where all keys are."""
    order = np.lexsort(keys)
    levels = np.empty(len(order), dtype=np.int64)
    levels[order] = np.cumsum(np.any([np.diff(key[order], prepend=0) != 0 for key in keys], axis=0))
    return levels


@dataclass(frozen=True, eq=False)
class Market:
    """A *placement* gives each person the index of their accepted application, or UNPLACED."""

    people: Pool  # classes, ties and the scale; scores belong to the applications
    codes: list[str]
    titles: list[str]
    seats: Ints
    # One entry for each application: person after person, favourite first.
    person: Ints
    program: Ints
    score: Ints
    real_placement: Ints | None = None

    @cached_property
    def _tie_places(self) -> Ints:
        return np.argsort(self.people.ties.order(np.arange(len(self.people))))

    def place(self, admit_all_tied: bool, half_points: Ints | None = None) -> Ints:
        """Deferred acceptance on score plus points. Equal sums go to the higher raw score."""
        keys = [self.score]
        if half_points is not None:
            keys.append(2 * self.score + half_points)
        if not admit_all_tied:
            keys.insert(0, -self._tie_places[self.person])
        first_choice = self.person.searchsorted(np.arange(len(self.people) + 1))
        return deferred_acceptance(first_choice, self.program, levels_by(keys), self.seats)

    def programs_of(self, placement: Ints) -> Ints:
        return np.where(placement >= 0, self.program[placement], UNPLACED)

    def placed(self, placement: Ints) -> Bools:
        """For each application, whether it is the accepted one."""
        return placement[self.person] == np.arange(len(self.person))

    def pooled(self, placement: Ints) -> Bools:
        """For each application, whether its person was placed there, lower or nowhere."""
        accepted = placement[self.person]
        return (accepted < 0) | (accepted >= np.arange(len(self.person)))

    def pools(self, placement: Ints) -> list[Ints]:
        """For each program, the applications in its pool."""
        pooled = np.flatnonzero(self.pooled(placement))
        pooled = pooled[np.argsort(self.program[pooled], kind="stable")]
        return np.split(pooled, self.program[pooled].searchsorted(np.arange(1, len(self.seats))))

    def pool(self, applications: Ints) -> Pool:
        return replace(self.people.part(self.person[applications]), scores=self.score[applications])
