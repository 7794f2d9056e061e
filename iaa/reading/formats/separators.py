"""How the lines of a delimited file split into cells."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import NamedTuple

from iaa.reading.grid import Row
from iaa.reading.rows.cells import is_number
from iaa.settings.reading import SEPARATORS

HEAD_ROWS = 200
_LONGEST_CELL = 2**24


@dataclass(frozen=True)
class Splitter:
    separator: str
    padded: bool = False  # typed as “a, b, c”
    header_separator: str | None = None  # where the first line has one of its own

    def rows(self, lines: Iterator[str]) -> Iterator[Row]:
        if self.header_separator:
            yield from csv.reader([next(lines)], delimiter=self.header_separator)
        yield from self._reader(lines)

    def checked_rows(self, text: bytes) -> Iterator[Row]:
        """As in Arrow and Excel, `"Bud" Smith` is a cell. But a quotation over several lines must end with its cell."""
        own_lines: list[str] = []

        def lines() -> Iterator[str]:
            for line in chain(_lines(text), ["\n"]):  # one more, for a quotation that is left open to run into
                own_lines.append(line)
                yield line

        for row in self.rows(lines()):
            if len(own_lines) > 1:
                next(self._reader(own_lines, strict=True))
            own_lines.clear()
            yield row

    def _reader(self, lines: Iterable[str], strict: bool = False) -> Iterator[Row]:
        csv.field_size_limit(_LONGEST_CELL)  # not on import, as the limit is shared with whoever uses iaa as a library
        return csv.reader(lines, delimiter=self.separator, skipinitialspace=self.padded, strict=strict)

    def head(self, text: bytes, count: int = HEAD_ROWS) -> list[Row]:
        head: list[Row] = []
        try:
            head.extend(islice(self.rows(_lines(text)), count))
        except csv.Error:
            head.append([])  # reading the body names the row
        return head


def _lines(text: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(text), encoding="utf-8", newline="")


class _Fit(NamedTuple):
    """How well the first rows are split. Earlier fields count for more."""

    splits_most_rows: bool = False
    has_header: bool = False  # decimal commas split the applicants' rows evenly too, but not the header
    evenness: float = 0
    width: int = 0
    usual: bool = False


def detect_splitter(text: bytes, separator: str | None) -> Splitter:
    candidates = [_with_header_separator(text, Splitter(mark)) for mark in ([separator] if separator else SEPARATORS)]
    splitter = max(candidates, key=lambda candidate: _fit(text, candidate))
    later_cells = [cell for row in splitter.head(text) for cell in row[1:] if cell]
    spaced = sum(cell.startswith(" ") for cell in later_cells)
    return replace(splitter, padded=spaced > 0.9 * len(later_cells))


def _with_header_separator(text: bytes, splitter: Splitter) -> Splitter:
    """Some publishers put a header with commas over rows with semicolons."""
    head = splitter.head(text, 2)
    if len(head) < 2 or len(head[0]) != 1 or len(head[1]) < 2 or not any(map(is_number, head[1])):
        return splitter
    for mark in SEPARATORS:
        if len(Splitter(mark).head(text, 1)[0]) == len(head[1]):
            return replace(splitter, header_separator=mark)
    return splitter


def _fit(text: bytes, splitter: Splitter) -> _Fit:
    rows = [row for row in splitter.head(text) if any(row)]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return _Fit(usual=splitter.separator == ",")
    width, count = widths.most_common(1)[0]
    has_header = any(len(row) >= width and not any(map(is_number, row)) for row in rows[:20])
    evenness = round(count / len(rows), 1)
    return _Fit(2 * widths.total() >= len(rows), has_header, evenness, width, splitter.header_separator is None)
