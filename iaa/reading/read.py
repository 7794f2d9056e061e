"""Any supported file to a table. The format is told by the content, never by the name."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from iaa.errors import InputError, Note, counted, listing
from iaa.reading import skipped_rows
from iaa.reading.delimited import HEAD_ROWS, Delimited
from iaa.reading.encoding import to_utf8
from iaa.reading.header import find_header, is_number
from iaa.reading.limits import check_shape, check_size
from iaa.reading.source import Source, is_workbook, unpack
from iaa.reading.table import Origin, Table, blank
from iaa.settings.reading import Reading

EXTENSIONS = ["csv", "tsv", "txt", "gz", "zip", "xlsx", "xlsm", "xls", "ods", "parquet"]
_AUTOMATIC = Reading()


def read_table(source: Source, reading: Reading = _AUTOMATIC, role: str = "") -> Table:
    try:
        return _read(source, reading, role)
    except InputError as error:
        if not role:
            raise
        raise InputError(f"{source.name}: {error}", setting=error.setting and role + error.setting) from None


def _read(source: Source, reading: Reading, role: str) -> Table:
    data, sheets = unpack(source.data), list[str]()
    if data.startswith(b"PAR1"):
        table = _from_parquet(data)
        used = Reading(decimal=reading.decimal)
    elif is_workbook(data):
        text, sheets, sheet = _sheet_as_csv(data, reading)
        table, header_row = _from_text(Delimited(text, ",", _head_rows(reading)), reading)
        used = replace(reading, encoding=None, separator=None, header_row=header_row, sheet=sheet)
        if len(sheets) > 1 and reading.sheet is None:
            note = Note(f"Read the sheet “{sheet}”. You can choose another of", sheets, "", warning=True)
            table = replace(table, notes=(note, *table.notes))
    else:
        text, encoding = to_utf8(data, reading.encoding)
        delimited = Delimited(text, reading.separator, _head_rows(reading))
        table, header_row = _from_text(delimited, reading)
        used = replace(reading, encoding=encoding, separator=delimited.separator, header_row=header_row, sheet=None)
        if reading.encoding is None and not encoding.startswith("utf"):
            note = Note(f"The file is not UTF-8 and was read as {encoding}. Check that its letters look right.")
            table = replace(table, notes=(note, *table.notes))
    if not len(table):
        raise InputError(
            f"{source.name} has no rows under its header.", "Check the file and the header row.", setting="header_row"
        )
    check_shape(rows=len(table))
    return replace(table, origins=(Origin(source.name, source.digest, used, tuple(sheets), role),))


def _head_rows(reading: Reading) -> int:
    return HEAD_ROWS + (reading.header_row or 0)


def _from_text(text: Delimited, reading: Reading) -> tuple[Table, int]:
    header = find_header(text.head, reading.header_row)
    columns, notes = text.body(header)
    numbers = np.arange(len(columns[0])) + header.body + 1
    keep = np.ones(len(numbers), dtype=bool)
    keep[skipped_rows.empty_rows(columns)] = False

    skipped = dict(header.skipped)

    def skip(what: str, rows: list[int]) -> None:
        keep[rows], skipped[what] = False, numbers[rows].tolist()

    skip("repeating the header", skipped_rows.repeated_headers(columns, header.names))
    if not reading.keep_totals:
        skip("of footnotes", skipped_rows.footnotes(columns, np.flatnonzero(keep)))
        skip("of totals", skipped_rows.totals(columns, np.flatnonzero(keep)))
    notes += [Note(f"Skipped {counted(len(rows), 'row')} {what}", rows) for what, rows in skipped.items() if rows]
    if reading.header_row is None and 2 * sum(map(is_number, header.names)) >= len(header.names):
        text_of_note = f"Row {header.row} was taken as the header but looks like an applicant."
        notes.append(Note(f"{text_of_note} If the file has no header, set the header row to 0.", warning=True))

    if not keep.all():
        columns = [column.filter(keep) for column in columns]
    used = [n for n, name in enumerate(header.names) if name.strip() or not blank(columns[n]).all()]
    table = Table([header.names[n] for n in used], [columns[n] for n in used], numbers[keep], notes=tuple(notes))
    return table, header.row


def _sheet_as_csv(data: bytes, reading: Reading) -> tuple[bytes, list[str], str]:
    script = Path(__file__).with_name("sheet_to_csv.py")
    command = [sys.executable, "-P", str(script), json.dumps([reading.sheet, reading.decimal or "."])]
    result = subprocess.run(command, input=data, capture_output=True, check=False)
    if result.returncode:
        raise InputError(
            "The workbook cannot be read. It is damaged, has a password, or has cells very far from its table.",
            "Copy the table into a new workbook, or save it as CSV.",
        )
    first_line, _, text = result.stdout.partition(b"\n")
    sheets, chosen = json.loads(first_line)
    if chosen is None:
        raise InputError(
            f"The workbook has no sheet “{reading.sheet}”.", f"Choose from: {listing(sheets, '')}.", setting="sheet"
        )
    return text, sheets, chosen


def _from_parquet(data: bytes) -> Table:
    try:
        file = pyarrow.parquet.ParquetFile(pa.BufferReader(data))
        check_shape(file.metadata.num_rows, file.metadata.num_columns)
        batches, size = [], 0
        for batch in file.iter_batches(8192):  # repeated values are stored once, so only reading tells the size
            batch.validate(full=True)
            batches.append(batch)
            check_size(size := size + batch.nbytes)
        table = pa.Table.from_batches(batches, file.schema_arrow)
        return Table(table.column_names, table.columns, np.arange(table.num_rows) + 1)
    except (pa.ArrowException, OSError, UnicodeError):
        raise InputError("The Parquet file is damaged or cut short.", "Export it again.") from None
