"""Find the header among a file's first rows."""

import re
from collections import Counter

from iaa.errors import InputError
from iaa.reading.grid import Header, Row
from iaa.reading.rows.cells import is_number

_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–—%#€$£]+|\d+\s?(-|–|to)\s?\d+( points)?|(out of|max\.?|/) ?\d+|[a-z]+/[a-z]+"
    r"|points?|pts\.?|puntos|pontos|punkte|marks|per ?cent|years?|yrs|kg|cm|usd|eur|units?"
    r"|text|string|number|numeric|integer|int|float|decimal|category|categorical|code|label|band",
    re.IGNORECASE,
)


def find_header(head: list[Row], chosen: int | None) -> Header:
    """When in doubt a row counts as an applicant, where it stays in sight as “not ranked”."""
    width = max(map(len, head), default=0)
    rows = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in head]
    if not any(map(any, rows)):
        raise InputError("The file is empty.", "It needs a row of column names and a row for each applicant.")
    if chosen == 0:
        return Header([""] * width)
    if chosen and (chosen > len(rows) or not any(rows[chosen - 1])):
        raise InputError(f"Row {chosen} is empty.", "Choose the row of column names.", setting="header_row")

    shape = _Shape(rows)
    top = chosen - 1 if chosen else shape.likeliest_header()
    bottom = top
    if top + 1 < len(rows) and shape.completes(rows[top + 1], rows[top]):
        bottom += 1
    elif top and shape.spans(rows[top - 1], rows[top]):
        top -= 1
    names = head[top]
    if top < bottom:
        names = _merge(rows[top], rows[bottom], max(len(head[top]), len(head[bottom])))
    titles = {index + 1: rows[index] for index in range(top) if any(rows[index])}
    return Header(names, bottom + 1, titles)


class _Shape:
    """What the applicants' rows look like, judged by the later of the rows at hand."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        filled = [row for row in rows if any(row)]
        later = filled[len(filled) // 2 :]
        self.width = sorted(map(_filled, later))[len(later) // 2]
        columns = list(zip(*later, strict=True))
        self.numeric = [2 * sum(map(is_number, cells)) >= max(_filled(cells), 1) for cells in columns]
        distinct = dict.fromkeys(map(tuple, filled))  # a repeated header must not look like a value
        self.seen: list[Counter[str]] = [Counter(cells) for cells in zip(*distinct, strict=True)]

    def is_record(self, row: Row) -> bool:
        if is_units(row):
            return False
        cells = zip(row, self.numeric, self.seen, strict=True)
        return any(cell and (is_number(cell) if numeric else seen[cell] > 2) for cell, numeric, seen in cells)

    def likeliest_header(self) -> int:
        """The row with most names before the records begin."""
        best = None
        most = 0
        for index, row in enumerate(self.rows):
            names = len(set(row) - {""})
            if self.is_record(row):
                if 2 * most > self.width:
                    break
            elif names > most and not is_units(row):
                best = index
                most = names
        if best is not None and 2 * most > self.width and not self._has_records_above(best):
            return best
        # Names such as 2024 look like records.
        return next(index for index, row in enumerate(self.rows) if _filled(row) >= self.width)

    def _has_records_above(self, index: int) -> bool:
        least = max(self.width, 3)
        return any(self.is_record(row) and _filled(row) >= least for row in self.rows[:index])

    def completes(self, lower: Row, upper: Row) -> bool:
        """Whether a row names the columns that the row above leaves blank or repeats."""
        unnamed = [n for n in range(1, len(upper)) if upper[n] in ("", upper[n - 1]) and any(upper[:n])]
        return any(lower[n] and self.numeric[n] for n in unnamed) and not (self.is_record(lower) or is_units(lower))

    def spans(self, upper: Row, lower: Row) -> bool:
        """Whether the row above is needed to tell this row's columns apart."""
        counts = Counter(lower)
        needed = [counts[low] > 1 if low else bool(up) for up, low in zip(upper, lower, strict=True)]
        return _filled(upper) > 1 and any(needed) and not self.is_record(upper)


def _filled(cells: Row | tuple[str, ...]) -> int:
    return sum(map(bool, cells))


def is_units(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    return bool(cells) and all(_UNIT.fullmatch(cell) for cell in cells)


def _merge(upper: Row, lower: Row, width: int) -> Row:
    names = []
    span = ""
    counts = Counter(lower)
    for above, below in zip(upper[:width], lower, strict=False):
        span = above or span
        if below and counts[below] > 1:
            names.append(f"{span} {below}".strip())
        else:
            names.append(below or above)
    return names
