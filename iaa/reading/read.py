"""Any supported file to a table. The format is told by the content, never by the name."""

from dataclasses import replace

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from iaa.errors import InputError, Note, warn_of
from iaa.reading.formats import delimited, parquet, unsupported, web_page, workbook
from iaa.reading.grid import Grid
from iaa.reading.limits import check_shape
from iaa.reading.rows.cells import is_number
from iaa.reading.rows.skipping import rows_to_keep
from iaa.reading.source import Source, unpack
from iaa.reading.table import Origin, Table, blank, describe
from iaa.settings.reading import Reading

FORMATS = (parquet, workbook, web_page, unsupported, delimited)  # the first to recognise a file reads it

_AUTOMATIC = Reading()
_OPTIONS = {
    "encoding": "an encoding",
    "separator": "a separator",
    "header_row": "a header row",
    "sheet": "a sheet",
    "keep_totals": "keeping totals",
    "skip_hidden": "skipping hidden rows",
}


class NoRows(InputError):
    """The file has only a header."""


def read_table(source: Source, reading: Reading = _AUTOMATIC, role: str = "", may_be_empty: bool = False) -> Table:
    """`role` is empty for the applicants. For another file it is what its options start with, such as join_.

    `may_be_empty` lets a file have no rows, if its format says what its columns are.
    """
    try:
        return _read(source, reading, role, may_be_empty)
    except InputError as error:
        if not role:
            raise
        setting = error.setting and role + error.setting
        raise InputError(f"{source.name}: {error}", setting=setting, correction=error.correction) from None


def _read(source: Source, reading: Reading, role: str, may_be_empty: bool) -> Table:
    data = unpack(source.data)
    file_format = next(candidate for candidate in FORMATS if candidate.recognises(data))
    grid: Grid = file_format.read(data, reading)
    keep, skipped = rows_to_keep(grid, role)
    if not keep.any() and not (may_be_empty and grid.typed):
        raise NoRows(
            f"{source.name} has no rows under its header.",
            f"Check the file and the header row. It was read as {describe(grid.reading, grid.kind)}.",
            setting="header_row",
        )
    check_shape(rows=int(keep.sum()))
    columns = grid.columns if keep.all() else [column.filter(keep) for column in grid.columns]
    names = grid.header.names
    used = [n for n, name in enumerate(names) if grid.typed or name.strip() or not blank(columns[n]).all()]
    numbers = grid.row_numbers[keep]
    hidden = tuple(numbers[np.isin(numbers, grid.hidden_rows)].tolist()) if grid.hidden_rows else ()
    origin = Origin(
        source.name, source.digest, grid.reading, grid.sheets, role, grid.kind, grid.typed, hidden, grid.text_decimals
    )
    table = Table(
        [names[n] for n in used],
        [columns[n] for n in used],
        numbers,
        (origin,),
        places=tuple(grid.first_column + n for n in used),
    )
    notes = (*_unused_options(reading, grid), *grid.notes, *skipped, *_header_doubt(reading, grid), *_shifted(table))
    return replace(table, notes=(*_hidden_but_read(origin), *notes))


def _hidden_but_read(origin: Origin) -> list[Note]:
    rows = [row for row in origin.hidden_rows if row not in origin.reading.keep_rows]
    text = "Rows that the sheet hides or filters out are read like any other, unless you skip hidden rows"
    return [Note(text, rows, warning=True, setting=f"{origin.role}skip_hidden")] if rows else []


def _unused_options(asked: Reading, grid: Grid) -> list[Note]:
    """Reported rather than refused, since saved settings may come from a file of another format."""
    unused = []
    for option, words in _OPTIONS.items():
        default = getattr(_AUTOMATIC, option)
        if getattr(asked, option) is not default and getattr(grid.reading, option) is default:
            unused.append(words)
    kind = grid.kind or ("a workbook" if grid.sheets else "text")
    return warn_of(f"The file is {kind}, so these choices have no effect", unused)


def _header_doubt(asked: Reading, grid: Grid) -> list[Note]:
    header = grid.header
    if grid.typed or asked.header_row is not None or 2 * sum(map(is_number, header.names)) < len(header.names):
        return []
    text = f"Row {header.row} was taken as the header but looks like an applicant."
    return [Note(f"{text} If the file has no header, set the header row to 0.", warning=True)]


def _shifted(table: Table) -> list[Note]:
    """Nameless columns are numbered without the empty ones, which is not how a person counts them."""
    shifted = [
        f"“{table.names[index]}” is column {xl_col_to_name(place)}"
        for index, place in enumerate(table.places)
        if place != index and not table.headers[index].strip()
    ]
    text = "Empty columns are not counted, though a letter, as in “Column D”, names a column as a spreadsheet does"
    return warn_of(text, shifted)
