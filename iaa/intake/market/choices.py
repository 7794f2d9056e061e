"""Every choice that the files list, long or wide. Those that cannot be used are set aside, with the reason."""

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np
import pyarrow as pa

from iaa.core.exact import Bools, Floats, Ints
from iaa.errors import Note, counted, warn_of
from iaa.intake.applicants.ids import match, near_matches
from iaa.intake.market.numbered_columns import possible_ranks
from iaa.intake.market.program_list import UNKNOWN, UNUSED, code_cells, find_programs
from iaa.intake.market.tables import Tables, numbers_or_nan
from iaa.reading.table import Table
from iaa.settings.placement import ProgramColumns


class Fault(IntEnum):
    NONE = 0
    UNKNOWN_PROGRAM = 1
    UNKNOWN_ID = 2
    NO_RANK = 3
    REPEATED = 4
    NOT_ELIGIBLE = 5
    NO_SCORE = 6
    UNDER_MINIMUM = 7


@dataclass(frozen=True, eq=False)
class Choices:
    """One entry for each cell that names a program: person after person, favourite first."""

    table: Table
    row: Ints
    column: Ints  # which of a wide file's columns of choices; 0 in a long file
    typed: pa.ChunkedArray
    person: Ints  # negative for an unknown ID
    program: Ints  # negative for an unknown program
    rank: Floats
    fault: Ints
    notes: list[Note] = field(default_factory=list)

    @property
    def usable(self) -> Bools:
        return self.fault == Fault.NONE

    def set_aside(self, faulty: Bools, fault: Fault, reason: str, warning: bool = True) -> None:
        """A choice is reported once, for its first fault."""
        faulty = faulty & self.usable
        if faulty.any():
            self.fault[faulty] = fault
            text = f"{counted(int(faulty.sum()), 'application')} set aside in {self.table.origins[0].name}, {reason}"
            self.notes.append(Note(text, self.table.row_numbers[np.unique(self.row[faulty])], warning=warning))


def chosen_cells(listing: Table, columns: ProgramColumns) -> pa.ChunkedArray:
    """The programs as typed, one column of choices after another."""
    if not columns.choices:
        return code_cells(listing, columns.application_program)
    each_choice = zip(*filter(None, (columns.choices, columns.choice_parts)), strict=True)
    return pa.chunked_array([chunk for parts in each_choice for chunk in code_cells(listing, parts).chunks])


def read_choices(
    tables: Tables, columns: ProgramColumns, cells: pa.ChunkedArray, codes: list[str], ids: pa.ChunkedArray
) -> Choices:
    listing = tables.listing
    program = find_programs(cells, codes)
    column, row = np.divmod(np.arange(len(cells)), len(listing))
    person = row
    if tables.applications is not None:
        person = match(listing.text(columns.application_id), ids)[row]
    if columns.choices:
        rank = column + 1.0
    elif columns.application_rank:
        rank = numbers_or_nan(listing, columns.application_rank)
    else:
        rank = row.astype(float)

    order = np.lexsort((program, rank, person))
    order = order[program[order] != UNUSED]
    faults = np.full(len(order), Fault.NONE, dtype=np.int64)
    choices = Choices(
        listing, row[order], column[order], cells.take(order), person[order], program[order], rank[order], faults
    )
    _set_aside_strangers(choices, columns, ids)
    choices.set_aside(np.isnan(choices.rank), Fault.NO_RANK, "with no rank")
    choices.set_aside(_repeats(choices, len(codes)), Fault.REPEATED, "that repeat a choice")
    return choices


def _set_aside_strangers(choices: Choices, columns: ProgramColumns, ids: pa.ChunkedArray) -> None:
    unknown = choices.program == UNKNOWN
    examples = sorted(set(choices.typed.filter(unknown)[:1000].to_pylist()))[:5]
    choices.set_aside(unknown, Fault.UNKNOWN_PROGRAM, f"for unknown programs (such as {', '.join(examples)})")
    unknown = choices.person < 0
    if unknown.any():
        typed = choices.table.text(columns.application_id).take(choices.row[unknown])
        choices.set_aside(unknown, Fault.UNKNOWN_ID, f"for unknown IDs (such as “{typed[0]}”)")
        if near := near_matches(typed, ids):
            choices.notes.append(Note(near, warning=True))


def _repeats(choices: Choices, programs: int) -> Bools:
    usable = np.flatnonzero(choices.usable)
    _, first = np.unique(choices.person[usable] * programs + choices.program[usable], return_index=True)
    repeated = np.ones(len(choices.person), dtype=bool)
    repeated[usable[first]] = False
    return repeated


def order_notes(choices: Choices, columns: ProgramColumns) -> list[Note]:
    """Where the files do not say which of two choices an applicant likes better."""
    usable = np.flatnonzero(choices.usable)
    same_person = np.diff(choices.person[usable]) == 0
    if same_person.any() and not (columns.application_rank or columns.choices):
        return [_unranked_note(choices.table, columns)]
    same_rank = usable[1:][same_person & (np.diff(choices.rank[usable]) == 0)]
    text = "Choices that share a rank are taken in the order of the programs' codes"
    return warn_of(text, choices.table.row_numbers[np.unique(choices.row[same_rank])], "row")


def _unranked_note(applications: Table, columns: ProgramColumns) -> Note:
    text = "No column gives the choices' ranks, so the file's order is used."
    if possible := possible_ranks(applications, columns.application_id, list(columns.application_program)):
        text += f" “{'” or “'.join(possible)}” may give them: if so, choose it as the rank of the choice."
    return Note(text, warning=True, setting="application_rank")
