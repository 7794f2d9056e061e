"""Rows that come from how a table was laid out: empty ones, units, repeated headers, titles, headings, footnotes."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Ints
from iaa.reading.grid import Grid, Row
from iaa.reading.rows.cells import cells_of, is_number, label_of, pattern_of
from iaa.reading.rows.header import is_units
from iaa.reading.table import blank, flags, matching

_FOOTNOTE = re.compile(r"```|# |\* |(source|notes?|generated|exported|printed|end of)\b[: ]", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"(?i)(page|p[aá]gina|p[aá]g\.|seite|strona|sayfa|стр\.|страница) 9( ?\S+ ?9)?|第 ?9 ?页.*")
_LONGEST_FOOTER = 20
_MOST_TITLES = 10


def empty_rows(columns: list[pa.ChunkedArray]) -> Ints:
    rows = np.flatnonzero(blank(columns[0]))
    for column in columns[1:]:
        if len(rows):
            rows = rows[blank(column.take(rows))]
    return rows


def units(grid: Grid) -> list[int]:
    """Such as “(points)”, right under the header."""
    header = grid.header
    if header.row and header.row + 1 in grid.row_numbers[:1] and is_units(cells_of(grid.columns, 0)):
        return [0]
    return []


def repeated_headers(grid: Grid) -> list[int]:
    """Left by pasting several exports together."""
    named = [(column, name) for column, name in zip(grid.columns, grid.header.names, strict=True) if name.strip()]
    if len(named) < 2:
        return []
    rows = np.flatnonzero(flags(pc.equal(*named[-1])))
    for column, name in named[:-1]:
        if len(rows):
            rows = rows[flags(pc.equal(pc.utf8_ltrim(column.take(rows), "\ufeff"), name))]
    return rows.tolist()


def page_titles(grid: Grid, rows: Ints) -> list[int]:
    """A table taken from a PDF has the titles again on every page, and each page's number."""
    found: set[int] = set()
    for title in list(grid.header.titles.values())[-_MOST_TITLES:]:
        found.update(_repeats_of(title, grid.columns))
    page_starts = [*found, *repeated_headers(grid), len(grid.row_numbers)]
    rows = rows[~np.isin(rows, list(found))] if found else rows
    page_ends = {int(rows[place - 1]) for place in np.searchsorted(rows, page_starts).tolist() if place}
    for row in page_ends:
        filled = [cell for cell in cells_of(grid.columns, row) if cell]
        if len(filled) == 1 < len(grid.columns) and _PAGE_NUMBER.fullmatch(pattern_of(filled[0])):
            found.add(row)
    return sorted(found)


def _repeats_of(title: Row, columns: list[pa.ChunkedArray]) -> list[int]:
    title = (title + [""] * len(columns))[: len(columns)]
    filled = [cell for cell in title if cell]
    if not filled or 2 * len(filled) > len(columns) or any(map(is_number, filled)):
        return []  # it may be an applicant's row, above a header that the user chose
    label = label_of(title)
    start = re.split(r"\d", label)[0]  # what follows may count the pages
    candidates = np.flatnonzero(flags(pc.match_substring(columns[title.index(label)], start or label)))
    for column, cell in zip(columns, title, strict=True):
        if not cell and len(candidates):
            candidates = candidates[blank(column.take(candidates))]
    pattern = list(map(pattern_of, title))
    return [row for row in candidates.tolist() if list(map(pattern_of, cells_of(columns, row))) == pattern]


def footnotes(columns: list[pa.ChunkedArray], rows: Ints) -> list[int]:
    found = []
    for row in rows[::-1][:_LONGEST_FOOTER].tolist():
        first, *others = cells_of(columns, row)
        if any(others) or not others or not _FOOTNOTE.match(first):
            break
        found.append(row)
    return found[::-1]


def headings(columns: list[pa.ChunkedArray], rows: Ints) -> list[int]:
    """A row with only its first cell filled is an applicant if that cell is like the others' IDs or names."""
    if len(columns) < 3:
        return []
    lone = np.intersect1d(empty_rows(columns[1:]), rows, assume_unique=True)
    if not len(lone) or len(lone) == len(rows):
        return []
    others = pc.utf8_trim_whitespace(columns[0].take(np.setdiff1d(rows, lone, assume_unique=True)))
    cells = pc.utf8_trim_whitespace(columns[0].take(lone))

    longest = pc.max(pc.utf8_length(others)).as_py()
    unlike = matching(cells, r"[\s。，]") & flags(pc.greater(pc.utf8_length(cells), max(2 * longest, 30)))
    if longest and matching(others, r"\d|^$").all():  # they are codes
        unlike |= ~matching(cells, r"\d")
        for sign in (r"\s", r"[^[:ascii:]]"):
            if not matching(others, sign).any():
                unlike |= matching(cells, sign)
    return lone[unlike & matching(cells, r"\pL")].tolist()
