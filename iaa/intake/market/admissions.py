"""Tables and settings to a market. What cannot be used is set aside and reported, and the run goes on."""

from dataclasses import dataclass, replace

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Ints, seats_for
from iaa.core.market import Market, levels_by
from iaa.errors import InputError, Note, counted, warn_of
from iaa.intake.applicants.classes import small_classes_notes
from iaa.intake.applicants.ids import id_column, id_text
from iaa.intake.applicants.read import Applicants, read_pool
from iaa.intake.applicants.repeats import one_row_each
from iaa.intake.applicants.scores import exact_scores
from iaa.intake.applicants.unranked import Unranked
from iaa.intake.market.application_scores import score_choices
from iaa.intake.market.choices import Choices, Fault, chosen_cells, order_notes, read_choices
from iaa.intake.market.column_checks import check_columns
from iaa.intake.market.program_list import UNUSED, ProgramList, are_counts, code_cells, find_programs
from iaa.intake.market.program_rules import ProgramRules, read_program_rules
from iaa.intake.market.tables import Tables
from iaa.intake.rules.coverage import Coverage
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns

_ONE_CHOICE_EACH = (
    "Only each person's last row gives their choice. If each row is another choice, give this file as the "
    "applications too."
)


@dataclass(frozen=True, eq=False)
class Admissions:
    market: Market  # its people are the applicants' rows, and its applications the usable choices
    tables: Tables
    applicants: Applicants  # without scores, which belong to the applications
    choices: Choices
    rules: ProgramRules | None
    notes: tuple[Note, ...]


def read_admissions(tables: Tables, columns: ProgramColumns, question: Settings) -> Admissions:
    check_columns(columns, tables, question)
    tables = _without_repeats(tables, columns, question)
    table = tables.applicants
    id_name = id_column(table, question.id)
    ids = id_text(table, id_name)

    cells = chosen_cells(tables.listing, columns)
    programs = ProgramList.read(tables, columns, cells)
    choices = read_choices(tables, columns, cells, programs.codes, ids)
    eligibility_notes = _keep_eligible(choices, table, question)
    scores, score_notes = score_choices(choices, programs, tables, columns, question)
    notes = [note.about(given.origins[0].name) for given in tables.given for note in given.notes]
    notes += [*choices.notes, *eligibility_notes, *score_notes, *order_notes(choices, columns)]
    usable = choices.usable
    if not usable.any():
        raise InputError("No application can be used.", " ".join(map(str, notes)) or "Check the columns.")

    units, scale = exact_scores(scores[usable], question.lower_is_better)
    everyone = np.arange(len(table))
    people, _, class_notes = read_pool(table, question, everyone, np.zeros_like(everyone), scale)
    applicants = Applicants(table, everyone, id_name, people, {}, question.attributes, ())
    names = programs.names(columns.program_name)
    demand = np.bincount(choices.program[usable], minlength=len(programs.codes))
    seats, seat_notes = _seats(programs, columns, question, demand)
    rules = None
    kinds = people.classes
    if question.rule:
        totals = seats if columns.seats or question.rate else None
        rules = read_program_rules(question.rule, Coverage(applicants, question), programs, names, totals)
        seats = rules.seats
        kinds = levels_by([kinds, *(rules.coverage.meeting(one).astype(np.int64) for one in question.rule.conditions)])
        class_notes += rules.coverage.notes(question.rule)
    else:
        class_notes += small_classes_notes(people, question.min_class_size)
    notes += [*seat_notes, *_idle_programs(programs, seats, demand), *class_notes]

    standing = np.ones(len(units), dtype=bool)
    person = choices.person[usable]
    market = Market(people, programs.codes, names, seats, person, choices.program[usable], units, standing, kinds)
    if columns.placed_in:
        real, real_notes = _real_placement(market, tables, columns.placed_in)
        market = replace(market, real_placement=real)
        notes += real_notes
    return Admissions(market, tables, applicants, choices, rules, tuple(notes))


def _keep_eligible(choices: Choices, applicants: Table, question: Settings) -> list[Note]:
    unranked = Unranked(len(applicants))
    notes = unranked.keep_eligible(applicants, question.only)
    for reason, rows in unranked.rows.items():
        choices.set_aside(np.isin(choices.person, rows), Fault.NOT_ELIGIBLE, f"as {reason}", warning=False)
    return notes


def _seats(programs: ProgramList, columns: ProgramColumns, question: Settings, demand: Ints) -> tuple[Ints, list[Note]]:
    if question.rate:
        return np.array([seats_for(question.rate, count) if count else 0 for count in demand.tolist()]), []
    if not columns.seats:
        return np.zeros_like(demand), []
    given = programs.numbers(columns.seats, "seats", default=0)
    notes = programs.note(f"“{columns.seats}” is not a whole number, so it gives no seats", ~are_counts(given))
    return np.where(are_counts(given), given, 0).astype(np.int64), notes


def _idle_programs(programs: ProgramList, seats: Ints, demand: Ints) -> list[Note]:
    notes = []
    for lack, lacking in (("no seats", seats == 0), ("no applicants", demand == 0)):
        notes += warn_of(f"{counted(int(lacking.sum()), 'program')} with {lack}", np.array(programs.codes)[lacking])
    return notes


def _real_placement(market: Market, tables: Tables, column: str) -> tuple[Ints, list[Note]]:
    program = find_programs(tables.applicants.text(column), market.codes)
    accepted = np.flatnonzero(program[market.person] == market.program)
    placement = np.full(len(market.people), UNPLACED)
    placement[market.person[accepted]] = accepted
    unmatched = (program != UNUSED) & (placement == UNPLACED)
    text = f"{counted(int(unmatched.sum()), 'real placement')} with no usable application, counted as unplaced"
    return placement, warn_of(text, tables.applicants.row_numbers[unmatched], "row")


def _without_repeats(tables: Tables, columns: ProgramColumns, question: Settings) -> Tables:
    """Of a person or an application in several rows, the last one counts, or the mean of their scores."""
    if not question.repeats:
        return tables
    applications = tables.applications
    in_applicants = columns.of_scores if columns.weights or applications is None else ()
    applicants = one_row_each(tables.applicants, question, in_applicants)
    if applications is None:
        if columns.application_program and len(applicants) < len(tables.applicants):
            applicants = replace(applicants, notes=(*applicants.notes, Note(_ONE_CHOICE_EACH, warning=True)))
        return replace(tables, applicants=applicants)

    # A long file has a row for each person and program, and a wide one for each person.
    parts = (columns.application_id, *columns.application_program)
    key = " / ".join(parts)
    if len(parts) > 1:
        cells = code_cells(applications, parts)
        applications = replace(
            applications, headers=[*applications.headers, key], columns=[*applications.columns, cells]
        )
    asked = Settings(id=key, repeats=question.repeats, no_score=question.no_score)
    return Tables(
        applicants, one_row_each(applications, asked, () if columns.weights else columns.of_scores), tables.programs
    )
