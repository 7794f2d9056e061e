"""A list that exists: a column of real decisions, such as last year's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Bools
from iaa.errors import InputError
from iaa.intake.applicants.read import Applicants
from iaa.intake.applicants.unranked import Reason, selected_rows
from iaa.reading.table import Table, blank
from iaa.settings.parts import Selection

ANY_VALUE = "*"  # for a column that is filled in only for the admitted, such as their program


@dataclass(frozen=True, eq=False)
class Decided:
    admitted: Bools  # for each person in the pool
    unranked: dict[Reason, int]  # how many more it admits who are not ranked, by reason

    @property
    def seats(self) -> int:
        return int(self.admitted.sum())


def read_decided(applicants: Applicants, marks: Sequence[Selection]) -> Decided:
    """`marks` gives, for each column, the values that mean admitted."""
    rows = np.ones(len(applicants.table), dtype=bool)
    for mark in marks:
        rows &= _marked(applicants.table, mark)
    admitted = rows[applicants.rows]
    if not admitted.any():
        raise InputError("That list admits nobody who is ranked.", "Check its column and value, and the score.")
    counts = {reason: int(rows[found].sum()) for reason, found in applicants.unranked.items()}
    return Decided(admitted, {reason: count for reason, count in counts.items() if count})


def _marked(table: Table, mark: Selection) -> Bools:
    if ANY_VALUE in mark.values:
        return ~blank(table.text(mark.column))
    rows, absent, _ = selected_rows(table, mark)
    if absent:
        raise InputError(f"Nobody has “{absent[0]}” in “{table.name(mark.column)}”.", "Leave that value out.")
    return rows
