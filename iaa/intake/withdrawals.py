"""Who withdraws: a file of IDs, matched to the applicants. An ID that changes nothing is listed."""

import csv
import io
import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, Note, counted, listing
from iaa.intake.applicants.ids import match, near_matches
from iaa.intake.applicants.read import Applicants
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Origin, Table, as_text, blank
from iaa.settings.reading import Reading

PASTED = "the pasted IDs"  # as a file's name
ROW_POSITIONS = "This policy has no ID column, so an ID is the row's position, as in the lists that iaa exports."
_ROLE = "withdrawn_"
# No row is skipped for looking like a total: if it names nobody, it is listed as unknown.
_EVERY_ROW = Reading(keep_totals=True)


@dataclass(frozen=True, eq=False)
class Withdrawals:
    origin: Origin
    people: Ints  # in the pool, each once
    unknown: list[str]
    repeated: list[str]  # in this file, or from an earlier round
    not_ranked: list[str]
    notes: tuple[Note, ...]


def read_withdrawals(
    source: Source, applicants: Applicants, gone: Bools, reading: Reading | None = None
) -> Withdrawals:
    """`gone` marks the people who withdrew earlier. Without a `reading`, it is detected."""
    try:
        table = read_table(source, reading, _ROLE) if reading else _detected(source, applicants)
        ids, notes = _ids(table, applicants)
    except InputError as error:  # the applicants' reading options would not settle it, so none is named
        raise InputError(str(error) if source.name in str(error) else f"{source.name}: {error}") from None

    rows = _rows(ids, applicants)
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
    return Withdrawals(table.origins[0], people[ranked], unknown.to_pylist(), repeated, not_ranked, tuple(notes))


def pasted_file(text: str, applicants: Applicants) -> Source:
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
    return [Note(f"{counted(len(ids), 'ID is', 'IDs are')} {what}", ids, "", warning=True)] if ids else []


def _detected(source: Source, applicants: Applicants) -> Table:
    """A lone column may have no header. Unless it has the ID's name, its first cell is read too."""
    headless = replace(_EVERY_ROW, header_row=0)
    try:
        table = read_table(source, _EVERY_ROW, _ROLE)
    except InputError as error:
        if error.setting != f"{_ROLE}header_row":
            raise
        return read_table(source, headless, _ROLE)  # a single row
    if len(table.columns) == 1 and table.reading.header_row and _id_index(table, applicants) is None:
        return read_table(source, headless, _ROLE)
    return table


def _id_name(applicants: Applicants) -> str:
    """What the IDs are called in our exported lists."""
    if applicants.id_column:
        return applicants.id_column
    return "id" if applicants.table.find("id") is None else "id_iaa"


def _id_index(table: Table, applicants: Applicants) -> int | None:
    """A column called id will do, unless the applicants have one that is not their ID."""
    own = table.find(_id_name(applicants))
    return table.find("id") if own is None and applicants.table.find("id") is None else own


def _ids(table: Table, applicants: Applicants) -> tuple[pa.ChunkedArray, list[Note]]:
    index = _id_index(table, applicants)
    if index is None and len(table.columns) > 1:
        raise InputError(
            f"There is no column “{_id_name(applicants)}” among {listing(table.names, '')}.",
            "Give the IDs' column that name, or leave only that column in the file.",
        )
    ids = as_text(table.columns[index or 0])
    notes = list(table.notes)
    empty = blank(ids)
    if empty.any():
        notes.append(Note("There is no ID", table.row_numbers[empty], warning=True))
        ids = ids.filter(~empty)
    if index is None and table.reading.header_row != 0:
        notes.append(_lone_column(table.names[0], applicants))
    elif index is None and len(ids) and _is_header(ids[:1], applicants):
        notes.append(_lone_column(ids[0].as_py(), applicants))
        ids = ids[1:]
    if applicants.id_column is None:
        notes.append(Note(ROW_POSITIONS, warning=True))
    return ids, notes


def _lone_column(name: str, applicants: Applicants) -> Note:
    """Another of the applicants' columns could match other people's IDs by chance."""
    column = applicants.table.find(name)
    if column is not None and applicants.table.names[column] != applicants.id_column:
        cause = f"It holds the column “{name}”, but this policy knows applicants by “{_id_name(applicants)}”."
        raise InputError(cause, "Give that column.")
    return Note(f"“{name}” was taken as the name of the IDs' column.")


def _is_header(first: pa.ChunkedArray, applicants: Applicants) -> bool:
    return not re.search(r"\d", first[0].as_py()) and _rows(first, applicants)[0] < 0


def _rows(ids: pa.ChunkedArray, applicants: Applicants) -> Ints:
    """Only spaces around an ID are forgiven: a looser match could take the wrong person's seat."""
    rows = match(ids, applicants.ids)
    missed = rows < 0
    if missed.any():
        trimmed = pc.utf8_trim_whitespace(ids.filter(missed))
        rows[missed] = match(trimmed, pc.utf8_trim_whitespace(applicants.ids))
    return rows
