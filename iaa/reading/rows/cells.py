"""A row's cells, and what each of them looks like."""

import re

import pyarrow as pa

from iaa.reading.grid import Row
from iaa.reading.table import as_text

_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,٫'’\s]*(e[-+]?\d+)?\s?%?", re.IGNORECASE)
_FILLER = re.compile(r"[-–—.*]*|all|total|n/?a|\(\D*\)", re.IGNORECASE)


def cell_of(column: pa.ChunkedArray, row: int) -> str:
    return as_text(column[row : row + 1])[0].as_py().strip()


def cells_of(columns: list[pa.ChunkedArray], row: int) -> Row:
    return [cell_of(column, row) for column in columns]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell.strip()))


def is_filler(cell: str) -> bool:
    """Blank, or what a row of totals has in place of a value."""
    return bool(_FILLER.fullmatch(cell))


def words_in(cells: Row) -> Row:
    return [cell for cell in cells if not is_number(cell) and not is_filler(cell)]


def label_of(cells: Row) -> str:
    return next((cell for cell in cells if cell), "")


def pattern_of(cell: str) -> str:
    """The same for A01 and A02, or for Page 1 and Page 12."""
    return re.sub(r"\d+", "9", cell)
