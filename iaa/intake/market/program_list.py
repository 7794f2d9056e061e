"""The programs: their codes, and what the files say of each."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Floats, Ints
from iaa.errors import InputError, Note, listing, warn_of
from iaa.intake.applicants.ids import check_unique
from iaa.intake.market.tables import Tables, numbers_or_nan
from iaa.reading.spelling import code_key, natural_order, tidy
from iaa.reading.table import Table, blank, distinct
from iaa.settings.placement import ProgramColumns

UNKNOWN = -1
UNUSED = -2  # a blank or a 0 in place of a program
_MOST_SEATS = 2**40
_TEXT = pa.large_string()


def code_cells(table: Table, parts: tuple[str, ...]) -> pa.ChunkedArray:
    """Each row's program. Several columns make one code, such as “Law / night”."""
    if len(parts) == 1:
        return table.text(parts[0]).cast(_TEXT)
    tidied = []
    for name in parts:
        spellings, index = distinct(table.column(name))
        tidied.append(pa.array(map(tidy, spellings.to_pylist()), _TEXT).take(index))
    codes = pc.binary_join_element_wise(*tidied, pa.scalar(" / ", _TEXT))
    nothing = pc.match_substring_regex(codes, "^[0 /]*$")
    return pa.chunked_array([pc.if_else(nothing, pa.scalar("", _TEXT), codes)])


def are_counts(numbers: Floats) -> Bools:
    return (numbers >= 0) & (numbers == np.floor(numbers)) & (numbers < _MOST_SEATS)


def find_programs(cells: pa.ChunkedArray, codes: list[str]) -> Ints:
    known = {"": UNUSED, "0": UNUSED} | {code_key(code): index for index, code in enumerate(codes)}
    spellings, index = distinct(cells)
    return np.array([known.get(code_key(text), UNKNOWN) for text in spellings.to_pylist()], dtype=np.int64)[index]


@dataclass(frozen=True, eq=False)
class ProgramList:
    """`table` has a row for each program, or else one for each application, which repeats its program's facts."""

    codes: list[str]  # in a fixed order, whatever the order of the rows
    table: Table
    program_of_row: Ints  # negative where a row describes none

    @classmethod
    def read(cls, tables: Tables, columns: ProgramColumns, chosen: pa.ChunkedArray) -> "ProgramList":
        """Without a file of programs, they are those that somebody has `chosen`."""
        if tables.programs is None:
            spelled = {code_key(code): tidy(code) for code in sorted(distinct(chosen)[0].to_pylist())}
            codes = sorted((code for key, code in spelled.items() if key not in ("", "0")), key=natural_order)
            return cls(codes, tables.listing, find_programs(chosen[: len(tables.listing)], codes))

        cells = code_cells(tables.programs, columns.program)
        typed = cells.to_pylist()
        keys = pa.chunked_array([list(map(code_key, typed))], pa.string())
        name = " / ".join(columns.program)
        check_unique(replace(tables.programs, headers=[name], columns=[keys]), name, "program")
        codes = [tidy(code) for code in sorted(typed, key=natural_order) if tidy(code)]
        if not codes:
            raise InputError(f"The column “{name}” names no program.", "Choose the column of codes.")
        return cls(codes, tables.programs, find_programs(cells, codes))

    def _rows_with(self, column: str) -> Ints:
        return np.flatnonzero((self.program_of_row >= 0) & ~blank(self.table.text(column)))

    def names(self, column: str) -> list[str]:
        names = [""] * len(self.codes)
        if column:
            rows = self._rows_with(column)
            programs, first = np.unique(self.program_of_row[rows], return_index=True)
            for program, name in zip(programs, self.table.text(column).take(rows[first]).to_pylist(), strict=True):
                names[program] = tidy(name)
        return names

    def numbers(self, column: str, what: str, default: float = np.nan) -> Floats:
        """For each program the number in a column: the default where it is blank, and NaN where it is no number."""
        rows = self._rows_with(column)
        programs = self.program_of_row[rows]
        given = numbers_or_nan(self.table, column)[rows]
        readable = ~np.isnan(given)
        numbers = np.full(len(self.codes), default, dtype=float)
        numbers[programs] = np.nan
        numbers[programs[readable]] = given[readable]
        torn = np.unique(programs[readable & (numbers[programs] != given)])
        if len(torn):
            cause = f"“{column}” gives different {what} for {listing([self.codes[n] for n in torn], 'program')}."
            raise InputError(cause, "Give each program one number.")
        return numbers

    def note(self, text: str, programs: np.ndarray) -> list[Note]:
        """A warning that lists the rows of the marked programs, if any are marked."""
        rows = np.flatnonzero(np.isin(self.program_of_row, np.flatnonzero(programs)))
        return warn_of(f"{self.table.origins[0].name}: {text}", self.table.row_numbers[rows], "row")
