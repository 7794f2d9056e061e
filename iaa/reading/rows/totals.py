"""Rows that call themselves a total or a subtotal."""

import re

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.reading.rows.cells import cells_of, words_in
from iaa.reading.table import matching

_WORD = (
    r"(grand |sub-?|overall )?(totals?|totale|totales|totaal)( general| geral)?"
    r"|gesamt|summe|итого|всего|合计|总计|合計|합계"
)
_TOTAL = rf"(?i)^\s*({_WORD})\s*(:.*|\(.*|\s(rows|applicants|score|\d).*)?$"
_SUBTOTAL = r"(?i)\b(sub-?)?total(s|e|es)?\b"  # as in “North Total”
_LABEL_COLUMNS = 3


def totals(columns: list[pa.ChunkedArray], rows: Ints, only_plain: bool) -> list[int]:
    """A plain total can be nothing else: it has the word alone, and then only numbers."""
    found = []
    for row in _labelled(columns, rows, _TOTAL if only_plain else f"({_TOTAL})|({_SUBTOTAL})"):
        cells = cells_of(columns, row)
        label, *others = filter(None, cells)
        if re.match(_TOTAL, label):
            is_total = not words_in(others) or (row == rows[-1] and not only_plain)
        else:
            is_total = bool(re.search(_SUBTOTAL, label)) and not (only_plain or words_in(others) or all(cells))
        if is_total:
            found.append(row)
    return found


def says_total(cell: str) -> bool:
    return bool(re.fullmatch(rf"(?i)\s*({_WORD}|all|both)\s*", cell))


def _labelled(columns: list[pa.ChunkedArray], rows: Ints, pattern: str) -> list[int]:
    labelled = np.zeros(len(columns[0]), dtype=bool)
    for column in filter(_may_hold_letters, columns[:_LABEL_COLUMNS]):
        labelled |= matching(column, pattern)
    found: list[int] = rows[labelled[rows]].tolist()
    if len(found) > max(len(rows) / 4, 3):
        return []  # so common that it is a value, such as a “total” disability
    return found


def _may_hold_letters(column: pa.ChunkedArray) -> bool:
    """A look at its bytes spares a slow search of IDs and scores. Digits and their marks come before A."""
    texts = (chunk.buffers()[2] or b"" for chunk in column.chunks)
    return any(np.frombuffer(text, np.uint8).max(initial=0) >= ord("A") for text in texts)
