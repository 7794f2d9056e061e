"""The applications that one program holds while a placement runs, and whom it turns away when it has too many."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from typing import NamedTuple, Protocol

from iaa.core.exact import Ints
from iaa.core.terms import Claim, Terms


class Shortlist(Protocol):
    def consider(self, application: int) -> Sequence[int]:
        """Take one more application, and return those that the program now turns away."""


class ByPriority:
    """Keeps the highest priorities, and everyone who shares that of the last seat, even beyond the seats."""

    def __init__(self, seats: int, priority_of: list[int]) -> None:
        self._seats = seats
        self._priority_of = priority_of
        self._held: dict[int, list[int]] = {}  # applications by priority
        self._priorities: list[int] = []  # a heap of that dictionary's keys
        self._count = 0

    def consider(self, application: int) -> Sequence[int]:
        priority = self._priority_of[application]
        if priority not in self._held:
            self._held[priority] = []
            heappush(self._priorities, priority)
        self._held[priority].append(application)
        self._count += 1

        lowest = self._held[self._priorities[0]]
        if self._count - len(lowest) < self._seats:
            return ()
        self._count -= len(lowest)
        return self._held.pop(heappop(self._priorities))


@dataclass(frozen=True, eq=False)
class ProgramTerms:
    """A program's terms, and the market's classes that they cover. Any other class has a slope of 0."""

    terms: Terms
    classes: Ints

    @cached_property
    def _groups(self) -> dict[int, int]:
        return {own: group for group, own in enumerate(self.classes.tolist())}

    def group_of(self, own_class: int) -> int:
        """A class's number in the terms. All those that they lack share the next number."""
        return self._groups.get(own_class, len(self._groups))


class Applications(NamedTuple):
    """What the terms ask of each application. Plain lists are quicker than arrays to read one at a time."""

    classes: list[int]
    scores: list[int]
    tie_places: list[int]  # lower goes first


class ByTerms:
    """Keeps the best claims under a program's terms.

    Claims weaken down a class, so the weakest of all belongs to some class's last.
    """

    def __init__(self, seats: int, policy: ProgramTerms, applications: Applications) -> None:
        self._free_seats = seats
        self._terms = policy.terms
        self._group_of = policy.group_of
        self._applications = applications
        self._held: dict[int, list[tuple[int, int, int]]] = defaultdict(list)  # for each group a heap, last on top
        self._last_claims: dict[int, tuple[Claim, int, int]] = {}

    def consider(self, application: int) -> Sequence[int]:
        classes, scores, tie_places = self._applications
        group = self._group_of(classes[application])
        heappush(self._held[group], (scores[application], -tie_places[application], application))
        self._weigh_last(group)
        if self._free_seats:
            self._free_seats -= 1
            return ()

        _, _, weakest = max(self._last_claims.values())
        _, _, refused = heappop(self._held[weakest])
        self._weigh_last(weakest)
        return (refused,)

    def _weigh_last(self, group: int) -> None:
        held = self._held[group]
        if not held:
            del self._last_claims[group]
            return
        score, _, application = held[0]
        claim = self._terms.claim(group, seat=len(held), score=score)
        self._last_claims[group] = claim, self._applications.tie_places[application], group
