"""One rule's table to each program's own rule. All that is wrong is named at once, by program."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Ints
from iaa.errors import InputError, counted, listing
from iaa.intake.market.program_list import ProgramList, are_counts
from iaa.intake.rules.coverage import Coverage
from iaa.reading.spelling import code_key
from iaa.settings.rules import Kind, Rule, RuleRow

_LISTED = 20


@dataclass(frozen=True, eq=False)
class ProgramRules:
    each: list[Rule]  # for each program its own rows, with counts in place of columns
    seats: Ints
    coverage: Coverage


def read_program_rules(
    rule: Rule, coverage: Coverage, programs: ProgramList, names: list[str], totals: Ints | None
) -> ProgramRules:
    """Without `totals`, a program's seats are the sum of its rows."""
    called = _what_programs_are_called(rule, programs.codes, names)
    known = set().union(*called)
    faults = [
        f"Row {row.number} of the rule: {fault}"
        for row in rule.rows
        for fault in _row_faults(row, programs, known, totals is not None)
    ]
    try:
        coverage.check(rule)
    except InputError as fault:
        faults.append(str(fault))

    column_of = {row.number: row.seats_column for row in rule.rows}
    each = []
    seats = []
    by_program = []
    for program, cells in enumerate(_seat_matrix(rule, programs)):
        unusable = {column: cell for column, cell in cells.items() if isinstance(cell, str)}
        own = rule.for_program(
            called[program], {column: 0 if isinstance(cell, str) else cell for column, cell in cells.items()}
        )
        used = {column_of[row.number] for row in own.rows}
        found = [f"“{column}” is “{cell}”, which is no count" for column, cell in unusable.items() if column in used]
        total = sum(row.seats(0) for row in own.rows_of(Kind.SEATS)) if totals is None else int(totals[program])
        if total or rule.seats_columns:  # a closed program is spared the rows that are written for all
            found += _excess(own, total)
        if found:
            by_program.append(f"Program {programs.codes[program]}: {'; '.join(found)}.")
        each.append(own)
        seats.append(total)

    if faults or by_program:
        fix = "Give each cell a whole number of seats, and each program no more in its rows than it has."
        raise InputError("\n".join([*_first(faults), *_first(by_program), fix if by_program else ""]))
    return ProgramRules(each, np.array(seats, dtype=np.int64), coverage)


def _what_programs_are_called(rule: Rule, codes: list[str], names: list[str]) -> list[set[str]]:
    """For each program, the rule's words for it: its code, or else a name, which several may share."""
    meant: dict[str, list[int]] = defaultdict(list)
    for program, name in enumerate(names):
        meant[code_key(name)].append(program)
    meant.update({code_key(code): [program] for program, code in enumerate(codes)})
    called: list[set[str]] = [set() for _ in codes]
    for word in {word for row in rule.rows for word in row.programs}:
        for program in meant[code_key(word)]:
            called[program].add(word)
    return called


def _row_faults(row: RuleRow, programs: ProgramList, known: set[str], has_totals: bool) -> list[str]:
    faults = []
    if unknown := [f"“{word}”" for word in row.programs if word not in known]:
        faults.append(f"there is no program {' or '.join(unknown)}. Give its code, like {programs.codes[0]}.")
    if row.seats_column and programs.table.find(row.seats_column) is None:
        faults.append(
            f"“{row.seats_column}” is neither a number nor a column of {programs.table.origins[0].name}. "
            f"Its columns are {listing(programs.table.names, '')}."
        )
    if row.kind is Kind.SEATS and row.is_percent and not has_totals:
        faults.append("a per cent needs each program's seats, which are not given. Give a rate or a column of seats.")
    return faults


def _seat_matrix(rule: Rule, programs: ProgramList) -> list[dict[str, int | str]]:
    """For each program, the columns that the rule names: a count, where a blank is 0, or else the text as typed."""
    matrix: list[dict[str, int | str]] = [dict.fromkeys(rule.seats_columns, 0) for _ in programs.codes]
    for column in rule.seats_columns:
        if programs.table.find(column) is not None:
            numbers = programs.numbers(column, "seats", default=0)
            for cells, number, is_count, typed in zip(
                matrix, numbers, are_counts(numbers), programs.names(column), strict=True
            ):
                cells[column] = int(number) if is_count else typed
    return matrix


def _excess(own: Rule, total: int) -> list[str]:
    if len(shares := own.rows_of(Kind.RUNNING_SHARE)) > 2:
        return [f"it has running shares in {listing([row.number for row in shares])}, and can take two"]
    rows = own.rows_of(Kind.SEATS)
    if sum(row.exact_seats(total) for row in rows) > total:
        asked = " + ".join(f"{row.seats(total):,} “{row.label}”" for row in rows)
        return [f"its rows ask for {asked}, out of {counted(total, 'seat')}"]
    return []


def _first(lines: list[str]) -> list[str]:
    if len(lines) <= _LISTED:
        return lines
    return [*lines[:_LISTED], f"{len(lines) - _LISTED:,} more cannot be used either."]
