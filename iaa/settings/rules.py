"""A rule in force, as its table writes it."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction

from iaa.errors import require

OUTSIDE = "(outside)"  # as a value: those outside the policy
EITHER = "|"


class Kind(StrEnum):
    """What a rule does. The value is the name of the column that says so."""

    POINTS = "points"
    SEATS = "seats"
    RUNNING_SHARE = "running_share"


@dataclass(frozen=True)
class Condition:
    """One filled cell that says whom a row covers."""

    column: str
    values: str  # as typed: one value, or several with | between them


@dataclass(frozen=True)
class RuleRow:
    number: int  # in the file
    label: str
    conditions: tuple[Condition, ...]  # all must hold; with none, the row covers anyone
    kind: Kind
    amount: Fraction = Fraction(0)  # points, seats or a per cent
    is_percent: bool = False
    unfilled_to: tuple[int, ...] = ()  # the numbers of other rows
    rounds_up: bool = False  # its seats are written like “at least 40%”
    leaves_empty: bool = False  # its unfilled seats go to nobody
    seats_column: str = ""  # in a placement: the column of the programs' file that gives its seats
    programs: tuple[str, ...] = ()  # in a placement: the only programs that it is for

    def __post_init__(self) -> None:
        """A table is checked as it is read, but a rule can also come from a record."""
        if self.kind is Kind.POINTS:
            usable = not self.is_percent and 10**99 % self.amount.denominator == 0  # a third has no last decimal
        elif self.is_percent:
            usable = 0 <= self.amount <= 100
        else:
            usable = self.amount == 0 or (self.kind is Kind.SEATS and self.amount > 0 and self.amount % 1 == 0)
        require(usable, f"Row {self.number} of the rule cannot have {self.amount} as its {self.kind}.", "Correct it.")

    def exact_seats(self, total: int) -> Fraction:
        return self.amount * total / 100 if self.is_percent else self.amount

    def seats(self, total: int) -> int:
        """Its count, or its per cent of all seats: rounded half up, or up where it says “at least”."""
        if not self.is_percent:
            return int(self.amount)
        exact = self.exact_seats(total)
        return math.ceil(exact) if self.rounds_up else math.floor(exact + Fraction(1, 2))


@dataclass(frozen=True)
class Rule:
    rows: tuple[RuleRow, ...]

    def __post_init__(self) -> None:
        fix = "Read the rule from its table again."
        require(len({row.number for row in self.rows}) == len(self.rows), "Two rows of the rule have one number.", fix)
        of_seats = {row.number for row in self.rows_of(Kind.SEATS)}
        require(not (of_seats and self.rows_of(Kind.RUNNING_SHARE)), "The rule mixes seats and running shares.", fix)
        takers = {number for row in self.rows for number in row.unfilled_to}
        require(takers <= of_seats, "The rule passes unfilled seats to a row that has no seats.", fix)

    @property
    def kind(self) -> Kind:
        """How the seats are given out. Rows of points may stand beside rows of another kind."""
        return next((row.kind for row in self.rows if row.kind is not Kind.POINTS), Kind.POINTS)

    def rows_of(self, kind: Kind) -> tuple[RuleRow, ...]:
        return tuple(row for row in self.rows if row.kind is kind)

    def for_program(self, names: Collection[str], seats_in: Mapping[str, int]) -> "Rule":
        """As one program applies it, given what the rule may call it, and its cells of `seats_columns`."""
        own = [row for row in self.rows if not row.programs or any(name in names for name in row.programs)]
        numbers = {row.number for row in own}
        rows = []
        for row in own:
            amount = Fraction(seats_in[row.seats_column]) if row.seats_column else row.amount
            unfilled_to = tuple(number for number in row.unfilled_to if number in numbers)
            rows.append(replace(row, amount=amount, unfilled_to=unfilled_to, seats_column="", programs=()))
        return Rule(tuple(rows))

    @property
    def seats_columns(self) -> list[str]:
        """The columns of the programs' file that it names."""
        return list(dict.fromkeys(row.seats_column for row in self.rows if row.seats_column))

    @property
    def conditions(self) -> list[Condition]:
        """Of all its rows, each once."""
        return list(dict.fromkeys(condition for row in self.rows for condition in row.conditions))

    @property
    def columns(self) -> list[str]:
        """The applicants' columns that it names."""
        return list(dict.fromkeys(condition.column for condition in self.conditions))

    @property
    def names_the_outside(self) -> bool:
        return any(OUTSIDE in condition.values.casefold() for condition in self.conditions)
