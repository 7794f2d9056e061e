"""The rows that do not compete for a seat, each with the first reason that applies to it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, listing, warn_of
from iaa.reading.spelling import merge_notes, tidy
from iaa.reading.table import Table, distinct
from iaa.reading.ticks import covered, uncovered_ticks
from iaa.settings.parts import Selection


class Ground(StrEnum):
    NOT_ELIGIBLE = "not eligible"
    NO_SCORE = "no score"
    MINIMUM = "minimum"


@dataclass(frozen=True)
class Reason:
    ground: Ground
    column: str  # empty for the minimum score
    text: str  # follows “not ranked, as …”

    def __str__(self) -> str:
        return self.text


class Selected(NamedTuple):
    rows: Bools
    absent: list[str]  # the selection's values that no row has
    notes: list[Note]  # where it may reach other rows than the user expects


class Unranked:
    def __init__(self, count: int) -> None:
        self.ranked = np.ones(count, dtype=bool)
        self.rows: dict[Reason, Ints] = {}

    def add(self, reason: Reason, rows: Bools) -> None:
        if (rows := rows & self.ranked).any():
            self.rows[reason] = np.flatnonzero(rows)
            self.ranked[rows] = False

    def keep_eligible(self, table: Table, only: tuple[Selection, ...]) -> list[Note]:
        notes = []
        for selection in only:
            name = table.name(selection.column)
            eligible = selected_rows(table, selection)
            wanted = " or ".join(f"“{value}”" for value in selection.values)
            self.add(Reason(Ground.NOT_ELIGIBLE, name, f"“{name}” is not {wanted}"), ~eligible.rows)
            notes += eligible.notes
        return notes


def selected_rows(table: Table, selection: Selection) -> Selected:
    name = table.name(selection.column)
    spellings, index = distinct(table.column(name))
    texts = spellings.to_pylist()
    positions = {value: covered(value, texts) for value in selection.values}
    absent = [value for value, found in positions.items() if not found]
    if len(absent) == len(positions):
        known = listing(sorted(set(filter(None, map(tidy, texts)))), "", 12)
        raise InputError(f"Nobody has “{absent[0]}” in “{name}”.", f"Choose from: {known}.")
    wanted = sorted({position for found in positions.values() for position in found})
    merges = merge_notes(name, [texts[position] for position in wanted], selection.values)
    notes = [note for note in merges if note.correction]  # nobody needs telling that Yes is yes
    notes += uncovered_ticks(name, selection.values, texts, np.bincount(index, minlength=len(texts)))
    notes += warn_of(f"In “{name}”, nobody has these values that you named", absent)
    return Selected(np.isin(index, wanted), absent, notes)
