"""Prove a list optimal. Plain Python and exact fractions: it shares no code with the solvers."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from fractions import Fraction
from hashlib import sha256
from typing import NamedTuple


class Person(NamedTuple):
    id: str
    score: int  # higher is better
    group: Hashable | None  # None where an attribute is blank
    precedence: int  # from the tie-break columns; lower goes first
    admitted: bool


class Question(NamedTuple):
    seats: int
    lam: Fraction  # in the scores' units
    min_class_size: int
    seed: int
    measure: str = "classes"
    population: Mapping[Hashable, int] | None = None
    protected: Collection[Hashable] = ()


Classes = dict[Hashable, list[Person]]  # each best first

# What a class adds to D, from its gap and its share of the people.
CONTRIBUTIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "classes": lambda gap, share: abs(gap),
    "people": lambda gap, share: share * abs(gap),
    "furthest": lambda gap, share: share * gap * gap,
}


def check(people: Sequence[Person], question: Question) -> list[str]:
    """What is wrong with the list; nothing if it is optimal."""
    faults = []
    if (admitted := sum(person.admitted for person in people)) != question.seats:
        faults.append(f"{admitted:,} are admitted for {question.seats:,} seats.")

    def merit(person: Person) -> tuple[int, int, bytes]:
        return -person.score, person.precedence, sha256(f"{question.seed}:{person.id}".encode()).digest()

    sizes = Counter(person.group for person in people)
    classes: Classes = defaultdict(list)
    floors: Counter[Hashable] = Counter()
    misjudged = 0
    for place, person in enumerate(sorted(people, key=merit)):
        by_score_alone = place < question.seats
        if person.group is not None and sizes[person.group] >= question.min_class_size:
            classes[person.group].append(person)
            if by_score_alone and person.group in question.protected:
                floors[person.group] += 1
        elif person.admitted != by_score_alone:
            misjudged += 1
    if misjudged:
        faults.append(f"Outside the policy, decisions that score alone would not make: {misjudged:,}.")

    held = {group: sum(person.admitted for person in members) for group, members in classes.items()}
    for group, members in classes.items():
        if not all(person.admitted for person in members[: held[group]]):
            faults.append(f"In class {group}, somebody is admitted ahead of a better applicant.")
        if held[group] < floors[group]:
            faults.append(f"The protected class {group} has fewer seats than by score alone.")
    return faults or _better_moves(classes, held, floors, question)


def _better_moves(
    classes: Classes, held: dict[Hashable, int], floors: Counter[Hashable], question: Question
) -> list[str]:
    """The objective is concave in each class's seats, so a list that no single move improves is optimal."""
    bases = {group: len(members) for group, members in classes.items()}
    if question.population:
        bases = {group: question.population[group] for group in classes}
    everyone = sum(bases.values()) or 1
    target = Fraction(sum(held.values()), everyone)

    def contribution(group: Hashable, seats: int) -> Fraction:
        return CONTRIBUTIONS[question.measure](Fraction(seats, bases[group]) - target, Fraction(bases[group], everyone))

    def worth(group: Hashable, seat: int) -> Fraction:
        """What a class's seat number `seat` adds to the objective."""
        return classes[group][seat - 1].score - question.lam * (
            contribution(group, seat) - contribution(group, seat - 1)
        )

    last = {group: worth(group, seats) for group, seats in held.items() if seats > floors[group]}
    following = {group: worth(group, seats + 1) for group, seats in held.items() if seats < len(classes[group])}
    if not last or not following:
        return []
    loser = min(last, key=last.__getitem__)
    winner = max(following, key=following.__getitem__)
    if following[winner] > last[loser]:
        return [f"Moving a seat from class {loser} to class {winner} would improve the objective."]
    return []
