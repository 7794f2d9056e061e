"""Write tables as CSV, xlsx or Parquet, so that a spreadsheet opens them as meant and runs nothing."""

import codecs
import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import PurePath

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet
import xlsxwriter

from iaa.errors import InputError
from iaa.progress import Progress, unwatched
from iaa.reading.apostrophes import with_apostrophes
from iaa.reading.numbers import decimal_mark
from iaa.reading.table import Table, as_text
from iaa.settings.parts import ScorePart

FORMATS = (".csv", ".tsv", ".txt", ".xlsx", ".parquet")
SHEET_ROWS = 1_048_575
SHEET_COLUMNS = 16_384
_CELL_LENGTH = 32_767
_FILLING = 0.5  # the share of a workbook's time that passes before it is packed
_TAKE_CSV = "Take the list as CSV."


@dataclass(frozen=True)
class Dialect:
    """How the user writes a table, and so how we write one for them."""

    separator: str = ","
    decimal: str = "."
    codes: tuple[str, ...] = ()  # the columns that a workbook keeps as text
    scores: tuple[str, ...] = ()  # and those that it takes as numbers, even where that drops a last 0

    @classmethod
    def of(cls, table: Table, id_column: str | None = None, score: Iterable[ScorePart] = ()) -> "Dialect":
        decimal = decimal_mark(table)
        separator = table.reading.separator
        if not (separator and separator.isascii()):  # Arrow writes only those of one byte
            separator = ";" if decimal == "," else ","
        codes = (table.headers[table.index(id_column)],) if id_column else ()
        return cls(separator, decimal, codes, tuple(table.headers[table.index(part.column)] for part in score))


def from_frame(frame: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(frame, preserve_index=False)


def check_format(name: str) -> str:
    suffix = PurePath(name).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"“{name}” has no extension that we can write.", f"End it in {', '.join(FORMATS)}.")
    return suffix


def to_csv(table: pa.Table, dialect: Dialect) -> bytes:
    columns = [_csv_cells(column, dialect.decimal) for column in table.columns]
    header = io.StringIO()
    names = _csv_cells(pa.chunked_array([table.column_names]), dialect.decimal).to_pylist()
    csv.writer(header, delimiter=dialect.separator).writerow(names)
    cells = pa.table(columns, names=table.column_names)

    def body(quoting: str) -> bytes:
        out = io.BytesIO()
        options = {"batch_size": 2**14, "delimiter": dialect.separator, "quoting_style": quoting}
        pyarrow.csv.write_csv(cells, out, pyarrow.csv.WriteOptions(include_header=False, **options))
        return out.getvalue()

    try:
        rows = body("none")
    except pa.ArrowInvalid:  # some cell holds a separator, a quote or a line break
        rows = body("needed")
    return codecs.BOM_UTF8 + header.getvalue().removesuffix("\r\n").encode() + b"\n" + rows


def _csv_cells(column: pa.ChunkedArray, decimal: str) -> pa.ChunkedArray:
    text = as_text(column)
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return text if decimal == "." else pc.replace_substring(text, ".", decimal)
    return with_apostrophes(text)


def check_fits_sheet(rows: int, columns: int = 1) -> None:
    if columns > SHEET_COLUMNS:
        raise InputError(f"{columns:,} columns are more than a sheet holds ({SHEET_COLUMNS:,}).", _TAKE_CSV)
    if rows > SHEET_ROWS:
        raise InputError(f"{rows:,} rows are more than a sheet holds ({SHEET_ROWS:,}).", _TAKE_CSV)


def to_workbook(sheets: dict[str, pa.Table], dialect: Dialect, progress: Progress = unwatched) -> bytes:
    out = io.BytesIO()
    cells_written = 0
    cell_count = sum(table.num_rows * table.num_columns for table in sheets.values()) or 1
    # In memory, as the default goes through temporary files.
    with xlsxwriter.Workbook(out, {"in_memory": True, "use_zip64": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bottom": 1})
        for title, table in sheets.items():
            check_fits_sheet(table.num_rows, table.num_columns)
            sheet = workbook.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, table.num_rows, table.num_columns - 1)
            for index, (name, column) in enumerate(zip(table.column_names, table.columns, strict=True)):
                text = as_text(column)
                _check_fits_cells(name, text)
                longest = pc.max(pc.utf8_length(text)).as_py() or 0
                sheet.set_column(index, index, min(max(longest, len(name) + 2) + 2, 60))
                sheet.write_string(0, index, name, bold)
                numbers = _as_numbers(name, column, text, dialect)
                write = sheet.write_string if numbers is None else sheet.write_number
                for row, cell in enumerate((text if numbers is None else numbers).to_pylist(), start=1):
                    if cell not in ("", None):
                        write(row, index, cell)
                cells_written += table.num_rows
                progress(_FILLING * cells_written / cell_count)
    return out.getvalue()


def _check_fits_cells(name: str, text: pa.ChunkedArray) -> None:
    """A longer cell would be cut without a word. The limit is in UTF-16 units, so an emoji counts twice."""
    long_cells = text.filter(pc.greater(pc.binary_length(text), _CELL_LENGTH)).to_pylist()
    if any(len(cell.encode("utf-16-le")) // 2 > _CELL_LENGTH for cell in [name, *long_cells]):
        cause = f"“{name[:60]}” has a name or a cell of over {_CELL_LENGTH:,} characters, too long for a workbook."
        raise InputError(cause, _TAKE_CSV)


def _as_numbers(name: str, column: pa.ChunkedArray, text: pa.ChunkedArray, dialect: Dialect) -> pa.ChunkedArray | None:
    """The column as numbers if no digit is lost: 007, 1.10 and a 16-digit code stay text."""
    if name in dialect.codes:
        return None
    if pa.types.is_floating(column.type):
        return column if pc.all(pc.is_finite(column)).as_py() else None
    decimals = r"\d+" if name in dialect.scores else r"\d*[1-9]"
    exact = pc.match_substring_regex(text, rf"^(0|-?[1-9]\d*|-?(0|[1-9]\d*)[{dialect.decimal}]{decimals})?$")
    if not pc.all(pc.and_(exact, pc.less_equal(pc.binary_length(text), 15))).as_py():
        return None
    return pc.if_else(pc.equal(text, ""), None, pc.replace_substring(text, dialect.decimal, ".")).cast(pa.float64())


def to_file(table: pa.Table, name: str, dialect: Dialect) -> bytes:
    """In the format that the name's extension asks for."""
    suffix = check_format(name)
    if suffix == ".xlsx":
        return to_workbook({"Sheet1": table}, dialect)
    if suffix == ".parquet":
        out = io.BytesIO()
        pyarrow.parquet.write_table(table, out)
        return out.getvalue()
    return to_csv(table, Dialect("\t", dialect.decimal) if suffix == ".tsv" else dialect)
