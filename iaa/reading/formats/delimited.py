"""CSV and its kin: text with a separator between cells."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from iaa.errors import SINCE_1_1, SINCE_1_2, InputError, Note, listing, warn_of
from iaa.reading.apostrophes import without_apostrophes
from iaa.reading.encoding import to_utf8
from iaa.reading.formats.separators import HEAD_ROWS, Splitter, detect_splitter
from iaa.reading.grid import Grid, Header, Row
from iaa.reading.limits import check_shape, check_size, room_for
from iaa.reading.rows.header import find_header
from iaa.reading.table import describe
from iaa.settings.reading import Reading

_SEPARATOR_LINE = re.compile(rb'"?sep=([^\r\n"\x80-\xff])"?[,;\t]*(\r\n|\r|\n)', re.IGNORECASE)
_WRAPPED = r'^="([^"]*)"$'
_BATCH_CELLS = 200_000
_ARROW_BLOCK = 2**20  # bytes
_CELL_BYTES = 4  # what an empty cell takes


def recognises(data: bytes) -> bool:
    """Text has no signature, so this format is tried last."""
    return True


def read(data: bytes, reading: Reading) -> Grid:
    text = to_utf8(data, reading.encoding)
    content = text.utf8
    separator = reading.separator
    if declared := _SEPARATOR_LINE.match(content):  # Excel hides this line, so it does not count as a row
        content = content[declared.end() :]
        separator = separator or declared[1].decode()
    splitter = detect_splitter(content, separator)
    used = replace(reading, encoding=text.encoding, separator=splitter.separator, sheet=None, skip_hidden=False)
    grid = split(content, splitter, used)
    grid = replace(grid, notes=(*text.notes, *grid.notes))
    return _unwrapped(grid) if b'="' in content else grid


def split(text: bytes, splitter: Splitter, reading: Reading) -> Grid:
    """UTF-8 text as a header and columns of text."""
    try:
        grid = _split(text, splitter, reading)
    except InputError as error:
        raise InputError(str(error), f"It was read as {describe(reading)}.", setting=error.setting) from None
    if b"'" not in text:
        return grid
    note = Note("The apostrophe that keeps text such as '=1 from running was taken off.", correction=SINCE_1_2)
    return _rewritten(grid, without_apostrophes, note)


def _split(text: bytes, splitter: Splitter, reading: Reading) -> Grid:
    head_rows = HEAD_ROWS + (reading.header_row or 0)
    lines = _count_lines(text)
    check_shape(rows=lines - head_rows)
    head = splitter.head(text, head_rows)
    check_shape(columns=max(map(len, head), default=0))
    header = find_header(head, reading.header_row)
    reading = replace(reading, header_row=header.row)
    broken_head = any("\n" in cell or "\r" in cell for row in head[: header.row] for cell in row)
    if not broken_head and (columns := _regular_body(text, splitter, header, lines - header.row)):
        return Grid(header, columns, np.arange(header.row, lines) + 1, reading)
    row_size = len(header.names) * _CELL_BYTES
    if lines * row_size > room_for(len(text)):  # many lines are short or empty, and only the short ones take room
        check_size(sum(row_size for _ in _filled_rows(text, splitter, after=header.row)), len(text))
    grid = _irregular_body(text, splitter, header, reading)
    # Earlier releases split a row in two where each of a few line breaks in cells fell at the edge of a block.
    breaks = sum(pc.sum(pc.count_substring(column, "\n"), min_count=0).as_py() for column in grid.columns)
    if 0 < breaks <= len(text) // _ARROW_BLOCK:
        return replace(grid, notes=(*grid.notes, Note("A line break in a cell starts no row.", correction=SINCE_1_2)))
    return grid


def _count_lines(text: bytes) -> int:
    lines = text.count(b"\n")
    if b"\r" in text:
        lines += text.count(b"\r") - text.count(b"\r\n")
    return lines if text.endswith((b"\n", b"\r")) else lines + 1


def _regular_body(text: bytes, splitter: Splitter, header: Header, lines: int) -> list[pa.ChunkedArray] | None:
    """The quick way, for files in which every line is one row of the header's width."""
    separator = splitter.separator
    if splitter.padded or lines * len(header.names) > len(text) + 1 or _ends_inside_quotes(text, splitter):
        return None
    if not separator.isascii():  # Arrow splits at single bytes
        if b'"' in text or b"\x1f" in text:
            return None
        text = text.replace(separator.encode(), b"\x1f")
        separator = "\x1f"
    names = [str(index) for index in range(len(header.names))]
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(text),
            pyarrow.csv.ReadOptions(column_names=names, skip_rows=header.row),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False, newlines_in_values=b'"' in text),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    return table.columns if table.num_rows == lines else None


def _ends_inside_quotes(text: bytes, splitter: Splitter) -> bool:
    """Arrow lets the end of the file close a quotation."""
    start = max(text.rfind(line_end, 0, len(text) - 2) for line_end in (b"\n", b"\r")) + 1
    last_line = text[start:].strip(b"\r\n")
    return len(splitter.head(last_line + b"\nanother row", 2)) < 2


def _irregular_body(text: bytes, splitter: Splitter, header: Header, reading: Reading) -> Grid:
    width = len(header.names)
    named = max((index + 1 for index, name in enumerate(header.names) if name.strip()), default=width)
    skipped = set(reading.skip_rows)
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    numbers: list[int] = []
    short, long, trailing = [], [], []
    some_exact = False
    rows = _filled_rows(text, splitter, after=header.row)
    while batch := list(islice(rows, _BATCH_CELLS // width)):
        for number, row in batch:
            numbers.append(number)
            if len(row) == width:
                some_exact = True
                continue
            if number not in skipped:
                if "".join(row[width:]).strip():
                    long.append(number)
                elif len(row) > width:
                    trailing.append(number)
                elif len(row) < named and "".join(row[1:]).strip():
                    short.append(number)
            row[:] = row[:width] + [""] * (width - len(row))
        for chunk, cells in zip(chunks, zip(*(row for _, row in batch), strict=True), strict=True):
            chunk.append(pa.array(cells, pa.string()))
    # An empty extra field is harmless at the end of every row. In only some, cells may have shifted.
    refused = sorted(long + trailing) if some_exact else long
    if refused:
        raise InputError(
            f"The header has {width} fields, but there are more in {listing(refused)}.",
            "Put quotes around cells that hold the separator, or check the separator and the header row.",
            setting="separator",
        )
    notes = warn_of("Fewer fields than the header, so the last ones are read as blank", short, "row")
    columns = [pa.chunked_array(chunk, pa.string()) for chunk in chunks]
    return Grid(header, columns, np.array(numbers, dtype=np.int64), reading, tuple(notes))


def _filled_rows(text: bytes, splitter: Splitter, after: int) -> Iterator[tuple[int, Row]]:
    number = 0
    try:
        for number, row in enumerate(splitter.checked_rows(text), start=1):
            if number > after and "".join(row).strip():
                yield number, row
    except csv.Error:
        raise InputError(
            f"A quotation mark in row {number + 1} is not closed where its cell ends.",
            "Close or remove it, so that it does not swallow the rows below, or check the separator.",
            setting="separator",
        ) from None


def _unwrapped(grid: Grid) -> Grid:
    """Exports write ="007" so that a spreadsheet shows 007."""
    text = 'Cells written like ="007" were read as what stands between the quotation marks.'
    note = Note(text, correction=SINCE_1_1)
    return _rewritten(grid, lambda cells: pc.replace_substring_regex(cells, _WRAPPED, r"\1"), note)


def _rewritten(grid: Grid, rewrite: Callable[[pa.ChunkedArray], pa.ChunkedArray], note: Note) -> Grid:
    """With the note, if that changes a cell or a name."""
    columns = list(map(rewrite, grid.columns))
    names = rewrite(pa.chunked_array([grid.header.names], pa.string())).to_pylist()
    if names == grid.header.names and all(map(pa.ChunkedArray.equals, columns, grid.columns)):
        return grid
    return replace(grid, header=replace(grid.header, names=names), columns=columns, notes=(*grid.notes, note))
