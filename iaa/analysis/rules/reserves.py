"""The two ways to count a reserve. They differ greatly, and people confuse them."""

from dataclasses import replace
from enum import StrEnum
from fractions import Fraction

from iaa.settings.rules import Kind, Rule, RuleRow

# Shares that were rounded to be published add up to a little under 100%, and are still meant to be all seats.
_NEARLY_ALL = Fraction(99, 100)


class Counting(StrEnum):
    AS_WRITTEN = "As written"
    MINIMUM = "Minimum guarantee"
    OVER_AND_ABOVE = "Over and above"


def countings(rule: Rule, seats: int) -> dict[Counting, Rule]:
    """The rule as it is written, and then the other ways to count its reserves, if it has any."""
    reserves = [row for row in rule.rows_of(Kind.SEATS) if row.conditions]
    open_seats = seats - sum(row.seats(seats) for row in reserves)
    if not reserves or open_seats <= 0 or sum(row.exact_seats(seats) for row in reserves) > _NEARLY_ALL * seats:
        return {Counting.AS_WRITTEN: rule}

    # Open rows are emptied and not dropped, as another row may pass its unfilled seats to one.
    minimum = tuple(replace(row, amount=Fraction(0)) if _is_open(row) else row for row in rule.rows)
    open_row = RuleRow(0, "open seats", (), Kind.SEATS, Fraction(open_seats))
    others = {Counting.MINIMUM: Rule(minimum), Counting.OVER_AND_ABOVE: Rule((open_row, *minimum))}
    written = _as_written(rule.rows_of(Kind.SEATS), seats, open_seats)
    others.pop(written, None)
    return {written: rule, **others}


def _is_open(row: RuleRow) -> bool:
    return row.kind is Kind.SEATS and not row.conditions


def _as_written(rows: tuple[RuleRow, ...], seats: int, open_seats: int) -> Counting:
    reserves = [index for index, row in enumerate(rows) if row.conditions]

    def open_seats_above(index: int) -> int:
        return sum(row.seats(seats) for row in rows[:index] if _is_open(row))

    if open_seats_above(reserves[-1]) == 0:
        return Counting.MINIMUM
    if open_seats_above(reserves[0]) >= open_seats:
        return Counting.OVER_AND_ABOVE
    return Counting.AS_WRITTEN
