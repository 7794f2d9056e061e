"""The programs: their codes, names and seats."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.errors import InputError, Note, listing
from iaa.intake.ids import check_unique
from iaa.intake.weights import numbers_or_nan
from iaa.reading.spelling import natural_order, tidy, value_key
from iaa.reading.table import Table, as_text, blank, distinct
from iaa.settings.programs import ProgramColumns

UNUSED, UNKNOWN = -2, -1


def program_codes(programs: Table | None, columns: ProgramColumns, cells: pa.ChunkedArray) -> tuple[list[str], Ints]:
    """The codes in a fixed order, and the row of each in the programs file."""
    if programs is None:
        found = {value_key(code): tidy(code) for code in sorted(distinct(cells)[0].to_pylist())}
        codes = sorted((code for key, code in found.items() if key not in ("", "0")), key=natural_order)
        return codes, np.arange(len(codes))
    typed = programs.text(columns.program or "").to_pylist()
    keys = pa.chunked_array([list(map(value_key, typed))], pa.string())
    check_unique(replace(programs, headers=["program"], columns=[keys]), "program", "program")
    rows = sorted((row for row, code in enumerate(typed) if tidy(code)), key=lambda row: natural_order(typed[row]))
    if not rows:
        raise InputError(f"The column “{columns.program}” names no program.", "Choose the column of codes.")
    return [tidy(typed[row]) for row in rows], np.array(rows)


def find_programs(cells: pa.ChunkedArray, codes: list[str]) -> Ints:
    known = {"": UNUSED, "0": UNUSED} | {value_key(code): index for index, code in enumerate(codes)}
    spellings, index = distinct(as_text(cells))
    return np.array([known.get(value_key(text), UNKNOWN) for text in spellings.to_pylist()])[index]


def program_titles(programs: Table | None, columns: ProgramColumns, codes: list[str], rows: Ints) -> list[str]:
    if programs is None or not columns.program_name:
        return codes
    names = programs.text(columns.program_name).take(rows).to_pylist()
    return [f"{code} {tidy(name)}".strip() for code, name in zip(codes, names, strict=True)]


def read_seats(table: Table, column: str, codes: list[str], program: Ints, rows: Ints) -> tuple[Ints, list[Note]]:
    """From rows that each give one program's seats. Several rows may, as in a file of applicants."""
    filled = ~blank(table.text(column))[rows]
    program, rows = program[filled], rows[filled]
    given = numbers_or_nan(table, column)[rows]
    whole = (given >= 0) & (given == np.floor(given)) & (given < 2**40)
    seats = np.zeros(len(codes), dtype=np.int64)
    seats[program[whole]] = given[whole]
    if len(torn := np.unique(program[whole & (seats[program] != given)])):
        cause = f"“{column}” gives different seats for {listing([codes[n] for n in torn], 'program')}."
        raise InputError(cause, "Give each program one number.")
    note = Note(
        f"“{column}” is not a whole number, so it gives no seats", table.row_numbers[rows[~whole]], warning=True
    )
    return seats, [] if whole.all() else [note]
