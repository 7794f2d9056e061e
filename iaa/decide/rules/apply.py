"""A rule's list. Each kind is one function, which follows its definition in docs/rules.md."""

import math
from fractions import Fraction

import numpy as np

from iaa.core.exact import MAX_UNITS, Ints
from iaa.core.pool import Pool
from iaa.decide.rules.rule_list import BY_SCORE, RuleList, contenders, tied_with
from iaa.decide.rules.running_share import by_running_share
from iaa.errors import InputError, counted
from iaa.intake.rules.coverage import Coverage
from iaa.settings.rules import Kind, Rule, RuleRow


def apply_rule(rule: Rule, coverage: Coverage, seats: int) -> RuleList:
    coverage.check(rule)
    kinds = {Kind.POINTS: by_points, Kind.SEATS: by_seats, Kind.RUNNING_SHARE: by_running_share}
    return kinds[rule.kind](rule.rows, coverage, seats)


def by_points(rows: tuple[RuleRow, ...], coverage: Coverage, seats: int) -> RuleList:
    """Points are added to the score of everyone covered, and rows add up. Equal sums go to the better score."""
    pool = coverage.pool
    sums, added = _in_whole_numbers(pool, rows)
    for row, points in zip(rows, added, strict=True):
        sums += points * coverage.of(row)

    everyone = np.ones(len(pool), dtype=bool)
    by_score = pool.ties.best_first(contenders(sums, everyone, seats), pool.scores)
    by_sum = by_score[np.argsort(-sums[by_score], kind="stable")]
    called = by_sum[:seats]

    given_by = np.full(seats, "", dtype=object)
    for row in rows:
        covered = coverage.of(row)[called]
        given_by[covered] = [f"{others} + {row.label}" if others else row.label for others in given_by[covered]]
    given_by[given_by == ""] = BY_SCORE
    last = called[-1]
    return RuleList(pool, called, given_by, [tied_with(pool, last, by_sum[sums[by_sum] == sums[last]])])


def by_seats(rows: tuple[RuleRow, ...], coverage: Coverage, seats: int) -> RuleList:
    """Rows are filled from the top. Then their unfilled seats are offered on, and all that is left goes by score."""
    _check_seats_exist(rows, seats)
    places = _Seats(coverage, seats)
    unfilled = {row: places.fill(row, row.seats(seats)) for row in rows}

    by_number = {row.number: row for row in rows}
    for row, left in unfilled.items():
        for number in row.unfilled_to:
            left = places.fill(by_number[number], left)

    places.fill(RuleRow(0, BY_SCORE, (), Kind.SEATS, Fraction(0)), places.free)
    return places.as_list({row: left for row, left in unfilled.items() if left})


class _Seats:
    """The seats, while they are being given out."""

    def __init__(self, coverage: Coverage, seats: int) -> None:
        self.free = seats
        self._coverage, self._pool = coverage, coverage.pool
        self._waiting = np.ones(len(self._pool), dtype=bool)
        self._called: list[Ints] = []
        self._labels: list[str] = []
        self._ties: list[Ints] = []

    def fill(self, row: RuleRow, count: int) -> int:
        """Admit the best covered applicants not yet admitted. Returns how many of the seats stay unfilled."""
        count = min(count, self.free)  # per cents that round up can add up to a few too many
        if not count:
            return 0
        pool = self._pool
        line = pool.ties.best_first(contenders(pool.scores, self._waiting & self._coverage.of(row), count), pool.scores)
        called = line[:count]
        if len(line) > count:
            self._ties.append(tied_with(pool, called[-1], line))
        self._waiting[called] = False
        self._called.append(called)
        self._labels.append(row.label)
        self.free -= len(called)
        return count - len(called)

    def as_list(self, unfilled: dict[RuleRow, int]) -> RuleList:
        given_by = np.repeat(np.array(self._labels, dtype=object), list(map(len, self._called)))
        return RuleList(self._pool, np.concatenate(self._called), given_by, self._ties, unfilled)


def _check_seats_exist(rows: tuple[RuleRow, ...], seats: int) -> None:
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


def _in_whole_numbers(pool: Pool, rows: tuple[RuleRow, ...]) -> tuple[Ints, list[int]]:
    """The scores and each row's points, in a unit small enough for both. Sums are then exact."""
    added = [pool.scale.sign * pool.scale.units(row.amount) for row in rows]
    finer = math.lcm(*(points.denominator for points in added))
    largest = Fraction(max(int(np.abs(pool.scores).max()), 1))
    for row, points in zip(rows, added, strict=True):
        largest += abs(points)
        if largest * finer >= 4 * MAX_UNITS:
            raise InputError(
                f"Row {row.number} of the rule: its points and the scores have too many digits to add exactly.",
                "Give smaller points, or fewer decimals.",
            )
    return pool.scores * finer, [int(points * finer) for points in added]
