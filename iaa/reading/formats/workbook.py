"""Excel and OpenDocument workbooks. A child process turns one sheet into CSV."""

import json
import subprocess
import sys
from dataclasses import replace

from iaa.errors import InputError, Note, counted, listing
from iaa.reading import limits
from iaa.reading.formats import sheet_to_csv
from iaa.reading.formats.delimited import split
from iaa.reading.formats.separators import Dialect
from iaa.reading.grid import Grid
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
    grid = split(text, Dialect(","), used)
    notes = []
    if len(about.names) > 1 and reading.sheet is None:
        notes.append(Note(f"Read the sheet “{about.chosen}”. You can choose another of", about.names, "", warning=True))
    if about.errors:
        text_of_note = f"The sheet has {counted(len(about.errors), 'cell')} with an error, read as blank"
        notes.append(Note(text_of_note, about.errors, "", warning=True))
    return replace(grid, notes=(*notes, *grid.notes), sheets=tuple(about.names), first_column=about.first_column)


def _convert(data: bytes, reading: Reading) -> tuple[sheet_to_csv.About, bytes]:
    room = min(limits.room_for(len(data)), limits.MAX_BYTES)
    arguments = json.dumps([reading.sheet, reading.decimal or ".", room])
    command = [sys.executable, "-P", sheet_to_csv.__file__, arguments]
    result = subprocess.run(command, input=data, capture_output=True, check=False)
    if result.returncode:
        raise InputError(
            "The workbook cannot be read. It is damaged, has a password, has cells very far from its table, "
            "or repeats a very long text.",
            "Copy the table into a new workbook, or save it as CSV.",
        )
    first_line, _, text = result.stdout.partition(b"\n")
    limits.check_growth(len(text), len(data))  # the child stops once it is past the room
    limits.check_size(len(text))
    return sheet_to_csv.About(*json.loads(first_line)), text
