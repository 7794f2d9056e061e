"""Rows under the header that are not applicants: empty ones, totals, repeated headers, footnotes."""

import math
import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Ints
from iaa.reading.header import Row, is_number
from iaa.reading.numbers import parse_numbers
from iaa.reading.table import blank, flags

_TOTAL = r"(grand |sub-?|overall )?(totals?|totale|totales|totaal)( general| geral)?|gesamt|summe|итого|всего"
_TOTAL += "|合计|总计|合計|합계"
_MAYBE_A_NAME = "sum|suma|soma|mean|average|median|count|promedio|moyenne"
_LABEL = rf"(?i)^\s*({_TOTAL}|{_MAYBE_A_NAME})\s*(:.*|\(.*|\s(rows|applicants|score|\d).*)?$"
_SUBTOTAL = r"(?i)\b(sub-?)?total(s|e|es)?\b"  # as in “North Total”
_STATISTIC = r"(?i)^\s*(max|min|maximum|minimum|highest|lowest|st\.? ?d(ev)?\.?|standard deviation)\s*:?\s*$"
_FILLER = re.compile(r"[-–—]*|all|total|n/?a", re.IGNORECASE)
_FOOTNOTE = re.compile(r"```|# |\* |(source|notes?|generated|exported|printed|end of)\b[: ]", re.IGNORECASE)
_LABEL_COLUMNS = 3
_BLOCK = 8  # rows of statistics under a table


def empty_rows(columns: list[pa.ChunkedArray]) -> Ints:
    rows = np.flatnonzero(blank(columns[0]))
    for column in columns[1:]:
        rows = rows[blank(column.take(rows))] if len(rows) else rows
    return rows


def repeated_headers(columns: list[pa.ChunkedArray], headers: Row) -> list[int]:
    """Left by pasting several exports together."""
    named = [(column, header) for column, header in zip(columns, headers, strict=True) if header.strip()]
    if len(named) < 2:
        return []
    rows = np.flatnonzero(flags(pc.equal(*named[-1])))
    for column, header in named[:-1]:
        if len(rows):
            rows = rows[flags(pc.equal(pc.utf8_ltrim(column.take(rows), "\ufeff"), header))]
    return rows.tolist()


def footnotes(columns: list[pa.ChunkedArray], rows: Ints) -> list[int]:
    found = []
    for index in rows[::-1][:20].tolist():
        first, *others = _cells(columns, index)
        if any(others) or not others or not _FOOTNOTE.match(first):
            break
        found.append(index)
    return found[::-1]


def totals(columns: list[pa.ChunkedArray], rows: Ints) -> list[int]:
    if not len(rows):
        return []
    labelled = np.zeros(len(columns[0]), dtype=bool)
    for column in columns[:_LABEL_COLUMNS]:
        labelled |= flags(pc.match_substring_regex(column, "|".join(f"({x})" for x in (_LABEL, _SUBTOTAL))))
    candidates, last = rows[labelled[rows]].tolist(), int(rows[-1])
    if len(candidates) > max(len(rows) / 4, 3):
        candidates = []  # so common that it is a value, such as an “average” income
    found = [index for index in candidates if _is_labelled_total(_cells(columns, index), last - index)]
    if last not in found and _is_bare_sum(columns, rows[~labelled[rows]] if found else rows):
        found.append(last)
    if found:  # Max and Min are also people, so they count only among other totals
        found += [index for index in rows[-_BLOCK:].tolist() if _is_summary(_cells(columns, index), _STATISTIC)]
    return sorted(set(found))


def _cells(columns: list[pa.ChunkedArray], index: int) -> Row:
    return [column[index].as_py().strip() for column in columns]


def _is_labelled_total(cells: Row, rows_below: int) -> bool:
    label, *others = [cell for cell in cells if cell]
    if re.match(_LABEL, label) and re.match(_TOTAL, label, re.IGNORECASE):
        return _only_numbers(others) or not rows_below
    return _is_summary(cells, _SUBTOTAL) or (_is_summary(cells, _LABEL) and rows_below < _BLOCK)


def _is_summary(cells: Row, pattern: str) -> bool:
    """Such a label, then numbers, and a blank where an applicant would have a value."""
    label, *others = [cell for cell in cells if cell]
    return bool(re.search(pattern, label)) and _only_numbers(others) and not all(cells)


def _only_numbers(cells: Row) -> bool:
    return all(is_number(cell) or _FILLER.fullmatch(cell) for cell in cells)


def _is_bare_sum(columns: list[pa.ChunkedArray], rows: Ints) -> bool:
    """A last row with at most a label, in which each number is the sum of those above it."""
    if len(rows) < 4:
        return False
    cells = _cells(columns, int(rows[-1]))
    if cells[0] and not any(_cells(columns, int(rows[0]))[n] for n, cell in enumerate(cells) if not cell):
        return False
    if not is_number(cells[0]):
        cells[0] = ""
    if not any(cells) or not all(is_number(cell) for cell in cells if cell):
        return False
    filled = [column.take(rows) for column, cell in zip(columns, cells, strict=True) if cell]
    return all(any(_ends_in_sum(column, mark) for mark in ".,") for column in filled)


def _ends_in_sum(column: pa.ChunkedArray, decimal: str) -> bool:
    """And is so far above the others that it cannot be a score that happens to match."""
    values = parse_numbers(column, decimal).values
    above = np.unique(values[:-1][values[:-1] > 0])
    return len(above) > 2 and bool(values[-1] > 3 * above[-1]) and math.isclose(np.nansum(values[:-1]), values[-1])
