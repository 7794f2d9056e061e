"""A rule's table to a rule. Whether its columns and values exist is for `coverage` to say."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from iaa.core.exact import MAX_DECIMALS, fraction
from iaa.errors import InputError, listing
from iaa.reading.numbers import parse_numbers
from iaa.reading.spelling import tidy, value_key
from iaa.reading.table import Table
from iaa.settings.rules import APPLICANTS_OWN, EITHER, LABEL, OWN_COLUMNS, UNFILLED_TO, Condition, Kind, Rule, RuleRow

T = TypeVar("T")

POINT_DECIMALS = MAX_DECIMALS + 1  # a policy's points end in half a unit of the score
_MOST_FAULTS = 5
_EXAMPLES = {
    Kind.POINTS: "Write a number, such as 15 or -2.5.",
    Kind.SEATS: "Write a whole number of seats, or a per cent such as 25%.",
    Kind.RUNNING_SHARE: "Write a per cent from 0% to 100%.",
}


def read_rule(table: Table) -> Rule:
    cells = _Cells(table)
    if not cells.filled_rows:
        raise InputError("The rule has no rows.", "Add one that says whom it covers and what they get.")
    kind = cells.kind()
    if kind is Kind.RUNNING_SHARE and len(cells.filled_rows) > 2:
        third = cells.numbers[cells.filled_rows[2]]
        raise InputError(f"Row {third} of the rule: a running share has one or two rows.", "Remove the others.")
    rows = for_each_row({cells.numbers[index]: index for index in cells.filled_rows}, lambda n: cells.row(n, kind))
    return Rule(tuple(rows))


def for_each_row(rows: dict[int, T], read: Callable[[T], RuleRow]) -> list[RuleRow]:
    """Read rows, given by their numbers. All that are wrong are named at once."""
    found, faults = [], []
    for number, row in rows.items():
        try:
            found.append(read(row))
        except InputError as fault:
            faults.append(f"Row {number} of the rule: {fault}")
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [f"{len(faults) - _MOST_FAULTS:,} more cannot be used either."]
    if faults:
        raise InputError("\n".join(faults))
    return found


def alternatives(cell: str, known: Iterable[str]) -> list[str]:
    """The values that a cell names. `known` holds keys; a known value may itself have a bar in it."""
    if value_key(cell) in known:
        return [cell]
    return [tidy(part) for part in cell.split(EITHER) if part.strip()] or [cell]


class _Cells:
    """The table's text. Rows go by their index here, and by their number in the file in messages."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.numbers: list[int] = table.row_numbers.tolist()
        self.text = {name: list(map(tidy, table.text(name).to_pylist())) for name in table.names}
        self.filled_rows = [n for n in range(len(table)) if any(cells[n] for cells in self.text.values())]
        self.own = {name: table.name(name) for name in OWN_COLUMNS if table.find(name) is not None}
        self.rows_called: dict[str, list[int]] = {}
        for index in self.filled_rows:
            self.rows_called.setdefault(value_key(self.label(index)), []).append(self.numbers[index])

    def cell(self, own_column: str, index: int) -> str:
        return self.text[self.own[own_column]][index] if own_column in self.own else ""

    def label(self, index: int) -> str:
        return self.cell(LABEL, index) or f"row {self.numbers[index]}"

    def kind(self) -> Kind:
        used = [(self.numbers[index], kind) for index in self.filled_rows for kind in Kind if self.cell(kind, index)]
        if not used:
            present = [kind for kind in Kind if kind in self.own]
            if len(present) == 1:
                return present[0]  # each row then says that its cell is blank
            raise InputError(
                f"The rule does not say what it does: its columns are {listing(self.table.names, '')}.",
                "Fill in one column called points, seats or running_share.",
            )
        first_row, first = used[0]
        for number, kind in used:
            if kind is not first:
                raise InputError(
                    f"Row {number} of the rule: it has “{kind}”, while row {first_row} has “{first}”.",
                    "A rule is of one kind, so keep one of these columns.",
                )
        return first

    def row(self, index: int, kind: Kind) -> RuleRow:
        conditions = tuple(
            Condition(name.removeprefix(APPLICANTS_OWN).strip(), cells[index])
            for name, cells in self.text.items()
            if cells[index] and name not in self.own.values()
        )
        amount, is_percent = self._amount(index, kind)
        unfilled_to = self._unfilled_to(index, kind)
        return RuleRow(self.numbers[index], self.label(index), conditions, kind, amount, is_percent, unfilled_to)

    def _amount(self, index: int, kind: Kind) -> tuple[Fraction, bool]:
        text = self.cell(kind, index)
        amount = self._number(index, kind)
        is_percent = "%" in text
        if kind is Kind.POINTS:
            if is_percent:
                raise InputError(f"points cannot be a per cent, as “{text}” is.", _EXAMPLES[kind])
            return amount, False

        if 0 < amount < 1 and not is_percent:
            if not any(origin.sheets for origin in self.table.origins):
                raise InputError(f"“{text}” is under 1 and has no per cent sign.", _EXAMPLES[kind])
            amount, is_percent = 100 * amount, True  # a workbook stores 25% as 0.25
        is_percent = is_percent or kind is Kind.RUNNING_SHARE
        usable = amount <= 100 if is_percent else amount.denominator == 1
        if amount < 0 or not usable:
            raise InputError(f"“{kind}” cannot be {text}.", _EXAMPLES[kind])
        return amount, is_percent

    def _number(self, index: int, kind: Kind) -> Fraction:
        """Each cell is read by itself, as a column may mix counts and per cents."""
        text, reading = self.cell(kind, index), self.table.reading
        if not text:
            raise InputError(f"“{kind}” is blank.", _EXAMPLES[kind])
        cell = self.table.column(kind)[index : index + 1]
        number = parse_numbers(cell, reading.decimal, doubt_points=reading.separator == ";")
        if number.doubtful and "%" in text:  # no per cent here runs to thousands
            number = parse_numbers(cell, "," if "," in text else ".")
        if number.doubtful:
            raise InputError(
                f"“{text}” reads both as thousands and as three decimals.",
                "Write thousands with no mark, or add a 0 after the decimals.",
            )
        if not math.isfinite(value := float(number.values[0])):
            raise InputError(f"“{text}” in “{kind}” is not a number.", _EXAMPLES[kind])
        return round(fraction(value), POINT_DECIMALS)

    def _unfilled_to(self, index: int, kind: Kind) -> tuple[int, ...]:
        text = self.cell(UNFILLED_TO, index)
        if not text:
            return ()
        if kind is not Kind.SEATS:
            raise InputError(f"“{UNFILLED_TO}” is filled in, but only seats can be unfilled.", "Clear it.")
        numbers = []
        for label in alternatives(text, self.rows_called):
            rows = self.rows_called.get(value_key(label), [])
            if not rows:
                labels = listing(list(map(self.label, self.filled_rows)), "")
                raise InputError(
                    f"“{UNFILLED_TO}” names “{label}”, but no row has that label.", f"Choose from: {labels}."
                )
            if len(rows) > 1:
                raise InputError(
                    f"“{UNFILLED_TO}” names “{label}”, the label of {listing(rows)}.", "Rename all but one."
                )
            numbers += rows
        return tuple(numbers)
