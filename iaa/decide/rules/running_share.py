"""A running share: applicants are called one by one, and a share must hold at every call."""

import math
from collections import deque
from itertools import combinations

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.decide.rules.rule_list import BY_SCORE, RuleList, contenders, tied_with
from iaa.intake.rules.coverage import Coverage
from iaa.settings.rules import RuleRow

Rows = tuple[int, ...]  # some of the rule's rows, by index
_FIRST_ROW: Rows = (0,)


def by_running_share(rows: tuple[RuleRow, ...], coverage: Coverage, seats: int) -> RuleList:
    """At each call, the best applicant covered by every binding row; if there is none, the best of the first row."""
    line = _Line(rows, coverage, seats)
    shares = [_Share(row, line.covered_by((index,))) for index, row in enumerate(rows)]
    labels = {binding: " + ".join(rows[index].label for index in binding) or BY_SCORE for binding in line.queues}
    given_by = []
    for number in range(1, seats + 1):
        binding = tuple([index for index, share in enumerate(shares) if share.binds(number)])
        place = line.call_best(binding)
        if place is None:
            binding = _FIRST_ROW
            place = line.call_best(binding)
        assert place is not None  # the first row binds, so somebody whom it covers still waits
        for share in shares:
            share.called += share.covers[place]
        given_by.append(labels[binding])
    return RuleList(coverage.pool, line.people[line.calls], np.array(given_by, dtype=object), line.last_seat_ties())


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


class _Line:
    """All who could be called, best first. A *place* is an index into `people`.

    A row binds only while it has under its share of the seats, so it never reaches further down than that many
    of those whom it covers. Nobody below is put in the line, which spares most of the lottery's work.
    """

    def __init__(self, rows: tuple[RuleRow, ...], coverage: Coverage, seats: int) -> None:
        self._pool = pool = coverage.pool
        self._covers = [coverage.of(row) for row in rows]
        every_binding = [some for size in range(len(rows) + 1) for some in combinations(range(len(rows)), size)]
        within_reach = np.zeros(len(pool), dtype=bool)
        for binding in every_binding:
            percent = min((rows[index].amount for index in binding), default=100)
            reach = math.ceil(percent * seats / 100)
            within_reach[contenders(pool.scores, self._everyone_covered_by(binding), reach)] = True

        self.people = pool.ties.best_first(np.flatnonzero(within_reach), pool.scores)
        self.queues = {binding: deque(np.flatnonzero(self.covered_by(binding)).tolist()) for binding in every_binding}
        self.calls: list[int] = []
        self._is_called = [False] * len(self.people)
        self._last_call: dict[Rows, int] = {}

    def covered_by(self, binding: Rows) -> Bools:
        """For each place, whether all these rows cover it."""
        return self._everyone_covered_by(binding)[self.people]

    def call_best(self, binding: Rows) -> int | None:
        """Call the best waiting applicant whom all these rows cover, and return their place."""
        queue = self.queues[binding]
        while queue:
            place = queue.popleft()
            if not self._is_called[place]:
                self._is_called[place] = True
                self._last_call[binding] = place
                self.calls.append(place)
                return place
        return None

    def last_seat_ties(self) -> list[Ints]:
        return [
            tied_with(self._pool, self.people[place], self.people[self.covered_by(binding)])
            for binding, place in self._last_call.items()
        ]

    def _everyone_covered_by(self, binding: Rows) -> Bools:
        covered = np.ones(len(self._pool), dtype=bool)
        for index in binding:
            covered &= self._covers[index]
        return covered
