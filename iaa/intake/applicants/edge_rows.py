"""Rows at the top or the bottom of a file that may or may not be applicants. Only the user can tell."""

import re
from itertools import takewhile

import numpy as np
import pyarrow as pa

from iaa.core.exact import Floats
from iaa.errors import InputError, Note, listing
from iaa.intake.applicants.ids import id_column
from iaa.reading.numbers import parse_numbers
from iaa.reading.rows import statistics
from iaa.reading.rows.cells import cells_of, is_filler, words_in
from iaa.reading.table import Table, as_text, blank
from iaa.settings.design import Settings

_FEWEST_ROWS = 6  # among fewer, most scores are some statistic of the others
_SAMPLE = 200
_IN_WORDS = {
    "mean": "the mean of the others",
    "sum": "the sum of the others",
    "highest": "the highest of the others",
    "lowest": "the lowest of the others",
    "median": "the median of the others",
}


class DoubtfulRows(InputError):
    """Settled by skipping or keeping each of the rows."""

    def __init__(self, cause: str, rows: tuple[int, ...]) -> None:
        super().__init__(cause, "Skip a row that is no applicant, and keep one that is.", setting="skip_row")
        self.rows = rows


def check_edge_rows(table: Table, settings: Settings, scores: Floats) -> list[Note]:
    """Ask about rows that have no attributes where others do, and a score that seems to describe the others.

    One that looks more like an applicant, but would take the first seat, gets a warning.
    """
    if len(table) < _FEWEST_ROWS or not settings.attributes or table.reading.keep_totals:
        return []
    edges = _Edges(table, settings, scores)
    if table.origins:  # a DataFrame's rows cannot be kept by number, so no answer could be given
        _ask(table, edges)
    best = edges.sole_best()
    if best is None or not edges.lacks_attributes(best) or edges.is_kept(best):
        return []
    row = f"Row {table.row_numbers[best]} ({edges.shown(best)})"
    text = f"{row} has the best score of all, and none of the attributes that others have."
    return [Note(f"{text} It counts as an applicant: skip it if it holds the full marks.", warning=True)]


def _ask(table: Table, edges: "_Edges") -> None:
    rows = range(len(table))
    blocks = [list(takewhile(edges.is_bare, edge[: statistics.EDGE])) for edge in (rows, rows[::-1])]
    bare = sorted({row for block in blocks for row in block})
    doubts = {row: doubt for row in bare if (doubt := edges.doubt(row, bare))}
    if not doubts:
        return
    numbers = tuple(table.row_numbers[list(doubts)].tolist())
    reasons = [
        f"Row {table.row_numbers[row]} ({edges.shown(row)}) lacks the attributes that others have, and {doubt}."
        for row, doubt in doubts.items()
    ]
    question = f"Is {listing(numbers)} an applicant?" if len(numbers) == 1 else f"Are {listing(numbers)} applicants?"
    raise DoubtfulRows(" ".join([question, *reasons]), numbers)


class _Edges:
    def __init__(self, table: Table, settings: Settings, scores: Floats) -> None:
        self.table = table
        self.scores = scores
        self.lower_is_better = settings.lower_is_better
        self.attributes = [table.column(attribute.column) for attribute in settings.attributes]
        self.id_column = id_column(table, settings.id)

    def is_bare(self, row: int) -> bool:
        """With no ID of its own, and no value of an attribute that anybody else has."""
        if self._has_id(row) and not statistics.is_called_a_statistic(self.table.columns, row):
            return False
        cells = zip(self.attributes, cells_of(self.attributes, row), strict=True)
        return all(self._is_gap(cell) or statistics.is_alone(column, row) for column, cell in cells)

    def lacks_attributes(self, row: int) -> bool:
        """Most others have them, and this row has blanks or stray words in their place."""
        others_have_them = any(5 * blank(as_text(column[:_SAMPLE])).mean() < 2 for column in self.attributes)
        cells = zip(self.attributes, cells_of(self.attributes, row), strict=True)
        return others_have_them and all(self._is_gap(cell) or _is_stray(column, row) for column, cell in cells)

    def is_kept(self, row: int) -> bool:
        return self.table.row_numbers[row] in self.table.reading.keep_rows

    def sole_best(self) -> int | None:
        """The row whose score beats all others, if it is at an edge."""
        best = np.nanmin(self.scores) if self.lower_is_better else np.nanmax(self.scores)
        rows = np.flatnonzero(self.scores == best)
        if len(rows) > 1 or statistics.EDGE <= rows[0] < len(self.table) - statistics.EDGE:
            return None
        return int(rows[0]) if np.count_nonzero(~np.isnan(self.scores)) >= _FEWEST_ROWS else None

    def doubt(self, row: int, bare: list[int]) -> str | None:
        if self.is_kept(row) or np.isnan(self.scores[row]):
            return None
        if statistics.is_called_a_statistic(self.table.columns, row):
            return "it is called like a statistic"
        score = float(self.scores[row])
        others = np.delete(self.scores, bare)
        # The other bare rows may be statistics too, or applicants.
        matched = statistics.statistics_matched(score, others)
        matched |= statistics.statistics_matched(score, np.delete(self.scores, row))
        if "sum" in matched or ("mean" in matched and statistics.decimals_of(score)):
            return f"its score is {_IN_WORDS['mean' if 'mean' in matched else 'sum']}"
        # An applicant's score is often one of the following, so they need more to go on.
        if not self.lacks_attributes(row) or self._is_numbered(row) or np.isnan(others).all():
            return None
        only_a_label = len(words_in(cells_of(self.table.columns, row))) <= 1
        if not only_a_label and not all(map(self._is_gap, cells_of(self.attributes, row))):
            return None  # a name and a rare value
        if score > np.nanmax(others):
            return "its score is above all others"
        if self.lower_is_better and score < np.nanmin(others):
            return "its score is below all others"
        if not only_a_label:
            return None
        return next((f"its score is {words}" for name, words in _IN_WORDS.items() if name in matched), None)

    def shown(self, row: int) -> str:
        columns = [column for column in self.table.columns if column is not None]  # a DataFrame's unused ones
        filled = [cell[:30] for cell in cells_of(columns, row) if cell]
        return listing(filled, "", 4)

    def _has_id(self, row: int) -> bool:
        if self.id_column and re.search(r"\d", cells_of([self.table.column(self.id_column)], row)[0]):
            return True
        return statistics.has_a_code_like_others(self.table.columns, row)

    def _is_numbered(self, row: int) -> bool:
        """Whether the first column counts the rows, this one included."""
        start = min(max(row - 2, 0), len(self.table) - 5)
        counter = parse_numbers(self.table.columns[0][start : start + 5], ".").values
        return bool((np.diff(counter) == 1).all())

    @staticmethod
    def _is_gap(cell: str) -> bool:
        return not re.search(r"\w", cell) and is_filler(cell)


def _is_stray(column: pa.ChunkedArray, row: int) -> bool:
    """A value that nobody else has, in a column of a few categories."""
    sample = as_text(column[:_SAMPLE])
    return 2 * len(sample.unique()) <= len(sample) and statistics.is_alone(column, row)
