"""Whom a rule calls, read literally. Plain Python and exact fractions: it shares no code with the engine.

People are known by their number. A *line* is some of them, best first.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, filterfalse, islice, takewhile
from typing import NamedTuple


class Row(NamedTuple):
    number: int
    kind: str  # points, seats or running_share
    amount: Fraction  # points are in the scores' units, where higher is better
    covers: Sequence[bool]  # for each person
    is_percent: bool = False
    rounds_up: bool = False
    unfilled_to: Sequence[int] = ()
    leaves_empty: bool = False

    def seats(self, total: int) -> int:
        exact = self.amount * total / 100 if self.is_percent else self.amount
        return math.ceil(exact) if self.rounds_up else math.floor(exact + Fraction(1, 2))


GivenBy = tuple[int, ...]  # the numbers of the rows that gave a seat; none where it went by score
Calls = dict[int, GivenBy]  # in the order of the calls
Tied = Callable[[int, int], bool]


def with_points(rows: Sequence[Row], line: list[int], scores: Sequence[int] | Mapping[int, int]) -> list[int]:
    """A line by score and the tie rule, put in order by score and points. Equal sums keep their order."""
    points = [row for row in rows if row.kind == "points"]
    if not points:
        return line
    finer = math.lcm(*(row.amount.denominator for row in points))
    sums = [scores[person] * finer for person in line]
    for row in points:
        added = int(row.amount * finer)
        sums = [total + added if row.covers[person] else total for person, total in zip(line, sums, strict=True)]
    return [line[place] for place in sorted(range(len(line)), key=sums.__getitem__, reverse=True)]


def called(rows: Sequence[Row], line: list[int], seats: int, withdrawn: set[int] | None = None) -> Calls:
    """The rule's list, from a line that has had its points. A running share keeps its order through withdrawals."""
    gone = withdrawn or set()
    if shares := [row for row in rows if row.kind == "running_share"]:
        return dict(islice((call for call in call_order(shares, line) if call[0] not in gone), seats))
    return by_seats(rows, [person for person in line if person not in gone] if gone else line, seats)


def by_seats(rows: Sequence[Row], line: list[int], seats: int, tied: Tied | None = None) -> Calls:
    """Rows are filled from the top, their unfilled seats are passed on, and the rest go by score.

    Given `tied`, all who tie at a row's last seat get in, and use up no other seat.
    """
    rows = [row for row in rows if row.kind == "seats"]
    calls: Calls = {}
    free = seats

    def fill(row: Row | None, count: int) -> int:
        """Returns how many of these seats stay unfilled."""
        nonlocal free
        count = max(min(count, free), 0)
        covered = line if row is None else filter(row.covers.__getitem__, line)
        waiting = filterfalse(calls.__contains__, covered)
        chosen = list(islice(waiting, count))
        also = list(takewhile(lambda person: tied(person, chosen[-1]), waiting)) if tied and chosen else []
        calls.update(dict.fromkeys(chosen + also, () if row is None else (row.number,)))
        free -= len(chosen)
        return count - len(chosen)

    unfilled = []
    for index, row in enumerate(rows):
        # Rounding can ask for more seats than there are. An “at least” row is then the last to go short.
        promised = 0 if row.rounds_up else sum(later.seats(seats) for later in rows[index + 1 :] if later.rounds_up)
        unfilled.append(fill(row, min(row.seats(seats), free - promised)))

    by_number = {row.number: row for row in rows}
    empty = 0
    for row, left in zip(rows, unfilled, strict=True):
        for number in row.unfilled_to:
            left = fill(by_number[number], left)
        if row.leaves_empty:
            empty += left
    fill(None, free - empty)
    return calls


def call_order(shares: Sequence[Row], line: list[int]) -> Iterator[tuple[int, GivenBy]]:
    """Everyone in the line, as a running share calls them."""
    done: set[int] = set()
    queues: dict[GivenBy, Iterator[int]] = {}  # of those who wait and whom all these rows cover
    for size in range(len(shares) + 1):
        for rows in combinations(shares, size):
            queue: Iterator[int] = iter(line)
            for row in rows:
                queue = filter(row.covers.__getitem__, queue)
            queues[tuple(row.number for row in rows)] = filterfalse(done.__contains__, queue)

    covered = [sum(map(row.covers.__getitem__, line)) for row in shares]
    percents = [row.amount.as_integer_ratio() for row in shares]
    so_far = [0] * len(shares)
    for number in range(1, len(line) + 1):
        binding: GivenBy = ()
        for index, (numerator, denominator) in enumerate(percents):
            if so_far[index] < covered[index] and 100 * so_far[index] * denominator < numerator * number:
                binding += (shares[index].number,)
        person = next(queues[binding], None)
        if person is None:
            binding = (shares[0].number,)
            person = next(queues[binding])
        done.add(person)
        for index, row in enumerate(shares):
            so_far[index] += row.covers[person]
        yield person, binding


def faults(calls: Calls, claimed: Calls) -> list[str]:
    """What is wrong with a list that claims to be the rule's."""
    wrongs = {
        "Admitted, though the rule does not call them": claimed.keys() - calls.keys(),
        "Refused, though the rule calls them": calls.keys() - claimed.keys(),
        "Admitted through another row than the rule gives": {p for p in calls if claimed.get(p, calls[p]) != calls[p]},
    }
    found = [f"{wrong}: {len(people):,}." for wrong, people in wrongs.items() if people]
    if not found and list(calls) != list(claimed):
        found.append("The admitted are not called in the rule's order.")
    return found
