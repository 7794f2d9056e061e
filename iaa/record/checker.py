"""Prove a designed list optimal. Plain Python and exact fractions: it shares no code with the solvers.

People are known by their number, counted from 0.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from fractions import Fraction
from hashlib import sha256
from itertools import combinations, product
from typing import NamedTuple


class People(NamedTuple):
    """Each of these has one entry for each person."""

    ids: Sequence[str]
    scores: Sequence[int]  # higher is better
    precedence: Sequence[int]  # from the tie-break columns; lower goes first

    def best_first(self, seed: int) -> list[int]:
        """By score, then by the tie-break columns, and then by lottery."""
        tickets = [sha256(f"{seed}:{name}".encode()).digest() for name in self.ids]
        line = sorted(range(len(tickets)), key=tickets.__getitem__)
        line.sort(key=self.precedence.__getitem__)
        line.sort(key=self.scores.__getitem__, reverse=True)
        return line


class Minimum(NamedTuple):
    name: str
    amount: Fraction
    is_percent: bool
    covers: Sequence[bool]  # for each person

    def short_by(self, admitted: Collection[int], seats: int) -> int:
        """Negative where it has seats to spare."""
        needed = math.ceil(self.amount * seats / 100 if self.is_percent else self.amount)
        return needed - sum(self.covers[person] for person in admitted)


class Question(NamedTuple):
    seats: int
    lam: Fraction  # in the scores' units
    min_class_size: int
    seed: int
    measure: str = "classes"
    population: Mapping[Hashable, int] | None = None
    protected: Collection[Hashable] = ()
    minimums: Sequence[Minimum] = ()


Kind = tuple[int, ...]  # for each minimum, how many of some people count toward it

# What a class adds to D, from its gap and its share of the people.
CONTRIBUTIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "classes": lambda gap, share: abs(gap),
    "people": lambda gap, share: share * abs(gap),
    "furthest": lambda gap, share: share * gap * gap,
}


class Policy:
    """What follows from the people and the question, whoever is admitted. A group is None where a value is blank."""

    def __init__(self, people: People, groups: Sequence[Hashable | None], question: Question) -> None:
        self.scores = people.scores
        self.question = question
        self.line = people.best_first(question.seed)
        self.score_only = set(self.line[: question.seats])

        inside = {group for group, size in Counter(groups).items() if size >= question.min_class_size} - {None}
        self.classes: dict[Hashable, list[int]] = defaultdict(list)  # each best first
        for person in self.line:
            self.classes[groups[person] if groups[person] in inside else None].append(person)
        self.outside = self.classes.pop(None, [])

        by_score = Counter(groups[person] for person in self.score_only)
        self.floors = Counter({group: by_score[group] for group in question.protected if group in inside})
        population = question.population
        self._bases = {group: population[group] if population else len(self.classes[group]) for group in inside}
        self._everyone = sum(self._bases.values()) or 1
        self._target = Fraction(sum(by_score[group] for group in inside), self._everyone)

    def slope(self, group: Hashable, seat: int) -> Fraction:
        """What a class's seat number `seat` adds to D."""
        base = self._bases[group]
        contribution = CONTRIBUTIONS[self.question.measure]
        share = Fraction(base, self._everyone)
        with_it = contribution(Fraction(seat, base) - self._target, share)
        return with_it - contribution(Fraction(seat - 1, base) - self._target, share)

    def kind(self, person: int) -> Kind:
        return tuple(int(minimum.covers[person]) for minimum in self.question.minimums)


def faults(policy: Policy, admitted: set[int]) -> list[str]:
    """What is wrong with the list; nothing if it is optimal."""
    question = policy.question
    found = []
    if len(admitted) != question.seats:
        found.append(f"{len(admitted):,} are admitted for {question.seats:,} seats.")
    if misjudged := sum((person in admitted) != (person in policy.score_only) for person in policy.outside):
        found.append(f"Outside the policy, decisions that score alone would not make: {misjudged:,}.")

    held = {group: len(admitted.intersection(members)) for group, members in policy.classes.items()}
    for group, members in policy.classes.items():
        if not admitted.issuperset(members[: held[group]]):
            found.append(f"In class {group}, somebody is admitted ahead of a better applicant.")
        if held[group] < policy.floors[group]:
            found.append(f"The protected class {group} has fewer seats than by score alone.")

    spare = [-minimum.short_by(admitted, question.seats) for minimum in question.minimums]
    for minimum, seats in zip(question.minimums, spare, strict=True):
        if seats < 0:
            found.append(f"The minimum of {minimum.name} is short by {-seats:,}.")
    return found or _better_exchanges(policy, held, spare)


class Mover(NamedTuple):
    """A class's last admitted, or its first refused."""

    group: Hashable
    kind: Kind
    gain: Fraction  # to the objective, if they leave or join


def _better_exchanges(policy: Policy, held: dict[Hashable, int], spare: list[int]) -> list[str]:
    """The objective is concave in each class's seats, so only moves at the classes' last seats can improve it.

    Without minimums one seat is enough to try. With them, two may have to move together.
    """

    def mover(group: Hashable, seat: int, sign: int) -> Mover:
        person = policy.classes[group][seat - 1]
        worth = policy.scores[person] - policy.question.lam * policy.slope(group, seat)
        return Mover(group, policy.kind(person), sign * worth)

    leavers = [mover(group, seats, -1) for group, seats in held.items() if seats > policy.floors[group]]
    joiners = [mover(group, seats + 1, 1) for group, seats in held.items() if seats < len(policy.classes[group])]
    for size, seats in ((1, "a seat"), (2, "two seats")):
        for leaving, joining in product(_best_teams(leavers, size), _best_teams(joiners, size)):
            lawful = all(
                left <= came + room for left, came, room in zip(leaving.kind, joining.kind, spare, strict=True)
            )
            if lawful and leaving.gain + joining.gain > 0:
                return [f"Moving {seats} from {leaving.group} to {joining.group} would improve the objective."]
    return []


def _best_teams(movers: list[Mover], size: int) -> list[Mover]:
    """So many movers taken as one. The minimums cannot tell apart those of one kind, so the best of each will do."""
    teams = []
    for team in combinations(_best_of_each_kind(movers), size):
        names = " and ".join(f"class {one.group}" for one in team)
        kind = tuple(map(sum, zip(*(one.kind for one in team), strict=True)))
        teams.append(Mover(names, kind, sum((one.gain for one in team), Fraction(0))))
    return _best_of_each_kind(teams)


def _best_of_each_kind(movers: list[Mover]) -> list[Mover]:
    best_last = sorted(movers, key=lambda mover: mover.gain)
    return list({mover.kind: mover for mover in best_last}.values())
