"""What every format gives: a header, and the cells under it."""

from dataclasses import dataclass, field

import pyarrow as pa

from iaa.core.exact import Ints
from iaa.errors import Note
from iaa.settings.reading import Reading

Row = list[str]


@dataclass(frozen=True)
class Header:
    names: Row
    row: int = 0  # its last, counted from 1; 0 where there is none
    titles: dict[int, Row] = field(default_factory=dict)  # the rows above it, by number


@dataclass(frozen=True, eq=False)
class Grid:
    header: Header
    columns: list[pa.ChunkedArray]
    row_numbers: Ints  # as a spreadsheet shows them
    reading: Reading  # as detected or chosen; an option that the format lacks is None
    notes: tuple[Note, ...] = ()
    kind: str = ""  # what to call the format, where the reading does not tell it
    sheets: tuple[str, ...] = ()
    first_column: int = 0  # how many empty columns were left off at the start
    typed: bool = False  # written by a program, so without titles or totals, and not all text
    hidden_rows: tuple[int, ...] = ()
    text_decimals: frozenset[str] | None = None  # see `Origin`
