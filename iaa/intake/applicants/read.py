"""A table and settings to a pool, with every row accounted for."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.core.pool import Pool, Scale
from iaa.core.ranking import TieRule
from iaa.errors import InputError, Note, counted
from iaa.intake.applicants.classes import Values, read_classes, read_values
from iaa.intake.applicants.edge_rows import check_edge_rows
from iaa.intake.applicants.ids import check_present, check_unique, id_column, id_lookup, id_text, join
from iaa.intake.applicants.repeats import one_row_each, repeat_warnings
from iaa.intake.applicants.scores import exact_scores, read_scores
from iaa.intake.applicants.tie_breaks import precedence
from iaa.intake.applicants.unranked import Ground, Reason
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute
from iaa.settings.reading import Join


@dataclass(frozen=True, eq=False)
class Roster:
    """Who is who in a table. A placement's people are all of its rows."""

    table: Table
    rows: Ints  # for each person in the pool, their row in the table
    id_column: str | None

    @cached_property
    def people(self) -> Ints:
        """For each row in the table its person in the pool, or −1."""
        people = np.full(len(self.table), -1)
        people[self.rows] = np.arange(len(self.rows))
        return people

    @cached_property
    def ids(self) -> pa.ChunkedArray:
        return id_text(self.table, self.id_column)


@dataclass(frozen=True, eq=False)
class Applicants(Roster):
    pool: Pool
    unranked: dict[Reason, Ints]  # all other rows
    attributes: tuple[Attribute, ...]
    notes: tuple[Note, ...]

    @cached_property
    def values(self) -> list[Values]:
        """Each protected attribute by itself, for each person. One blank leaves a person's other values stated."""
        return [read_values(self.table, attribute, self.rows) for attribute in self.attributes]


def read_sources(sources: list[Source], settings: Settings) -> Table:
    table = read_table(sources[0], settings.reading)
    if len(sources) == 1:
        if settings.join:
            raise InputError("These settings join a second file.", "Give that file too.")
        return table
    second = settings.join or Join()
    return join(table, read_table(sources[1], second.reading, "join_"), settings.id, second.id, bool(settings.repeats))


def read_applicants(table: Table, settings: Settings) -> Applicants:
    table = one_row_each(table, settings)
    scores = read_scores(table, settings)
    edge_notes = check_edge_rows(table, settings, scores.values)
    rows = np.flatnonzero(~np.isnan(scores.values)) if scores.unranked else np.arange(len(table))
    units, scale = exact_scores(scores.values[rows] if scores.unranked else scores.values, settings.lower_is_better)
    pool, ids, notes = read_pool(table, settings, rows, units, scale)
    unranked = [_unranked_note(table, reason, found) for reason, found in scores.unranked.items()]
    all_notes = (*unranked, *table.notes, *edge_notes, *scores.notes, *notes)
    return Applicants(table, rows, ids, pool, scores.unranked, settings.attributes, all_notes)


def _unranked_note(table: Table, reason: Reason, rows: Ints) -> Note:
    text = f"{counted(len(rows), 'applicant')} not ranked, as {reason}"
    if reason.ground is Ground.NOT_ELIGIBLE:  # the user asked for this, so no row needs a look
        return Note(f"{text}.")
    return Note(text, table.row_numbers[rows], warning=True)


def read_pool(
    table: Table, settings: Settings, rows: Ints, scores: Ints, scale: Scale
) -> tuple[Pool, str | None, list[Note]]:
    """The classes and the tie rule of some rows, and the name of their ID column."""
    ids = id_column(table, settings.id)
    attributes = tuple(table.name(attribute.column) for attribute in settings.attributes)
    if len(set(attributes)) < len(attributes):
        raise InputError("The same column is chosen twice as a protected attribute.", "Choose it once.")
    if ids in attributes:
        raise InputError(f"“{ids}” is the ID, so every class would hold one person.", "Choose another attribute.")
    id_notes = []
    if ids:
        id_notes = check_unique(table, ids)
        check_present(table, ids, rows)
    elif table.origins:  # a DataFrame's index tells its people apart
        id_notes = repeat_warnings(table, settings)
    classes, labels, notes = read_classes(table, settings, rows)
    places, tie_notes = precedence(table, settings.tie_breaks)
    ties = TieRule(id_lookup(table, ids, rows), settings.seed, None if places is None else places[rows])
    return Pool(scores, scale, classes, labels, attributes, ties), ids, [*id_notes, *notes, *tie_notes]
