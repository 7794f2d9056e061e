"""Who withdraws: a file of IDs, matched to the applicants. An ID that changes nothing is listed."""

import csv
import io
import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, counted, listing, warn_of
from iaa.intake.applicants.ids import near_matches, rows_with_ids
from iaa.intake.applicants.read import Roster
from iaa.intake.replies import StatusColumn, status_columns, undated_notes, withdrawing_rows
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Origin, Table, as_text, blank
from iaa.settings.parts import Selection
from iaa.settings.reading import Reading

PASTED = "the pasted IDs"  # as a file's name
ROW_POSITIONS = "This policy has no ID column, so an ID is the row's position, as in the lists that iaa exports."
_ROLE = "withdrawn_"


@dataclass(frozen=True, eq=False)
class Withdrawals:
    source: Source
    origin: Origin
    withdrawn_if: tuple[Selection, ...]  # only the rows that meet these count
    people: Ints  # in the pool, each once
    unknown: list[str]
    repeated: list[str]  # in this file, or from an earlier round
    not_ranked: list[str]
    notes: tuple[Note, ...]
    statuses: tuple[StatusColumn, ...] = ()  # with no condition given, columns that could hold one

    def notes_as_settlers(self) -> list[Note]:
        """For a file of those who settle, to which no condition can apply."""
        notes = [note.about(self.origin.name) for note in self.notes if note.setting != "withdrawn_if"]
        for status in self.statuses:
            text = f"“{status.name}” looks like a status, but everyone in {self.origin.name} settles."
            notes.append(Note(f"{text} If only some do, list just those.", warning=True))
        return notes


def read_withdrawals(
    source: Source,
    applicants: Roster,
    gone: Bools,
    reading: Reading | None = None,
    withdrawn_if: tuple[Selection, ...] = (),
    skip_hidden: bool = False,
) -> Withdrawals:
    """`gone` marks the people who withdrew earlier. Without a `reading`, it is detected, and `skip_hidden` applies."""
    try:
        table = read_table(source, reading, _ROLE) if reading else _detected(source, applicants, skip_hidden)
        table, id_index, notes = _without_blank_ids(table, applicants)
        withdrawing, condition_notes = withdrawing_rows(table, withdrawn_if)
    except InputError as error:  # the applicants' reading options would not settle it, so none is named
        raise InputError(str(error) if source.name in str(error) else f"{source.name}: {error}") from None

    ids = as_text(table.columns[id_index])
    rows = rows_with_ids(ids, applicants.ids)
    statuses = () if withdrawn_if else status_columns(table, id_index, applicants.table, rows)
    notes += [*condition_notes, *(status.warning() for status in statuses)]
    if not withdrawn_if and not statuses:
        notes += undated_notes(table, id_index, applicants.table)
    both_ways = np.intersect1d(rows[withdrawing & (rows >= 0)], rows[~withdrawing])
    notes += _listed(applicants.ids.take(both_ways).to_pylist(), "withdrawn, though another row says otherwise")
    ids = ids.filter(withdrawing)
    rows = rows[withdrawing]

    unknown = pa.chunked_array([pc.unique(ids.filter(rows < 0))])
    named, times = np.unique(rows[rows >= 0], return_counts=True)
    people = applicants.people[named]
    ranked = people >= 0
    repeated = applicants.ids.take(named[(times > 1) | (ranked & gone[people])]).to_pylist()
    not_ranked = applicants.ids.take(named[~ranked]).to_pylist()

    notes += _listed(unknown.to_pylist(), "not among the applicants, and had no effect")
    if len(unknown) and (near := near_matches(unknown, applicants.ids)):
        notes.append(Note(near, warning=True))
    notes += _listed(repeated, "repeated, here or from an earlier round, and counted once")
    notes += _listed(not_ranked, "not ranked, so there was no offer or place to give up")
    strangers = unknown.to_pylist()
    return Withdrawals(
        source, table.origins[0], withdrawn_if, people[ranked], strangers, repeated, not_ranked, tuple(notes), statuses
    )


def pasted_file(text: str, applicants: Roster) -> Source:
    """Pasted IDs as a file that the office can keep. Spaces part them too, unless some ID holds one."""
    lines = text.strip().splitlines()
    if len(lines) > 1 and any("\t" in line.strip() for line in lines):  # other numbers could match other people's IDs
        raise InputError("The pasted text has several columns.", "Paste only the column of IDs.")
    spaced = pc.any(pc.match_substring(pc.utf8_trim_whitespace(applicants.ids), " ")).as_py()
    parts = re.split(r"[\r\n\t,;]" if spaced else r"[\s,;]", text)
    ids = [part.strip() for part in parts if part.strip()]
    header = _id_name(applicants)
    if ids and ids[0].casefold() == header.casefold():  # a spreadsheet's column, copied whole
        del ids[0]
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_ALL).writerows([cell] for cell in [header, *ids])
    return Source(PASTED, out.getvalue().encode("utf-8-sig"))


def _listed(ids: list[str], what: str) -> list[Note]:
    return warn_of(f"{counted(len(ids), 'ID is', 'IDs are')} {what}", ids)


def _detected(source: Source, applicants: Roster, skip_hidden: bool) -> Table:
    """A lone column may have no header. Unless it has the ID's name, its first cell is read too."""
    # No row is skipped for looking like a total: if it names nobody, it is listed as unknown.
    every_row = Reading(keep_totals=True, skip_hidden=skip_hidden)
    headless = replace(every_row, header_row=0)
    try:
        table = read_table(source, every_row, _ROLE)
    except InputError as error:
        if error.setting != f"{_ROLE}header_row":
            raise
        return read_table(source, headless, _ROLE)  # a single row
    if len(table.columns) == 1 and table.reading.header_row and _id_index(table, applicants) is None:
        return read_table(source, headless, _ROLE)
    return table


def _id_name(applicants: Roster) -> str:
    """What the IDs are called in our exported lists."""
    if applicants.id_column:
        return applicants.id_column
    return "id" if applicants.table.find("id") is None else "id_iaa"


def _id_index(table: Table, applicants: Roster) -> int | None:
    """A column called id will do, unless the applicants have one that is not their ID."""
    own = table.find(_id_name(applicants))
    return table.find("id") if own is None and applicants.table.find("id") is None else own


def _without_blank_ids(table: Table, applicants: Roster) -> tuple[Table, int, list[Note]]:
    """Without the rows that name nobody, and with the index of the IDs' column."""
    index = _id_index(table, applicants)
    if index is None and len(table.columns) > 1:
        raise InputError(
            f"There is no column “{_id_name(applicants)}” among {listing(table.names, '')}.",
            "Give the IDs' column that name, or leave only that column in the file.",
        )
    ids = as_text(table.columns[index or 0])
    empty = blank(ids)
    rows = np.flatnonzero(~empty)
    notes = [*table.notes, *warn_of("There is no ID", table.row_numbers[empty], "row")]
    first = ids.take(rows[:1])
    if index is None and table.reading.header_row != 0:
        notes.append(_lone_column(table.names[0], applicants))
    elif index is None and len(rows) and _is_header(first, applicants):
        notes.append(_lone_column(first[0].as_py(), applicants))
        rows = rows[1:]
    if applicants.id_column is None:
        notes.append(Note(ROW_POSITIONS, warning=True))
    return table.take(rows), index or 0, notes


def _lone_column(name: str, applicants: Roster) -> Note:
    """Another of the applicants' columns could match other people's IDs by chance."""
    column = applicants.table.find(name)
    if column is not None and applicants.table.names[column] != applicants.id_column:
        cause = f"It holds the column “{name}”, but this policy knows applicants by “{_id_name(applicants)}”."
        raise InputError(cause, "Give that column.")
    return Note(f"“{name}” was taken as the name of the IDs' column.")


def _is_header(first: pa.ChunkedArray, applicants: Roster) -> bool:
    return not re.search(r"\d", first[0].as_py()) and rows_with_ids(first, applicants.ids)[0] < 0
