"""The order that the tie-break columns give."""

import numpy as np
import pyarrow.compute as pc

from iaa.core.exact import Bools, Floats, Ints
from iaa.errors import SINCE_1_2, InputError, Note, warn_of
from iaa.reading.dates import Dates, read_dates
from iaa.reading.numbers import read_numbers
from iaa.reading.spelling import alphabetical_places
from iaa.reading.table import Table, blank, distinct, matching
from iaa.settings.parts import TieBreak

# These would be in no order as text.
_LIKE_A_DATE = "|".join(
    [
        r"^\s*\d\d?[-/.]\d\d?[-/.]\d{2,4}",  # 31/02/2026
        r"^\s*\d\d?\W+\pL{3,}.*\d\d",  # 31 Oca 2026
        r"^\s*\pL{3,}\W+\d\d?\W+\d{4}",  # Oca 31, 2026
        r"^\s*\d{4}[-/.](\d[-/.]|\d\d[-/.]\d\b)",  # 2026/2/30
        r"\s\d\d?[-/.]\d\d?[-/.]\d{4}\b",  # Mon 2/3/2026
        r"\d\s?[年년]\s?\d",  # 2026년 3월 2일
        r"^\s*\d\d?\pL{3}(19|20)\d\d\b",  # 03mrt2026
        r"^\s*\d\d?\. ?\d\d?\.\s*$",  # 2.3.
        r"\d:\d\d|(?i:^\s*\d\d?(\.\d\d)? ?[ap]\.?m\b)",  # any time of day
    ]
)
_LIKE_A_SORTABLE_DATE = r"^\s*\d{4}[-/.]\d\d[-/.]\d\d"


def precedence(table: Table, tie_breaks: tuple[TieBreak, ...]) -> tuple[Ints | None, list[Note]]:
    """Each row's place by the tie-break columns alone. Lower goes first, and blanks go last."""
    places = None
    notes = []
    has_dates = False
    for tie_break in tie_breaks:
        column = _Column(table, tie_break)
        values = column.sortable()
        levels, place = np.unique(values if tie_break.lowest_first else -values, return_inverse=True)
        places = place if places is None else np.unique(places * len(levels) + place, return_inverse=True)[1]
        notes += column.notes
        has_dates = has_dates or column.has_dates
    if not has_dates and any(origin.reading.day_first is not None for origin in table.origins):
        notes.append(Note("No tie-break holds dates, so the order of day and month has no effect.", warning=True))
    return places, notes


class _Column:
    def __init__(self, table: Table, tie_break: TieBreak) -> None:
        self.table = table
        self.name = table.name(tie_break.column)
        self.lowest_first = tie_break.lowest_first
        self.text = table.text(self.name)
        self.filled = ~blank(self.text)
        self.notes: list[Note] = []
        self.has_dates = False

    def sortable(self) -> Floats:
        """Numbers by size, dates by time, and other text in alphabetical order."""
        numbers = read_numbers(self.table, self.name)
        numeric = np.isfinite(numbers.values)
        self.notes += numbers.notes
        words = self.filled & ~numeric
        if not words.any():
            return numbers.values
        dates = read_dates(self.table, self.name)
        dated = np.isfinite(dates.seconds)
        self._refuse(words & ~dated, _LIKE_A_DATE)
        if dated.any() and dated.sum() >= numeric.sum():
            self._refuse(words & ~dated, _LIKE_A_SORTABLE_DATE)
            return self._by_time(dates)
        spellings, index = distinct(pc.utf8_lower(pc.utf8_trim_whitespace(self.text)))
        if len(np.unique(index[numeric])) >= len(np.unique(index[words])):
            self._lose("a number", words)
            return np.where(numeric, numbers.values, np.nan)
        self._refuse(dated, r"\d")  # a few dates among words
        places = alphabetical_places(spellings)
        ranks = np.where(self.filled, places[index], np.nan)
        correction = "" if np.array_equal(places, pc.rank(spellings).to_numpy()) else SINCE_1_2
        text = f"“{self.name}” breaks ties as text, in the alphabet's order, and “{self._winner(ranks)}” wins."
        self.notes.append(Note(text, warning=True, correction=correction))
        return ranks

    def _by_time(self, dates: Dates) -> Floats:
        seconds = dates.seconds
        self.has_dates = True
        how = f"dates, {dates.order}," if dates.order else "dates,"
        end = "earliest" if self.lowest_first else "latest"
        text = f"“{self.name}” breaks ties as {how} and the {end} wins: {self._winner(seconds)}."
        self.notes.append(Note(text, warning=not self.lowest_first, correction=dates.since))
        self._lose("a date", self.filled & np.isnan(seconds))
        return seconds

    def _refuse(self, rows: Bools, pattern: str) -> None:
        odd = np.flatnonzero(rows)[matching(self.text.filter(rows), pattern)]
        if len(odd):
            place = f"row {self.table.row_numbers[odd[0]]}"
            cause = f"“{self.text[int(odd[0])]}” in “{self.name}” ({place}) cannot be read as a date."
            raise InputError(
                cause, "Write it as 2026-01-31 or 2026-01-31 14:05, with no zone's name.", correction=SINCE_1_2
            )

    def _lose(self, kind: str, rows: Bools) -> None:
        self.notes += warn_of(f"“{self.name}” is not {kind}, so it loses ties", self.table.row_numbers[rows], "row")

    def _winner(self, values: Floats) -> str:
        return str(self.text[int(np.nanargmin(values) if self.lowest_first else np.nanargmax(values))])
