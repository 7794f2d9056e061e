"""A file's rows, as typed."""

import difflib
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_col_to_name

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, listing
from iaa.reading.code_pages import CODE_PAGES
from iaa.reading.spelling import loose_name_key, name_key, tidy
from iaa.settings.reading import SEPARATORS, Reading


@dataclass(frozen=True, eq=False)
class Origin:
    """Where a table came from, and how it was read."""

    name: str
    digest: str
    reading: Reading  # as detected or chosen; the decimal mark only if chosen
    sheets: tuple[str, ...] = ()
    role: str = ""  # what its reading options start with, such as join_
    kind: str = ""  # what to call the format, where the reading does not tell it
    typed: bool = False  # written by a program, so without titles or totals
    hidden_rows: tuple[int, ...] = ()  # that were read, though the sheet does not show them
    text_decimals: frozenset[str] | None = None  # in a workbook, the cells such as 1.234 that are text and no number

    @property
    def how_read(self) -> str:
        return describe(self.reading, self.kind)


@dataclass(frozen=True, eq=False)
class Table:
    headers: list[str]
    columns: list[pa.ChunkedArray]  # text, except from Parquet or a DataFrame
    row_numbers: Ints  # in the file
    origins: tuple[Origin, ...] = ()  # two where a second file was joined
    notes: tuple[Note, ...] = ()
    joined: int = 0  # how many of the last columns are from the second file
    places: tuple[int, ...] = ()  # where each column stands in the first file, empty columns counted
    averaged: dict[str, str] = field(default_factory=dict)  # columns that now hold means, with their decimal marks

    def __len__(self) -> int:
        return len(self.row_numbers)

    def take(self, rows: Ints) -> "Table":
        columns = [None if column is None else column.take(rows) for column in self.columns]  # see `table_of`
        return replace(self, columns=columns, row_numbers=self.row_numbers[rows])

    @property
    def reading(self) -> Reading:
        return self.origins[0].reading if self.origins else Reading()

    def origin_of(self, name: str) -> Origin:
        if not self.origins:
            return Origin("", "", Reading())
        return self.origins[self.index(name) >= len(self.columns) - self.joined]

    @cached_property
    def names(self) -> list[str]:
        """What the columns are called when choosing one."""
        return [tidy(header) or f"Column {index + 1}" for index, header in enumerate(self.headers)]

    @cached_property
    def _keys(self) -> dict[Callable[[str], str], list[str]]:
        return {key: list(map(key, self.names)) for key in (name_key, loose_name_key)}

    def find(self, name: str) -> int | None:
        for key, known in self._keys.items():
            wanted = key(name)
            found = [index for index, own in enumerate(known) if own == wanted]
            if len(found) > 1:
                raise InputError(
                    f"“{name}” occurs more than once in the header (row {self.reading.header_row or 1}), as "
                    f"{listing([index + 1 for index in found], 'column')}.",
                    "Rename all but one.",
                )
            if found:
                return found[0]
        return self._find_by_letter(name)

    def has_one(self, name: str) -> bool:
        """Whether exactly one column is called so."""
        return self._keys[name_key].count(name_key(name)) == 1

    def _find_by_letter(self, name: str) -> int | None:
        if lettered := re.fullmatch(r"(?i)\s*column\s+([a-z]{1,3})\s*", name):
            for index, place in enumerate(self.places):
                if xl_col_to_name(place) == lettered[1].upper():
                    return index
        return None

    def index(self, name: str) -> int:
        if (found := self.find(name)) is not None:
            return found
        origin = self.origins[0] if self.origins else None
        cause = f"There is no column “{name}” in {origin.name}." if origin else f"There is no column “{name}”."
        if origin and (code_page := self._code_page_with(name, origin.reading.encoding)):
            fix = f"It was read as {origin.reading.encoding}, and has that column if its encoding is {code_page}."
            raise InputError(cause, fix, setting=origin.role + "encoding")
        close = difflib.get_close_matches(name, self.names, n=1)
        hint = f"Did you mean “{close[0]}”? " if close else ""
        raise InputError(cause, f"{hint}Choose from: {listing(self.names, '')}. {how_it_was_read(origin)}")

    def _code_page_with(self, name: str, encoding: str | None) -> str | None:
        """A name that the user typed is the best evidence of a wrong guess."""
        if encoding not in CODE_PAGES:
            return None
        stored = [header.encode(encoding, "replace") for header in self.headers]
        for code_page in CODE_PAGES:
            if loose_name_key(name) in [loose_name_key(header.decode(code_page, "replace")) for header in stored]:
                return code_page
        return None

    def name(self, name: str) -> str:
        """The table's own spelling of a column's name."""
        return self.names[self.index(name)]

    def column(self, name: str) -> pa.ChunkedArray:
        return self.columns[self.index(name)]

    def text(self, name: str) -> pa.ChunkedArray:
        return as_text(self.column(name))


def describe(reading: Reading, kind: str = "") -> str:
    """Such as “UTF-8, comma-separated, header in row 1”."""
    parts = [kind] if kind else []
    if reading.sheet:
        parts.append(f"sheet “{reading.sheet}”")
    if reading.encoding:
        parts.append(reading.encoding.upper())
    if reading.separator:
        parts.append(f"{SEPARATORS.get(reading.separator, reading.separator)}-separated")
    if reading.header_row is not None:
        parts.append(f"header in row {reading.header_row}" if reading.header_row else "no header")
    if reading.decimal:
        parts.append("decimal comma" if reading.decimal == "," else "decimal point")
    return ", ".join(parts)


def how_it_was_read(origin: Origin | None) -> str:
    """For the end of an error, whose cause is often the reading."""
    return f"The file was read as {origin.how_read}." if origin and origin.name else ""


def as_text(column: pa.ChunkedArray) -> pa.ChunkedArray:
    if pa.types.is_floating(column.type):
        column = pc.if_else(pc.is_nan(column), None, column)
        whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 2.0**63))
        integers = pc.if_else(whole, column, None).cast(pa.int64(), safe=False)
        column = pc.coalesce(integers.cast(pa.string()), column.cast(pa.string()))  # never 1e+15
    elif not (pa.types.is_string(column.type) or pa.types.is_large_string(column.type)):
        column = column.cast(pa.string())
    return column.fill_null("") if column.null_count else column


def flags(mask: pa.ChunkedArray | pa.Array) -> Bools:
    return np.asarray(mask.to_numpy(zero_copy_only=False), dtype=bool)


def matching(text: pa.ChunkedArray, pattern: str) -> Bools:
    """Which cells hold the pattern somewhere."""
    return flags(pc.match_substring_regex(text, pattern))


def blank(text: pa.ChunkedArray) -> Bools:
    return flags(pc.or_(pc.equal(pc.binary_length(text), 0), pc.utf8_is_space(text)))


def distinct(column: pa.ChunkedArray) -> tuple[pa.ChunkedArray, Ints]:
    """A column's different values as text, and for each row the index of its value."""
    encoded = pc.dictionary_encode(column).combine_chunks()
    values = as_text(pa.chunked_array([encoded.dictionary]))
    indices = encoded.indices
    if indices.null_count:
        indices = indices.cast(pa.int32()).fill_null(len(values))
        values = pa.chunked_array([*values.chunks, pa.array([""], values.type)])
    return values, indices.to_numpy().astype(np.int64)
