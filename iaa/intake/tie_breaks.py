"""The order that the tie-break columns give."""

import numpy as np
import pyarrow.compute as pc

from iaa.core.exact import Floats, Ints
from iaa.errors import InputError, Note
from iaa.reading.numbers import read_numbers
from iaa.reading.table import Table, blank, distinct, flags
from iaa.settings.design import TieBreak

# 31/01/2026, 31 Jan 2026, Jan 31, 2026 and 2026-1-31: none sorts as text.
_DATE = (
    r"^\s*(\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d\d?\W+\pL{3,}.*\d\d|\pL{3,}\W+\d\d?\W+\d{4}|\d{4}[-/.](\d[-/.]|\d\d[-/.]\d\b))"
)


def precedence(table: Table, tie_breaks: tuple[TieBreak, ...]) -> tuple[Ints | None, list[Note]]:
    """Each row's place by the tie-break columns alone. Lower goes first, and blanks go last."""
    places, notes = None, []
    for tie_break in tie_breaks:
        values, found = _sortable(table, tie_break)
        levels, place = np.unique(values if tie_break.lowest_first else -values, return_inverse=True)
        places = place if places is None else np.unique(places * len(levels) + place, return_inverse=True)[1]
        notes += found
    return places, notes


def _sortable(table: Table, tie_break: TieBreak) -> tuple[Floats, list[Note]]:
    """Numbers by size; a column of other text, such as 2026-01-31, in alphabetical order."""
    name = table.name(tie_break.column)
    values, text = read_numbers(table, name).values, table.text(name)
    filled, numeric = ~blank(text), np.isfinite(values)
    if not (words := filled & ~numeric).any():
        return values, []
    if flags(pc.match_substring_regex(text.filter(words), _DATE)).any():
        raise InputError(f"The dates in “{name}” cannot be put in order as they are.", "Write them as 2026-01-31.")
    spellings, index = distinct(pc.utf8_lower(pc.utf8_trim_whitespace(text)))
    if len(np.unique(index[numeric])) >= len(np.unique(index[words])):
        note = Note(f"“{name}” is not a number, so it loses ties", table.row_numbers[words], warning=True)
        return np.where(numeric, values, np.nan), [note]
    ranks = np.where(filled, pc.rank(spellings).to_numpy()[index], np.nan)
    winner = text[int(np.nanargmin(ranks) if tie_break.lowest_first else np.nanargmax(ranks))]
    return ranks, [Note(f"“{name}” breaks ties as text, in the alphabet's order, and “{winner}” wins.", warning=True)]
