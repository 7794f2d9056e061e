"""Prove a list optimal. Plain Python and exact fractions: it shares no code with the solvers."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from fractions import Fraction
from hashlib import sha256
from typing import NamedTuple


class Person(NamedTuple):
    id: str
    score: int  # higher is better
    group: Hashable | None  # None where an attribute is blank
    precedence: int  # from the tie-break columns; lower goes first
    admitted: bool


def check(people: Sequence[Person], seats: int, lam: Fraction, min_class_size: int, seed: int) -> list[str]:
    """What is wrong with the list; nothing if it is optimal at λ, given in the scores' units."""
    faults = []
    if (admitted := sum(person.admitted for person in people)) != seats:
        faults.append(f"{admitted:,} are admitted for {seats:,} seats.")

    ordered = sorted(people, key=lambda p: (-p.score, p.precedence, sha256(f"{seed}:{p.id}".encode()).digest()))
    sizes = Counter(person.group for person in people)
    classes: dict[Hashable, list[Person]] = defaultdict(list)
    misjudged = 0
    for place, person in enumerate(ordered):
        if person.group is not None and sizes[person.group] >= min_class_size:
            classes[person.group].append(person)
        else:
            misjudged += person.admitted != (place < seats)
    if misjudged:
        faults.append(f"Outside the policy, decisions that score alone would not make: {misjudged:,}.")

    held = {group: sum(person.admitted for person in members) for group, members in classes.items()}
    for group, members in classes.items():
        if not all(person.admitted for person in members[: held[group]]):
            faults.append(f"In class {group}, somebody is admitted ahead of a better applicant.")
    return faults or _better_moves(classes, held, lam)


def _better_moves(classes: dict[Hashable, list[Person]], held: dict[Hashable, int], lam: Fraction) -> list[str]:
    """The objective is concave in each class's seats, so a list that no single move improves is optimal."""
    target = Fraction(sum(held.values()), sum(map(len, classes.values())) or 1)

    def worth(group: Hashable, seat: int) -> Fraction:
        """What a class's seat number `seat` adds to the objective."""
        size = len(classes[group])
        change = abs(Fraction(seat, size) - target) - abs(Fraction(seat - 1, size) - target)
        return classes[group][seat - 1].score - lam * change

    last = {group: worth(group, seats) for group, seats in held.items() if seats}
    following = {group: worth(group, seats + 1) for group, seats in held.items() if seats < len(classes[group])}
    if not last or not following:
        return []
    loser, winner = min(last, key=last.__getitem__), max(following, key=following.__getitem__)
    if following[winner] > last[loser]:
        return [f"Moving a seat from class {loser} to class {winner} would improve the objective."]
    return []
