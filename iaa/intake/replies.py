"""A sheet of replies given as withdrawals: only some of those whom it lists may mean to go."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.errors import Note, listing, warn_of
from iaa.intake.applicants.unranked import selected_rows
from iaa.reading.spelling import loose_name_key, tidy, value_key
from iaa.reading.table import Table, as_text, blank, matching
from iaa.settings.parts import Selection

_MOST_REPLIES = 8
_FEW_ROWS = 3  # among so few, every reply may differ
_DATE = r"\d[-/.]\d\d?[-/.]\d"
_ACCEPTS = re.compile(r"accept|acept|aceit|confirm|enrol|matricul", re.IGNORECASE)
_EXPORTED = re.compile(
    r"((scoreonly|rule)?decision|class|(rank|place)in.+|reason|givenby|offerround|(call)?order|change|weightedscore)(iaa)*"
)


@dataclass(frozen=True)
class StatusColumn:
    """A column that seems to say what each person replied."""

    name: str
    counts: dict[str, int]  # rows for each value, the commonest first; "" stands for the blanks

    def __str__(self) -> str:
        values = listing([f"{value or 'blank'}: {count:,}" for value, count in self.counts.items()], "")
        return f"“{self.name}” looks like a status ({values})"

    def warning(self) -> Note:
        text = f"{self}, but everyone who is listed withdraws, whatever it says."
        return Note(f"{text} If only some do, say which value means that.", warning=True, setting="withdrawn_if")


def status_columns(table: Table, id_index: int, applicants: Table, rows: Ints) -> tuple[StatusColumn, ...]:
    """Columns with a few words that do not come from our lists. `rows` are the applicants', or −1."""
    found = []
    for index, (name, column) in enumerate(zip(table.names, table.columns, strict=True)):
        if index == id_index or _EXPORTED.fullmatch(loose_name_key(name)):
            continue
        cells = as_text(column)
        counts = _few_words(cells)
        if counts and not _is_copied(name, cells, applicants, rows):
            found.append(StatusColumn(name, counts))
    return tuple(found)


def _few_words(cells: pa.ChunkedArray) -> dict[str, int]:
    """Empty for a column of names, dates or marks, or of one value that is no acceptance."""
    spellings = pc.value_counts(cells)
    if len(spellings) > 5 * _MOST_REPLIES:
        return {}
    shown: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for spelling in spellings.to_pylist():
        value = shown.setdefault(value_key(spelling["values"]), tidy(spelling["values"]))
        counts[value] += spelling["counts"]
    all_differ = len(counts) == len(cells) > _FEW_ROWS
    figures = [value for value in counts if len(value) > 1 and not re.search(r"[^\W\d]", value)]
    fewest = 1 if any(map(_ACCEPTS.match, counts)) else 2
    if all_differ or figures or not fewest <= len(counts) <= _MOST_REPLIES:
        return {}
    return dict(counts.most_common())


def _is_copied(name: str, cells: pa.ChunkedArray, applicants: Table, rows: Ints) -> bool:
    if name not in applicants.names:
        return False
    theirs = as_text(applicants.columns[applicants.names.index(name)].take(rows[rows >= 0]))
    return bool(cells.filter(rows >= 0).to_pylist() == theirs.to_pylist())


def undated_notes(table: Table, id_index: int, applicants: Table) -> list[Note]:
    """A date that only some rows have, such as “Declined on”, may be the reply."""
    notes = []
    for index, name in enumerate(table.names):
        cells = as_text(table.columns[index])
        empty = blank(cells)
        if index == id_index or name in applicants.names or empty.all() or not matching(cells, _DATE)[~empty].all():
            continue
        text = f"Everyone who is listed withdraws, even with no date in “{name}”. Delete any who do not"
        notes += warn_of(text, table.row_numbers[empty], "row")
    return notes


def withdrawing_rows(table: Table, withdrawn_if: tuple[Selection, ...]) -> tuple[Bools, list[Note]]:
    """The rows that meet every condition."""
    meeting = np.ones(len(table), dtype=bool)
    notes = []
    for selection in withdrawn_if:
        selected = selected_rows(table, selection)
        meeting &= selected.rows
        notes += selected.notes
    if withdrawn_if:
        notes.append(Note(f"Rows that meet the condition for withdrawing: {meeting.sum():,} of {len(table):,}."))
    return meeting, notes
