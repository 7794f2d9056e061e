"""Rows that describe the others: a total anywhere, and at either end an average, the highest mark or the full marks.

Only the sure ones are found here. `iaa.intake.applicants.edge_rows` asks about the rest, once the score is known.
"""

import math
import re
from functools import cache
from itertools import takewhile

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Floats, Ints
from iaa.reading.grid import Row
from iaa.reading.numbers import parse_numbers
from iaa.reading.rows.cells import cells_of, is_filler, is_number, label_of, pattern_of, words_in
from iaa.reading.table import as_text, blank, matching

EDGE = 8  # how many rows at each end are looked at
_SAMPLE = 200
_SURELY_A_STATISTIC = re.compile(
    r"\b(average|avg|median|promedio|moyenne|durchschnitt|mittelwert|gemiddelde?|ortalama|среднее|средний балл"
    r"|highest|lowest|maximum|minimum|standard deviation|std?\.? ?dev|points possible|full marks|out of"
    r"|(class|overall) (mean|max|min)|(mean|max|min)\.? (score|marks?|points)|(puntaje|nota) m[aá]xim[ao])\b"
    r"|^(st\.? ?d\.?|count|平均[分值点]?|最[高低][分点]|满分|滿分|満点|평균)\W*$",
    re.IGNORECASE,
)
# A person may be called Max or Sum, so these count only where the row's numbers are that statistic.
_ALSO_A_NAME = {"sum": "sum", "suma": "sum", "soma": "sum", "mean": "mean", "max": "highest", "min": "lowest"}
_WORD = (
    r"(grand |sub-?|overall )?(totals?|totale|totales|totaal)( general| geral)?"
    r"|gesamt|summe|итого|всего|合计|总计|合計|합계"
)
_TOTAL = rf"(?i)^\s*({_WORD})\s*(:.*|\(.*|\s(rows|applicants|score|\d).*)?$"
_SUBTOTAL = r"(?i)\b(sub-?)?total(s|e|es)?\b"  # as in “North Total”
_LABEL_COLUMNS = 3


def summary_rows(columns: list[pa.ChunkedArray], rows: Ints, among_totals: bool) -> list[int]:
    """`among_totals` says that the table has rows of totals, which makes other summaries likelier."""
    finder = _SummaryFinder(columns, rows)
    at_edges = {*rows[:EDGE].tolist(), *rows[-EDGE:].tolist()}
    found = [row for row in at_edges if finder.has_only_figures(row) and is_called_a_statistic(columns, row)]
    for outermost_first in (rows[::-1][:EDGE], rows[:EDGE]):
        block = list(takewhile(finder.has_only_figures, outermost_first.tolist()))[::-1]
        found += finder.summaries_in(block, found, among_totals)
    return sorted(set(found))


def namesakes(columns: list[pa.ChunkedArray], rows: Ints) -> list[int]:
    """Rows at the bottom that are called Sum or Mean, but were kept as applicants."""
    last_rows = {row: cells_of(columns, row) for row in rows[-EDGE:].tolist()}
    return [row for row, cells in last_rows.items() if _statistic_named(cells) in ("sum", "mean") and not all(cells)]


def is_called_a_statistic(columns: list[pa.ChunkedArray], row: int) -> bool:
    """Whether a cell says “average” or the like. It must be alone in saying so, as an income can be average too."""
    for column, cell in zip(columns, cells_of(columns, row), strict=True):
        if len(cell) < 40 and _SURELY_A_STATISTIC.search(cell) and is_alone(column, row):
            return True
    return False


def is_alone(column: pa.ChunkedArray, row: int) -> bool:
    """Whether no other row has this cell's value."""
    text = as_text(column)
    return bool(pc.sum(pc.equal(text, text[row])).as_py() == 1)


def has_a_code_like_others(columns: list[pa.ChunkedArray], row: int) -> bool:
    """Whether a cell is like A07 among A01, A02 and so on. Only applicants have such codes."""
    for column, cell in zip(columns, cells_of(columns, row), strict=True):
        if not is_number(cell) and pattern_of(cell) != cell:
            patterns = [pattern_of(other.strip()) for other in as_text(column[:_SAMPLE]).to_pylist()]
            if patterns.count(pattern_of(cell)) > 2 and is_alone(column, row):
                return True
    return False


def statistics_matched(value: float, others: Floats) -> set[str]:
    """The names of those statistics of the others that equal the value, to as many decimals as it shows."""
    others = others[np.isfinite(others)]
    if len(others) < 3 or not math.isfinite(value) or np.abs(others).max() > 1e100:
        return set()
    exact = {"sum": others.sum(), "highest": others.max(), "lowest": others.min(), "count": len(others)}
    rounded = {"mean": others.mean(), "median": np.median(others), "spread": others.std(ddof=1)}
    margin = 0.5001 * 10.0 ** -_decimals_of(value)
    matched = {name for name, figure in exact.items() if math.isclose(value, figure)}
    return matched | {name for name, figure in rounded.items() if abs(value - figure) <= margin}


def _decimals_of(value: float) -> int:
    return len(f"{value:.9f}".rstrip("0").partition(".")[2])


def _statistic_named(cells: Row) -> str | None:
    """The statistic that a row's label names, if it is one that could also be a person's name."""
    return _ALSO_A_NAME.get(re.sub(r"\s*[:(].*", "", label_of(cells)).casefold())


def _cannot_be_a_score(value: float, others: Floats) -> bool:
    """A sum far above all others, or their mean with more decimals than any of them has."""
    matched = statistics_matched(value, others)
    scores = np.unique(others[np.isfinite(others)])
    if "sum" in matched:
        return bool((scores > 0).sum() > 2 and value > 3 * scores[-1])
    if "mean" in matched and len(scores) > 4 and _decimals_of(value) >= 2:
        return bool(np.array_equal(scores, scores.round(_decimals_of(value) - 1)))
    return False


class _SummaryFinder:
    def __init__(self, columns: list[pa.ChunkedArray], rows: Ints) -> None:
        self.columns = columns
        self.rows = rows
        self.numbers = cache(lambda index: parse_numbers(columns[index], None).values)
        sample = rows[:_SAMPLE]
        self.usually_filled = [2 * blank(column.take(sample)).sum() <= len(sample) for column in columns]

    def has_only_figures(self, row: int) -> bool:
        """Whether it has no word but its label, and a blank where most other rows have a value."""
        cells = cells_of(self.columns, row)
        has_gap = any(usual and is_filler(cell) for usual, cell in zip(self.usually_filled, cells, strict=True))
        only_a_label = words_in(cells) in ([], [label_of(cells)])
        return has_gap and only_a_label and not has_a_code_like_others(self.columns, row)

    def summaries_in(self, block: list[int], known: list[int], among_totals: bool) -> list[int]:
        """Go through a block of rows from the table's inside to its end.

        The first may be applicants. Once one is surely a summary, any later row that equals a statistic is one too.
        """
        found: list[int] = []
        follows_a_summary = False
        for place, row in enumerate(block):
            others = self.rows[~np.isin(self.rows, [*block[place:], *known, *found])]
            if row in known or self._is_summary(row, others, follows_a_summary, among_totals or bool(known or found)):
                found.append(row)
                follows_a_summary = True
        return found

    def _is_summary(self, row: int, others: Ints, follows_a_summary: bool, among_totals: bool) -> bool:
        cells = cells_of(self.columns, row)
        filled = [index for index, cell in enumerate(cells) if is_number(cell)]
        named = _statistic_named(cells)
        if named in ("highest", "lowest") and not among_totals:
            named = None  # an applicant called Max may happen to have the highest score
        sure = False
        for values in map(self.numbers, filled):
            matched = statistics_matched(values[row], values[others])
            if not matched:
                return False
            sure = sure or follows_a_summary or named in matched or _cannot_be_a_score(values[row], values[others])
        return sure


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
