"""Split UTF-8 text into columns of text. Rows are numbered as a spreadsheet shows them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import pyarrow as pa
import pyarrow.csv

from iaa.errors import InputError, Note, listing
from iaa.reading.header import Header, Row, is_number
from iaa.reading.limits import check_shape
from iaa.settings.reading import SEPARATORS

HEAD_ROWS = 200
_BATCH = 20_000

csv.field_size_limit(2**24)


class Delimited:
    def __init__(self, text: bytes, separator: str | None, head_rows: int = HEAD_ROWS) -> None:
        # Excel hides this line, so it does not count as a row.
        if declared := re.match(rb'"?sep=([^\r\n"\x80-\xff])"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE):
            text, separator = text[declared.end() :], separator or declared[1].decode()
        self.text, self.padded = text, False
        self.lines = text.count(b"\n") + (not text.endswith((b"\n", b"\r")))
        if b"\r" in text:
            self.lines += text.count(b"\r") - text.count(b"\r\n")
        check_shape(rows=self.lines - head_rows)
        self.separator = separator or max(SEPARATORS, key=self._plausibility)
        self.head = self._head(self.separator, head_rows)
        later_cells = [cell for row in self.head for cell in row[1:] if cell]
        if later_cells and sum(cell.startswith(" ") for cell in later_cells) > 0.9 * len(later_cells):
            self.padded = True  # typed as “a, b, c”
            self.head = self._head(self.separator, head_rows)
        check_shape(columns=max(map(len, self.head), default=0))

    def _reader(self, separator: str, strict: bool) -> Iterator[Row]:
        stream = io.TextIOWrapper(io.BytesIO(self.text), encoding="utf-8", newline="")
        return csv.reader(stream, delimiter=separator, skipinitialspace=self.padded, strict=strict)

    def _head(self, separator: str, count: int) -> list[Row]:
        head: list[Row] = []
        try:
            head.extend(islice(self._reader(separator, strict=False), count))
        except csv.Error:
            head.append([])  # reading the body names the row
        return head

    def _plausibility(self, separator: str) -> tuple[bool, bool, float, int]:
        rows = [row for row in self._head(separator, HEAD_ROWS) if any(row)]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        if not widths:
            return False, False, 0, separator == ","
        width, count = widths.most_common(1)[0]
        # Decimal commas split the applicants' rows evenly too, but not the header.
        named = any(len(row) >= width and not any(map(is_number, row)) for row in rows[:20])
        return 2 * widths.total() >= len(rows), named, round(count / len(rows), 1), width

    def body(self, header: Header) -> tuple[list[pa.ChunkedArray], list[Note]]:
        """Every row under the header, empty ones too."""
        columns = self._regular_body(header)
        return (columns, []) if columns is not None else self._irregular_body(header)

    def _regular_body(self, header: Header) -> list[pa.ChunkedArray] | None:
        """The quick way, for files in which every line is one row of the header's width."""
        if self.padded:
            return None
        names = [str(index) for index in range(len(header.names))]
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(self.text),
                pyarrow.csv.ReadOptions(column_names=names, skip_rows=header.body),
                pyarrow.csv.ParseOptions(delimiter=self.separator, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
            )
        except pa.ArrowInvalid:
            return None
        broken_head = any("\n" in cell or "\r" in cell for row in self.head[: header.body] for cell in row)
        return table.columns if table.num_rows == self.lines - header.body and not broken_head else None

    def _irregular_body(self, header: Header) -> tuple[list[pa.ChunkedArray], list[Note]]:
        width = len(header.names)
        named = max((index + 1 for index, name in enumerate(header.names) if name.strip()), default=width)
        chunks: list[list[pa.Array]] = [[] for _ in range(width)]
        short, long, trailing, exact = [], [], [], 0
        rows = islice(self._numbered_rows(), header.body, None)
        while batch := list(islice(rows, _BATCH)):
            for number, row in batch:
                if len(row) == width:
                    exact += any(row)
                    continue
                if "".join(row[width:]).strip():
                    long.append(number)
                elif "".join(row).strip() and len(row) > width:
                    trailing.append(number)
                elif "".join(row[1:]).strip() and len(row) < named:
                    short.append(number)
                row[:] = row[:width] + [""] * (width - len(row))
            for chunk, cells in zip(chunks, zip(*(row for _, row in batch), strict=True), strict=True):
                chunk.append(pa.array(cells, pa.string()))
        # An empty extra field is harmless at the end of every row. In only some, cells may have shifted.
        if refused := sorted(long + trailing) if exact else long:
            raise InputError(
                f"The header has {width} fields, but there are more in {listing(refused)}.",
                "Put quotes around cells that hold the separator, or check the separator and the header row.",
                setting="separator",
            )
        notes = [Note("Fewer fields than the header, so the last ones are read as blank", short, warning=True)]
        return [pa.chunked_array(chunk, pa.string()) for chunk in chunks], notes if short else []

    def _numbered_rows(self) -> Iterator[tuple[int, Row]]:
        number = 0
        try:
            for number, row in enumerate(self._reader(self.separator, strict=True), start=1):
                yield number, row
        except csv.Error:
            raise InputError(
                f"A quotation mark in row {number + 1} is not closed where its cell ends.",
                "Close or remove it, so that it does not swallow the rows below.",
            ) from None
