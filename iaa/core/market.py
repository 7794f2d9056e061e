"""Applicants, programs and the applications between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED, deferred_acceptance
from iaa.core.exact import Bools, Ints, total
from iaa.core.pool import Pool
from iaa.core.shortlists import Applications, ByPriority, ByTerms, ProgramTerms


def levels_by(keys: list[Ints]) -> Ints:
    """Numbers that rise with the keys, the last one foremost, and are equal only where all keys are."""
    order = np.lexsort(keys)
    differs = np.zeros(len(order), dtype=bool)
    for key in keys:
        differs[1:] |= key[order[1:]] != key[order[:-1]]
    levels = np.empty(len(order), dtype=np.int64)
    levels[order] = np.cumsum(differs)
    return levels


@dataclass(frozen=True, eq=False)
class Market:
    """A *placement* gives each person the index of their accepted application, or UNPLACED."""

    people: Pool  # classes, ties and the scale; scores belong to the applications
    codes: list[str]
    names: list[str]  # blank where the files give none
    seats: Ints
    # One entry for each application: person after person, favourite first.
    person: Ints
    program: Ints
    score: Ints
    real_placement: Ints | None = None

    @cached_property
    def titles(self) -> list[str]:
        return [f"{code} {name}".strip() for code, name in zip(self.codes, self.names, strict=True)]

    @cached_property
    def classes(self) -> Ints:
        """For each application."""
        return self.people.classes[self.person]

    @cached_property
    def tie_places(self) -> Ints:
        """For each application, its person's place by the tie rule. Lower goes first."""
        return np.argsort(self.people.ties.order(np.arange(len(self.people))))[self.person]

    @cached_property
    def applications(self) -> Applications:
        return Applications(self.classes.tolist(), self.score.tolist(), self.tie_places.tolist())

    def place_by_score(self, admit_all_tied: bool, half_points: Ints | None = None) -> Ints:
        """Programs rank by score plus any points. Equal sums go to the higher raw score."""
        keys = [self.score]
        if half_points is not None:
            keys.append(2 * self.score + half_points)
        if not admit_all_tied:
            keys.insert(0, -self.tie_places)
        priorities = levels_by(keys).tolist()
        shortlists = [ByPriority(seats, priorities) for seats in self.seats.tolist()]
        return deferred_acceptance(self.person, self.program, shortlists, len(self.people))

    def place_by_terms(self, terms: Sequence[ProgramTerms]) -> Ints:
        pairs = zip(self.seats.tolist(), terms, strict=True)
        shortlists = [ByTerms(seats, policy, self.applications) for seats, policy in pairs]
        return deferred_acceptance(self.person, self.program, shortlists, len(self.people))

    def programs_of(self, placement: Ints) -> Ints:
        return np.where(placement == UNPLACED, UNPLACED, self.program[placement])

    def placed(self, placement: Ints) -> Bools:
        """For each application, whether it is the accepted one."""
        return placement[self.person] == np.arange(len(self.person))

    def placed_counts(self, placement: Ints) -> Ints:
        """For each program."""
        return np.bincount(self.program[self.placed(placement)], minlength=len(self.codes))

    def pooled(self, placement: Ints) -> Bools:
        """For each application, whether its person was placed there, lower or nowhere."""
        accepted = placement[self.person]
        return (accepted == UNPLACED) | (accepted >= np.arange(len(self.person)))

    def pools(self, placement: Ints) -> list[Ints]:
        """For each program, the applications in its pool."""
        pooled = np.flatnonzero(self.pooled(placement))
        pooled = pooled[np.argsort(self.program[pooled], kind="stable")]
        return np.split(pooled, self.program[pooled].searchsorted(np.arange(1, len(self.seats))))

    def pool(self, applications: Ints) -> Pool:
        return replace(self.people.part(self.person[applications]), scores=self.score[applications])

    def own_decrease(self, pool: Ints, chosen: Ints) -> Fraction:
        """In points: the mean of as many of a pool's best scores, less the mean of the chosen applications."""
        if not len(chosen):
            return Fraction(0)
        best = np.sort(self.score[pool])[-len(chosen) :]
        return self.people.scale.points(total(best) - total(self.score[chosen])) / len(chosen)
