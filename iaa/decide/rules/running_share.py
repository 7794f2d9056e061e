"""A running share: applicants are called one by one, and a share must hold at every call."""

import math
from itertools import combinations, filterfalse

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.decide.rules.rivals import Calls, Queue, Rivals
from iaa.settings.rules import RuleRow

_FIRST_ROW = (0,)  # a *binding* is the rows that bind, by index


def by_running_share(rows: tuple[RuleRow, ...], rivals: Rivals, seats: int) -> Calls:
    """At each call, the best applicant covered by every binding row; if there is none, the best of the first row."""
    bindings = [some for size in range(len(rows) + 1) for some in combinations(range(len(rows)), size)]
    queues = [tuple(rows[index] for index in binding) for binding in bindings]
    line = _within_reach(queues, rivals, seats)
    shares = [_Share(row, rivals.covers(row)[line]) for row in rows]
    is_called = [False] * len(line)
    waiting = {}  # for each binding, the places in the line that it covers; it skips those called meanwhile
    for binding, queue in zip(bindings, queues, strict=True):
        covered = np.flatnonzero(rivals.covered_by(queue)[line])
        waiting[binding] = filterfalse(is_called.__getitem__, covered.tolist())

    places, through = [], []
    for number in range(1, min(seats, len(line)) + 1):
        binding = tuple([index for index, share in enumerate(shares) if share.binds(number)])
        place = next(waiting[binding], None)
        if place is None:
            binding = _FIRST_ROW  # it binds, so somebody whom it covers still waits
            place = next(waiting[binding])
        is_called[place] = True
        for share in shares:
            share.called += share.covers[place]
        places.append(place)
        through.append(bindings.index(binding))
    return Calls(line[places], queues, np.array(through, dtype=np.int64))


def _within_reach(queues: list[Queue], rivals: Rivals, seats: int) -> Ints:
    """The line of all who could be called, best first.

    A row binds only while it has under its share of the seats, so it never reaches further down than that many
    of those whom it covers. Nobody below is put in the line, which spares most of the lottery's work.
    """
    within_reach = np.zeros(len(rivals.merits), dtype=bool)
    for queue in queues:
        percent = min((row.amount for row in queue), default=100)
        within_reach[rivals.contenders(rivals.covered_by(queue), math.ceil(percent * seats / 100))] = True
    return rivals.best_first(np.flatnonzero(within_reach))


class _Share:
    """One row, while the calls are made."""

    def __init__(self, row: RuleRow, covers: Bools) -> None:
        self.covers: list[bool] = covers.tolist()  # for each place in the line
        self.called = 0
        self._covered = int(covers.sum())
        self._numerator, self._denominator = (row.amount / 100).as_integer_ratio()

    def binds(self, number: int) -> bool:
        """Whether somebody whom it covers still waits, and its called are under its share of this many calls."""
        return self.called < self._covered and self.called * self._denominator < self._numerator * number
