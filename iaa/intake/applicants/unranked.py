"""The rows that do not compete for a seat, each with the first reason that applies to it."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, listing
from iaa.reading.spelling import tidy, value_key
from iaa.reading.table import Table, distinct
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
            if absent:
                notes.append(Note(f"In “{name}”, nobody has these eligible values", absent, "", warning=True))
        return notes


def selected_rows(table: Table, selection: Selection) -> tuple[Bools, list[str]]:
    """The rows that have one of the values, and the values that no row has."""
    name = table.name(selection.column)
    spellings, index = distinct(table.column(name))
    texts = spellings.to_pylist()
    keys = list(map(value_key, texts))
    present, wanted = set(keys), set(map(value_key, selection.values))
    absent = [value for value in selection.values if value_key(value) not in present]
    if not present & wanted:
        known = listing(sorted(set(filter(None, map(tidy, texts)))), "", 12)
        raise InputError(f"Nobody has “{absent[0]}” in “{name}”.", f"Choose from: {known}.")
    return np.array([key in wanted for key in keys])[index], absent
