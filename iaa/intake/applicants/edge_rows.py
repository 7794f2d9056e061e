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
from iaa.reading.rows.cells import cell_of, cells_of, is_filler, words_in
from iaa.reading.table import Table, as_text, blank
from iaa.settings.design import Settings

_FEWEST_ROWS = 6  # among fewer, most scores are some statistic of the others
_SAMPLE = 200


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
        edges.ask_about_doubtful_rows()
    best = edges.sole_best()
    if best is None or not edges.lacks_attributes(best) or edges.is_kept(best):
        return []
    text = f"{edges.shown(best)} has the best score of all, and none of the attributes that others have."
    return [Note(f"{text} It counts as an applicant: skip it if it holds the full marks.", warning=True)]


class _Edges:
    def __init__(self, table: Table, settings: Settings, scores: Floats) -> None:
        self.table = table
        self.scores = scores
        self.lower_is_better = settings.lower_is_better
        self.attributes = [table.column(attribute.column) for attribute in settings.attributes]
        self.id_column = id_column(table, settings.id)

    def ask_about_doubtful_rows(self) -> None:
        rows = range(len(self.table))
        top = takewhile(self._is_anonymous, rows[: statistics.EDGE])
        bottom = takewhile(self._is_anonymous, rows[::-1][: statistics.EDGE])
        anonymous = sorted({*top, *bottom})
        numbers = []
        reasons = []
        for row in anonymous:
            if reason := self._reason_to_doubt(row, np.delete(self.scores, anonymous)):
                numbers.append(int(self.table.row_numbers[row]))
                reasons.append(f"{self.shown(row)} lacks the attributes that others have, and {reason}.")
        if numbers:
            question = "Is {} an applicant?" if len(numbers) == 1 else "Are {} applicants?"
            raise DoubtfulRows(" ".join([question.format(listing(numbers)), *reasons]), tuple(numbers))

    def _reason_to_doubt(self, row: int, others: Floats) -> str | None:
        """Why an anonymous row may be no applicant. `others` are the scores of the rows that are not anonymous."""
        score = float(self.scores[row])
        if self.is_kept(row) or np.isnan(score):
            return None
        if statistics.is_called_a_statistic(self.table.columns, row):
            return "it is called like a statistic"
        # The other anonymous rows may be statistics too, or applicants, so both are tried.
        matched = statistics.statistics_matched(score, others)
        matched |= statistics.statistics_matched(score, np.delete(self.scores, row))
        if "sum" in matched or ("mean" in matched and not score.is_integer()):
            return f"its score is the {'mean' if 'mean' in matched else 'sum'} of the others"

        # Real applicants often have the scores below, so those count only where the row has no sign of a person.
        if self._has_signs_of_a_person(row) or np.isnan(others).all():
            return None
        if score > np.nanmax(others):
            return "its score is above all others"
        if self.lower_is_better and score < np.nanmin(others):
            return "its score is below all others"
        names = [name for name in ("mean", "highest", "lowest", "median") if name in matched]
        return f"its score is the {names[0]} of the others" if names and self._has_only_a_label(row) else None

    def _is_anonymous(self, row: int) -> bool:
        """With no ID of its own, and no value of an attribute that anybody else has."""
        if self._has_id(row) and not statistics.is_called_a_statistic(self.table.columns, row):
            return False
        return all(_is_gap(column, row) or statistics.is_alone(column, row) for column in self.attributes)

    def _has_signs_of_a_person(self, row: int) -> bool:
        """Attributes as the others have them, a place in the rows' numbering, or a name beside a rare value."""
        if not self.lacks_attributes(row) or self._is_numbered(row):
            return True
        return not self._has_only_a_label(row) and not all(_is_gap(column, row) for column in self.attributes)

    def lacks_attributes(self, row: int) -> bool:
        """Most others have them, and this row has blanks or stray words in their place."""
        others_have_them = any(blank(as_text(column[:_SAMPLE])).mean() < 0.4 for column in self.attributes)
        return others_have_them and all(_is_gap(column, row) or _is_stray(column, row) for column in self.attributes)

    def is_kept(self, row: int) -> bool:
        return self.table.row_numbers[row] in self.table.reading.keep_rows

    def sole_best(self) -> int | None:
        """The row whose score beats all others, if it is at an edge."""
        best = np.nanmin(self.scores) if self.lower_is_better else np.nanmax(self.scores)
        rows = np.flatnonzero(self.scores == best)
        if len(rows) > 1 or statistics.EDGE <= rows[0] < len(self.table) - statistics.EDGE:
            return None
        return int(rows[0]) if np.count_nonzero(~np.isnan(self.scores)) >= _FEWEST_ROWS else None

    def shown(self, row: int) -> str:
        """Such as “Row 14 (Average, 71.5)”."""
        columns = [column for column in self.table.columns if column is not None]  # a DataFrame's unused ones
        filled = [cell[:30] for cell in cells_of(columns, row) if cell]
        return f"Row {self.table.row_numbers[row]} ({listing(filled, '', 4)})"

    def _has_id(self, row: int) -> bool:
        if self.id_column and re.search(r"\d", cell_of(self.table.column(self.id_column), row)):
            return True
        return statistics.has_a_code_like_others(self.table.columns, row)

    def _has_only_a_label(self, row: int) -> bool:
        return len(words_in(cells_of(self.table.columns, row))) <= 1

    def _is_numbered(self, row: int) -> bool:
        """Whether the first column counts the rows, this one included."""
        start = min(max(row - 2, 0), len(self.table) - 5)
        counter = parse_numbers(self.table.columns[0][start : start + 5], ".").values
        return bool((np.diff(counter) == 1).all())


def _is_gap(column: pa.ChunkedArray, row: int) -> bool:
    """A blank, or a dash or the like in place of a value."""
    cell = cell_of(column, row)
    return not re.search(r"\w", cell) and is_filler(cell)


def _is_stray(column: pa.ChunkedArray, row: int) -> bool:
    """A value that nobody else has, in a column of a few categories."""
    sample = as_text(column[:_SAMPLE])
    return 2 * len(sample.unique()) <= len(sample) and statistics.is_alone(column, row)
