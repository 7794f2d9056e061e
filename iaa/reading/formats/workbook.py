"""Excel and OpenDocument workbooks. A child process turns one sheet into CSV."""

import json
import subprocess
import sys
from dataclasses import replace

import pyarrow as pa
from xlsxwriter.utility import xl_rowcol_to_cell

from iaa.errors import SINCE_1_2, InputError, Note, counted, listing
from iaa.reading.formats import sheet_to_csv
from iaa.reading.formats.delimited import split
from iaa.reading.formats.separators import Splitter
from iaa.reading.formats.sheet_marks import Cell, Marks, read_marks
from iaa.reading.grid import Grid
from iaa.reading.limits import check_size, room_for
from iaa.reading.source import is_workbook
from iaa.settings.reading import Reading


def recognises(data: bytes) -> bool:
    return is_workbook(data)


def read(data: bytes, reading: Reading) -> Grid:
    about, text = _convert(data, reading)
    if about.chosen is None:
        choices = f"Choose from: {listing(about.names, '')}."
        raise InputError(f"The workbook has no sheet “{reading.sheet}”.", choices, setting="sheet")
    used = replace(reading, encoding=None, separator=None, sheet=about.chosen)
    grid = split(text, Splitter(","), used)
    if len(about.names) > 1 and reading.sheet is None:
        note = Note(f"Read the sheet “{about.chosen}”. You can choose another of", about.names, "", warning=True)
        grid = replace(grid, notes=(note, *grid.notes))
    grid = replace(grid, sheets=tuple(about.names), first_column=about.first_column)
    grid = replace(grid, text_decimals=frozenset(about.text_decimals))
    try:
        marks = read_marks(data, about.chosen)
    except Exception:  # each format's parser fails in its own ways, and the values have been read
        note = Note("This workbook could not be checked for hidden rows or errors. Save it as xlsx.", warning=True)
        return replace(grid, notes=(*grid.notes, note))
    return _marked(grid, marks)


def _marked(grid: Grid, marks: Marks) -> Grid:
    """An error counts as blank, whatever value is stored with it, and a footnote mark is raised again."""
    notes = list(grid.notes)
    columns = _with_cells(grid, dict.fromkeys(marks.errors, ""))
    if marks.errors:
        text = f"The sheet has {counted(len(marks.errors), 'cell')} with an error, read as blank"
        cells = [f"{xl_rowcol_to_cell(row - 1, column)} ({error})" for (row, column), error in marks.errors.items()]
        notes.append(Note(text, cells, "", warning=True, correction="" if columns == grid.columns else SINCE_1_2))
    columns = _with_cells(replace(grid, columns=columns), marks.footnoted)
    return replace(grid, columns=columns, notes=tuple(notes), hidden_rows=tuple(marks.hidden_rows))


def _with_cells(grid: Grid, texts: dict[Cell, str]) -> list[pa.ChunkedArray]:
    columns = list(grid.columns)
    for place in {column for _, column in texts}:
        index = place - grid.first_column
        if 0 <= index < len(columns):
            cells = zip(grid.row_numbers.tolist(), columns[index].to_pylist(), strict=True)
            columns[index] = pa.chunked_array([[texts.get((row, place), cell) for row, cell in cells]], pa.string())
    return columns


def _convert(data: bytes, reading: Reading) -> tuple[sheet_to_csv.About, bytes]:
    arguments = json.dumps([reading.sheet, reading.decimal or ".", room_for(len(data))])
    command = [sys.executable, "-P", sheet_to_csv.__file__, arguments]
    result = subprocess.run(command, input=data, capture_output=True, check=False)
    if result.returncode:
        raise InputError(
            "The workbook cannot be read. It is damaged, has a password, has cells very far from its table, "
            "or repeats a very long text.",
            "Copy the table into a new workbook, or save it as CSV.",
        )
    text, line_end, last_line = result.stdout.rpartition(b"\n")
    check_size(len(text), len(data))  # the child stops once it is past the room
    return sheet_to_csv.About(*json.loads(last_line)), text + line_end
