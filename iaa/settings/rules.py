"""A rule in force, as its table writes it."""

import math
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

LABEL = "label"
UNFILLED_TO = "unfilled_to"
OUTSIDE = "(outside)"  # as a value: those outside the policy
EITHER = "|"
# Before a column's name, where the applicants' file has one called like the table's own, such as label.
APPLICANTS_OWN = "applicant:"


class Kind(StrEnum):
    """What a rule does. The value is the name of the column that says so."""

    POINTS = "points"
    SEATS = "seats"
    RUNNING_SHARE = "running_share"


OWN_COLUMNS = (LABEL, *Kind, UNFILLED_TO)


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
    amount: Fraction  # points, seats or a per cent
    is_percent: bool = False
    unfilled_to: tuple[int, ...] = ()  # the numbers of other rows
    rounds_up: bool = False  # its seats are written like “at least 40%”
    leaves_empty: bool = False  # its unfilled seats go to nobody
    seats_column: str = ""  # in a placement: the column of the programs' file that gives its seats
    programs: tuple[str, ...] = ()  # in a placement: the only programs that it is for

    def exact_seats(self, total: int) -> Fraction:
        return self.amount * total / 100 if self.is_percent else self.amount

    def seats(self, total: int) -> int:
        """Its count, or its per cent of all seats rounded half up."""
        return math.floor(self.exact_seats(total) + Fraction(1, 2))


@dataclass(frozen=True)
class Rule:
    rows: tuple[RuleRow, ...]

    @property
    def kind(self) -> Kind:
        """How the seats are given out. Rows of points may stand beside rows of another kind."""
        return next((row.kind for row in self.rows if row.kind is not Kind.POINTS), Kind.POINTS)

    @property
    def columns(self) -> list[str]:
        """The applicants' columns that it names."""
        return list(dict.fromkeys(condition.column for row in self.rows for condition in row.conditions))

    @property
    def names_the_outside(self) -> bool:
        return any(OUTSIDE in condition.values.casefold() for row in self.rows for condition in row.conditions)
