"""A rule's table to a rule. Whether its columns and values exist is for `coverage` to say."""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import replace

from iaa.errors import InputError, listing
from iaa.intake.rules.amounts import EXAMPLES, with_amount
from iaa.reading.spelling import code_key, text_key, tidy
from iaa.reading.table import Table
from iaa.settings.rules import EITHER, Condition, Kind, Rule, RuleRow

LABEL = "label"
UNFILLED_TO = "unfilled_to"
OWN_COLUMNS = (LABEL, *Kind, UNFILLED_TO)
PROGRAM = "program"  # only in a placement's rule is this a column of the table's own
NOBODY = "(nobody)"  # as where unfilled seats go: they stay empty
# Before a column's name, where the applicants' file has one called like the table's own, such as label.
APPLICANTS_OWN = "applicant:"
_MOST_FAULTS = 10


class Faults:
    """Gathers what is wrong with a rule's cells, so that all are named at once."""

    def __init__(self) -> None:
        self._found: list[str] = []

    @contextmanager
    def in_row(self, number: int) -> Iterator[None]:
        try:
            yield
        except InputError as fault:
            self._found.append(f"Row {number} of the rule: {fault}")

    def refuse_any(self) -> None:
        lines = self._found[:_MOST_FAULTS]
        if len(self._found) > _MOST_FAULTS:
            lines.append(f"{len(self._found) - _MOST_FAULTS:,} more cells cannot be used either.")
        if lines:
            raise InputError("\n".join(lines))


def read_rule(table: Table, for_programs: bool = False) -> Rule:
    """Only a placement's rule has rows for named programs, and seats from a column of the programs' file."""
    cells = _Cells(table, for_programs)
    if not cells.filled_rows:
        raise InputError("The rule has no rows.", "Add one that says whom it covers and what they get.")
    if not cells.kinds:
        raise InputError(
            f"The rule does not say what it does: its columns are {listing(table.names, '')}.",
            "Fill in one column called points, seats or running_share.",
        )
    faults = Faults()
    rows: list[RuleRow] = []
    for index in cells.filled_rows:
        with faults.in_row(cells.numbers[index]):
            rows.append(cells.row(index, faults))
            _check_beside(rows[-1], rows[:-1])
    faults.refuse_any()
    return Rule(tuple(rows))


def alternatives(cell: str, known: Container[str] = ()) -> list[str]:
    """The values that a cell names. `known` holds text keys, as a known value may itself have a bar in it."""
    if text_key(cell) in known:
        return [cell]
    return [tidy(part) for part in cell.split(EITHER) if part.strip()] or [cell]


def _check_beside(row: RuleRow, above: list[RuleRow]) -> None:
    if row.kind is Kind.POINTS:
        return
    others = [other for other in above if other.kind is not Kind.POINTS]
    if others and others[0].kind is not row.kind:
        raise InputError(
            f"it has “{row.kind}”, while row {others[0].number} has “{others[0].kind}”.",
            "Seats are given out in one way, so keep one of these columns.",
        )
    if row.kind is Kind.RUNNING_SHARE and sum(not other.programs for other in others) >= 2:
        raise InputError("a running share has one or two rows.", "Remove the others.")


class _Cells:
    """The table's text. Rows go by their index here, and by their number in the file in messages."""

    def __init__(self, table: Table, for_programs: bool) -> None:
        self.table = table
        self.for_programs = for_programs
        self.numbers: list[int] = table.row_numbers.tolist()
        self.text = {name: list(map(tidy, table.text(name).to_pylist())) for name in table.names}
        self.filled_rows = [n for n in range(len(table)) if any(cells[n] for cells in self.text.values())]
        own_columns = (*OWN_COLUMNS, PROGRAM) if for_programs else OWN_COLUMNS
        self.own = {name: table.name(name) for name in own_columns if table.find(name) is not None}
        self.kinds = [kind for kind in Kind if kind in self.own]
        self.rows_called: dict[str, list[int]] = {}
        for index in self.filled_rows:
            self.rows_called.setdefault(code_key(self.label(index)), []).append(index)

    def cell(self, own_column: str, index: int) -> str:
        return self.text[self.own[own_column]][index] if own_column in self.own else ""

    def label(self, index: int) -> str:
        return self.cell(LABEL, index) or f"row {self.numbers[index]}"

    def programs(self, index: int) -> tuple[str, ...]:
        text = self.cell(PROGRAM, index)
        return tuple(alternatives(text)) if text else ()

    def row(self, index: int, faults: Faults) -> RuleRow:
        """A bad cell is noted and left blank, so that the row's other cells are still read."""
        conditions = tuple(
            Condition(name.removeprefix(APPLICANTS_OWN).strip(), cells[index])
            for name, cells in self.text.items()
            if cells[index] and name not in self.own.values()
        )
        kind = self._kind(index)
        row = RuleRow(self.numbers[index], self.label(index), conditions, kind, programs=self.programs(index))
        with faults.in_row(row.number):
            row = with_amount(row, self.table, index, self.for_programs)
        if unfilled_to := self.cell(UNFILLED_TO, index):
            with faults.in_row(row.number):
                row = self._with_unfilled_to(row, unfilled_to)
        return row

    def _kind(self, index: int) -> Kind:
        filled = [kind for kind in self.kinds if self.cell(kind, index)]
        if len(filled) > 1:
            raise InputError(f"it has both “{filled[0]}” and “{filled[1]}”.", "Give each a row of its own.")
        if filled:
            return filled[0]
        if len(self.kinds) == 1:
            raise InputError(f"“{self.kinds[0]}” is blank.", EXAMPLES[self.kinds[0]])
        raise InputError("it does not say what it gives.", f"Fill in {' or '.join(self.kinds)}.")

    def _with_unfilled_to(self, row: RuleRow, text: str) -> RuleRow:
        if row.kind is not Kind.SEATS:
            raise InputError(f"“{UNFILLED_TO}” is filled in, but only seats can be unfilled.", "Clear it.")
        labels = [text] if code_key(text) in self.rows_called else alternatives(text)
        leaves_empty = text_key(labels[-1]) == NOBODY
        if leaves_empty:
            labels.pop()
        numbers = tuple(self.numbers[index] for label in labels for index in self._rows_called(label))
        return replace(row, unfilled_to=numbers, leaves_empty=leaves_empty)

    def _rows_called(self, label: str) -> list[int]:
        """One row, or one for each of several programs."""
        if text_key(label) == NOBODY:
            raise InputError(f"no row can follow {NOBODY} in “{UNFILLED_TO}”.", f"Put {NOBODY} last.")
        rows = [row for row in self.rows_called.get(code_key(label), []) if self.cell(Kind.SEATS, row)]
        if not rows:
            labels = [self.label(row) for row in self.filled_rows if self.cell(Kind.SEATS, row)]
            raise InputError(
                f"“{UNFILLED_TO}” names “{label}”, but no row of seats has that label.",
                f"Choose from: {listing([*dict.fromkeys(labels), NOBODY], '')}.",
            )
        programs = [program for row in rows for program in self.programs(row)]
        one_for_each_program = all(map(self.programs, rows)) and len(set(programs)) == len(programs)
        if len(rows) > 1 and not one_for_each_program:
            numbers = [self.numbers[row] for row in rows]
            raise InputError(
                f"“{UNFILLED_TO}” names “{label}”, the label of {listing(numbers)}.", "Rename all but one."
            )
        return rows
