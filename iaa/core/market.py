"""Applicants, programs and the applications between them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED, Choose, deferred_acceptance
from iaa.core.exact import Bools, Ints, total
from iaa.core.pool import Pool
from iaa.core.shortlists import ByTerms, Line, ProgramTerms, by_priority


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
    standing: Bools  # false once its person has withdrawn, or settled for a lower choice
    kinds: Ints  # for each person; programs treat those of one kind alike, but for their scores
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
    def places(self) -> Ints:
        """For each application, its place by score and then by the tie rule. Lower goes first."""
        return levels_by([self.tie_places, -self.score])

    @cached_property
    def _queues(self) -> Ints:
        return levels_by([self.kinds[self.person], self.program])

    @cached_property
    def _lines(self) -> tuple[list[Line], Ints]:
        """Each program's line, and each application's position in all of them, put end to end."""
        order = np.lexsort((self.places, self.classes, self.program))
        lines = []
        start = 0
        for own in self.by_program(order):
            lines.append(Line(start, self.classes[own], self.score[own], self.tie_places[own]))
            start += len(own)
        return lines, np.argsort(order)

    def place(self, choose: Sequence[Choose]) -> Ints:
        """Given each program's way to choose."""
        accepted = deferred_acceptance(self.person, self.program, self._queues, self.score, self.standing, choose)
        placement = np.full(len(self.people), UNPLACED)
        placement[self.person[accepted]] = accepted
        return placement

    def by_score(self, admit_all_tied: bool, half_points: Ints | None = None) -> list[Choose]:
        """With any `half_points`, programs by classes, added to it. Equal sums go to the better score."""
        priorities = self.score if admit_all_tied else -self.places
        if half_points is not None:
            priorities = levels_by([priorities, 2 * self.score + half_points[self.program, self.classes]])
        return [partial(by_priority, seats, priorities) for seats in self.seats.tolist()]

    def by_terms(self, program: int, policy: ProgramTerms) -> Choose:
        lines, positions = self._lines
        return ByTerms(int(self.seats[program]), policy, lines[program], positions, len(self.people.labels))

    def without(self, leaving: Bools) -> "Market":
        """The same market, once these applications no longer stand."""
        remaining = replace(self, standing=self.standing & ~leaving, real_placement=None)
        vars(remaining).update(vars(self) | vars(remaining))  # nothing that is cached depends on who stands
        return remaining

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
        return self.standing & ((accepted == UNPLACED) | (accepted >= np.arange(len(self.person))))

    def pools(self, placement: Ints) -> list[Ints]:
        """For each program, the applications in its pool."""
        return self.by_program(np.flatnonzero(self.pooled(placement)))

    def by_program(self, applications: Ints) -> list[Ints]:
        """For each program its own, in the order given."""
        applications = applications[np.argsort(self.program[applications], kind="stable")]
        return np.split(applications, self.program[applications].searchsorted(np.arange(1, len(self.seats))))

    def pool(self, applications: Ints) -> Pool:
        return replace(self.people.part(self.person[applications]), scores=self.score[applications])

    def own_decrease(self, pool: Ints, chosen: Ints) -> Fraction:
        """In points: the mean of as many of a pool's best scores, less the mean of the chosen applications."""
        if len(chosen) in (0, len(pool)):
            return Fraction(0)
        best = np.sort(self.score[pool])[-len(chosen) :]
        return self.people.scale.points(total(best) - total(self.score[chosen])) / len(chosen)
