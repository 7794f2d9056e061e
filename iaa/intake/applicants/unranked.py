"""The rows that do not compete for a seat, each with the first reason that applies to it."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, listing
from iaa.intake.applicants.merges import merge_notes
from iaa.reading.spelling import tidy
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
            eligible, absent = selected_rows(table, selection)
            wanted = " or ".join(f"“{value}”" for value in selection.values)
            self.add(Reason(Ground.NOT_ELIGIBLE, name, f"“{name}” is not {wanted}"), ~eligible)
            notes += selection_notes(table, selection, absent, "eligible values")
        return notes


def selected_rows(table: Table, selection: Selection) -> tuple[Bools, list[str]]:
    """The rows that have one of the values, and the values that no row has."""
    name = table.name(selection.column)
    spellings, index = distinct(table.column(name))
    texts = spellings.to_pylist()
    positions = {value: covered(value, texts) for value in selection.values}
    absent = [value for value, found in positions.items() if not found]
    if len(absent) == len(positions):
        known = listing(sorted(set(filter(None, map(tidy, texts)))), "", 12)
        raise InputError(f"Nobody has “{absent[0]}” in “{name}”.", f"Choose from: {known}.")
    wanted = np.zeros(len(texts), dtype=bool)
    for found in positions.values():
        wanted[found] = True
    return wanted[index], absent


def selection_notes(table: Table, selection: Selection, absent: list[str], what: str) -> list[Note]:
    """Where a selection may reach other rows than the user expects."""
    name = table.name(selection.column)
    spellings, index = distinct(table.column(name))
    texts = spellings.to_pylist()
    selected = sorted({position for value in selection.values for position in covered(value, texts)})
    merges = merge_notes(name, [texts[position] for position in selected], selection.values)
    notes = [note for note in merges if note.correction]  # nobody needs telling that Yes is yes
    notes += uncovered_ticks(name, selection.values, texts, np.bincount(index, minlength=len(texts)))
    if absent:
        notes.append(Note(f"In “{name}”, nobody has these {what}", absent, "", warning=True))
    return notes
