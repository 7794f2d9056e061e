"""A rule's choice among some rivals. A single list makes it once, and a placement in every program."""

import numpy as np
from numpy.typing import NDArray

from iaa.core.exact import Ints
from iaa.decide.rules.rivals import BY_SCORE, Calls, Queue, Rivals, queue_label
from iaa.decide.rules.running_share import by_running_share
from iaa.errors import InputError, counted
from iaa.settings.rules import Kind, Rule, RuleRow


def choose(rule: Rule, rivals: Rivals, seats: int) -> Calls:
    """A rule of points alone has no row of seats, so all its seats go by merit."""
    if rule.kind is Kind.RUNNING_SHARE:
        return by_running_share(rule.rows_of(Kind.RUNNING_SHARE), rivals, seats)
    return by_seats(rule.rows_of(Kind.SEATS), rivals, seats)


def by_seats(rows: tuple[RuleRow, ...], rivals: Rivals, seats: int) -> Calls:
    """Rows are filled from the top. Then their unfilled seats are offered on, and all that is left goes by merit."""
    places = _Seats(rivals, seats)
    counts = [row.seats(seats) for row in rows]
    # Rounding can ask for a few seats too many. The last rows then get fewer, but not one that says “at least”.
    promised = sum(count for row, count in zip(rows, counts, strict=True) if row.rounds_up)
    unfilled = []
    for row, count in zip(rows, counts, strict=True):
        if row.rounds_up:
            promised -= count
        room = places.free if row.rounds_up else max(places.free - promised, 0)
        unfilled.append(places.fill((row,), min(count, room)))

    by_number = {row.number: row for row in rows}
    empty = 0
    for row, left in zip(rows, unfilled, strict=True):
        for number in row.unfilled_to:
            left = places.fill((by_number[number],), left)
        if row.leaves_empty:
            empty += left

    places.fill((), max(places.free - empty, 0))
    return places.as_calls({row: left for row, left in zip(rows, unfilled, strict=True) if left})


class _Seats:
    """The seats, while they are being given out."""

    def __init__(self, rivals: Rivals, seats: int) -> None:
        self.free = seats
        self._rivals = rivals
        self._waiting = np.ones(len(rivals.merits), dtype=bool)
        self._queues: list[Queue] = []
        self._called: list[Ints] = [np.empty(0, dtype=np.int64)]
        self._through: list[int] = [0]

    def fill(self, queue: Queue, count: int) -> int:
        """Admit the best of a queue who are not yet admitted. Returns how many of the seats stay unfilled."""
        count = min(count, self.free)
        if not count:
            return 0
        called = self._rivals.best(self._waiting & self._rivals.covered_by(queue), count)
        self._waiting[called] = False
        if queue not in self._queues:
            self._queues.append(queue)
        self._called.append(called)
        self._through.append(self._queues.index(queue))
        used = min(len(called), count)  # those who get in by a tie use up no other seat
        self.free -= used
        return count - used

    def as_calls(self, unfilled: dict[RuleRow, int]) -> Calls:
        through = np.repeat(self._through, list(map(len, self._called)))
        return Calls(np.concatenate(self._called), self._queues, through, unfilled)


def given_by(rule: Rule, rivals: Rivals, calls: Calls) -> NDArray[np.object_]:
    """For each call, the label of the row that gave the seat. Where none did, those of the person's points."""
    labels = np.array([queue_label(queue) if queue else "" for queue in calls.queues], dtype=object)[calls.through]
    by_merit = labels == ""
    for row in rule.rows_of(Kind.POINTS):
        helped = by_merit & rivals.covers(row)[calls.called]
        labels[helped] = [f"{others} + {row.label}" if others else row.label for others in labels[helped]]
    labels[labels == ""] = BY_SCORE
    return labels


def check_fits(rule: Rule, seats: int) -> None:
    shares = rule.rows_of(Kind.RUNNING_SHARE)
    if len(shares) > 2:
        cause = f"Row {shares[2].number} of the rule: a running share has one or two rows."
        raise InputError(cause, "Remove the others.")
    rows = rule.rows_of(Kind.SEATS)
    if sum(row.exact_seats(seats) for row in rows) <= seats:
        return  # any excess comes from rounding alone, as with two halves of an odd number
    total = 0
    for row in rows:
        total += row.seats(seats)
        if total > seats:
            raise InputError(
                f"Row {row.number} of the rule: it brings the rule's seats to {total:,}, "
                f"out of {counted(seats, 'seat')} in all.",
                "Lower a row's seats, or write them as per cents that add up to 100% at most.",
            )
