"""Tables and settings to a market. What cannot be used is set aside and reported, and the run goes on."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Ints, seats_for
from iaa.core.market import Market
from iaa.errors import InputError, Note, counted
from iaa.intake.applicants.ids import id_column, id_text
from iaa.intake.applicants.read import read_pool
from iaa.intake.applicants.scores import exact_scores
from iaa.intake.applicants.unranked import Unranked
from iaa.intake.market.application_scores import score_choices
from iaa.intake.market.choices import Choices, Fault, chosen_cells, order_notes, read_choices
from iaa.intake.market.column_checks import check_columns
from iaa.intake.market.program_list import UNUSED, ProgramList, find_programs
from iaa.intake.market.tables import Tables, about
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns

_MOST_SEATS = 2**40


@dataclass(frozen=True, eq=False)
class Admissions:
    market: Market  # its people are the applicants' rows, and its applications the usable choices
    tables: Tables
    choices: Choices
    ids: pa.ChunkedArray
    id_column: str | None
    notes: tuple[Note, ...]


def read_admissions(tables: Tables, columns: ProgramColumns, question: Settings) -> Admissions:
    check_columns(columns, tables, question)
    applicants = tables.applicants
    id_name = id_column(applicants, question.id)
    ids = id_text(applicants, id_name)

    cells = chosen_cells(tables.listing, columns)
    programs = ProgramList.read(tables, columns, cells)
    choices = read_choices(tables, columns, cells, programs.codes, ids)
    eligibility_notes = _keep_eligible(choices, applicants, question)
    scores, score_notes = score_choices(choices, programs, tables, columns, question)
    notes = [about(table, note) for table in tables.given for note in table.notes]
    notes += [*choices.notes, *eligibility_notes, *score_notes, *order_notes(choices, columns)]
    usable = choices.usable
    if not usable.any():
        raise InputError("No application can be used.", " ".join(map(str, notes)) or "Check the columns.")

    units, scale = exact_scores(scores[usable], question.lower_is_better)
    everyone = np.arange(len(applicants))
    people, _, class_notes = read_pool(applicants, question, everyone, np.zeros_like(everyone), scale)
    demand = np.bincount(choices.program[usable], minlength=len(programs.codes))
    seats, seat_notes = _seats(programs, columns, question, demand)
    notes += [*seat_notes, *class_notes]

    names = programs.names(columns.program_name)
    standing = np.ones(len(units), dtype=bool)
    person = choices.person[usable]
    market = Market(people, programs.codes, names, seats, person, choices.program[usable], units, standing)
    if columns.placed_in:
        real, real_notes = _real_placement(market, tables, columns.placed_in)
        market = replace(market, real_placement=real)
        notes += real_notes
    return Admissions(market, tables, choices, ids, id_name, tuple(notes))


def _keep_eligible(choices: Choices, applicants: Table, question: Settings) -> list[Note]:
    unranked = Unranked(len(applicants))
    notes = unranked.keep_eligible(applicants, question.only)
    for reason, rows in unranked.rows.items():
        choices.set_aside(np.isin(choices.person, rows), Fault.NOT_ELIGIBLE, f"as {reason}", warning=False)
    return notes


def _seats(programs: ProgramList, columns: ProgramColumns, question: Settings, demand: Ints) -> tuple[Ints, list[Note]]:
    notes = []
    if question.rate:
        seats = np.array([seats_for(question.rate, count) if count else 0 for count in demand.tolist()])
    else:
        given = programs.numbers(columns.seats, "seats", default=0)
        whole = (given >= 0) & (given == np.floor(given)) & (given < _MOST_SEATS)
        seats = np.where(whole, given, 0).astype(np.int64)
        notes += programs.note(f"“{columns.seats}” is not a whole number, so it gives no seats", ~whole)
    for lack, lacking in (("no seats", seats == 0), ("no applicants", demand == 0)):
        if lacking.any():
            text = f"{counted(int(lacking.sum()), 'program')} with {lack}"
            notes.append(Note(text, np.array(programs.codes)[lacking], "", warning=True))
    return seats, notes


def _real_placement(market: Market, tables: Tables, column: str) -> tuple[Ints, list[Note]]:
    program = find_programs(tables.applicants.text(column), market.codes)
    accepted = np.flatnonzero(program[market.person] == market.program)
    placement = np.full(len(market.people), UNPLACED)
    placement[market.person[accepted]] = accepted
    unmatched = (program != UNUSED) & (placement == UNPLACED)
    if not unmatched.any():
        return placement, []
    text = f"{counted(int(unmatched.sum()), 'real placement')} with no usable application, counted as unplaced"
    return placement, [Note(text, tables.applicants.row_numbers[unmatched], warning=True)]
