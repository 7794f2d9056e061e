"""Prove a round of later offers. Plain Python and exact fractions: it shares no code with the engine."""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from iaa.record.checker import Kind, Policy


class Vacated(NamedTuple):
    """A round after its withdrawals, and before its offers."""

    holders: set[int]
    withdrawn: set[int]  # in any round so far
    seats: int

    def waits(self, person: int) -> bool:
        return person not in self.holders and person not in self.withdrawn


def faults(vacated: Vacated, next_in_line: Iterable[int], holders: set[int]) -> list[str]:
    """What is wrong with those who hold an offer after the round."""
    due = set(islice(filter(vacated.waits, next_in_line), max(vacated.seats - len(vacated.holders), 0)))
    wrongs = {
        "offers taken back": vacated.holders - holders,
        "offers made out of turn": holders - vacated.holders - due,
        "applicants next in line who got no offer": due - holders,
    }
    return [f"{wrong}: {len(people):,}." for wrong, people in wrongs.items() if people]


class Claim(NamedTuple):
    """Of the first who waits in a class. The lowest is the best."""

    has_its_floor: bool
    minus_worth: Fraction  # score − λ·slope, negated
    slope: Fraction
    place: int  # by score and the tie rule
    person: int


def next_in_line(policy: Policy, vacated: Vacated) -> Iterator[int]:
    """Under a designed policy: first who counts toward the most unmet minimums, and then the best claim."""
    places = {person: place for place, person in enumerate(policy.line)}

    def claims(group: Hashable, members: list[int]) -> Iterator[Claim]:
        held = len(vacated.holders.intersection(members))
        for seat, person in enumerate(filter(vacated.waits, members), start=held + 1):
            slope = Fraction(0) if group is None else policy.slope(group, seat)
            worth = policy.scores[person] - policy.question.lam * slope
            yield Claim(seat > policy.floors[group], -worth, slope, places[person], person)

    # Members of a class count toward the same minimums. Those outside the policy may each count toward others.
    by_kind: dict[Kind, list[Iterator[Claim]]] = defaultdict(list)
    for group, members in policy.classes.items():
        by_kind[policy.kind(members[0])].append(claims(group, members))
    outside: dict[Kind, list[int]] = defaultdict(list)
    for person in policy.outside:
        outside[policy.kind(person)].append(person)
    for kind, members in outside.items():
        by_kind[kind].append(claims(None, members))

    queues = {kind: heapq.merge(*of_classes) for kind, of_classes in by_kind.items()}
    first = {kind: claim for kind, queue in queues.items() if (claim := next(queue, None))}
    short_by = [minimum.short_by(vacated.holders, vacated.seats) for minimum in policy.question.minimums]

    def priority(kind: Kind) -> tuple[int, Claim]:
        unmet = sum(counts for counts, short in zip(kind, short_by, strict=True) if short > 0)
        return -unmet, first[kind]

    while first:
        kind = min(first, key=priority)
        yield first.pop(kind).person
        short_by = [short - counts for counts, short in zip(kind, short_by, strict=True)]
        if claim := next(queues[kind], None):
            first[kind] = claim
