"""How to read a file."""

import re
from dataclasses import dataclass, replace
from typing import Self

from iaa.errors import InputError, require

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", "¬": "¬", ",": "comma"}
_LONGEST_RANGE = 10_000
_LAST_ROW = 10**9


@dataclass(frozen=True)
class Reading:
    """How to read a file. None leaves the choice to detection."""

    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None  # counted from 1; 0 where the file has no header
    decimal: str | None = None
    sheet: str | None = None
    keep_totals: bool = False
    skip_rows: tuple[int, ...] = ()  # numbered as a spreadsheet shows them
    keep_rows: tuple[int, ...] = ()
    day_first: bool | None = None  # in dates such as 01/02/2026
    skip_hidden: bool = False  # a workbook's hidden and filtered rows

    def __post_init__(self) -> None:
        mark = self.separator
        usable = mark is None or (len(mark) == 1 and mark not in '"\r\n\0')
        require(usable, f"“{mark}” cannot be a separator.", "Give one character, such as , or ;")
        require(self.decimal in (None, ".", ","), "That is not a decimal mark.", "Choose . or ,")
        require(0 <= (self.header_row or 0) < _LAST_ROW, "There is no such header row.", "Count rows from 1.")

    def for_another_file(self) -> Self:
        """In another file the same row number is another person."""
        return replace(self, skip_rows=(), keep_rows=())


def parse_rows(text: str) -> tuple[int, ...]:
    """Row numbers, from such as “2, 40-42”."""
    rows: set[int] = set()
    for part in re.findall(r"[^\s,;]+", re.sub(r"\s*[-–]\s*", "-", text)):
        ends = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", part)
        span = range(int(ends[1]), int(ends[2] or ends[1]) + 1) if ends else range(0)
        if not 0 < len(span) <= _LONGEST_RANGE:
            raise InputError(f"“{part}” is not a row or a short range of rows.", "Write rows like 2, 40-42.")
        rows.update(span)
    return tuple(sorted(rows))


@dataclass(frozen=True)
class Join:
    """A second file, matched to the first by ID."""

    id: str | None = None  # its ID column, where the name differs
    reading: Reading = Reading()
