"""Each choice's score: its own, or its program's weights of the applicant's tests, or the applicant's."""

from dataclasses import replace

import numpy as np

from iaa.core.exact import Bools, Floats
from iaa.errors import Note
from iaa.intake.applicants.no_score import codes_for, no_score_notes
from iaa.intake.applicants.score_warnings import score_warnings
from iaa.intake.applicants.scores import misses, read_scores
from iaa.intake.market.choices import Choices, Fault
from iaa.intake.market.program_list import ProgramList
from iaa.intake.market.tables import Tables, numbers_or_nan
from iaa.intake.market.weights import Weights, idle_weights_notes
from iaa.reading.numbers import coded, no_numbers, read_numbers
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns


def score_choices(
    choices: Choices, programs: ProgramList, tables: Tables, columns: ProgramColumns, question: Settings
) -> tuple[Floats, list[Note]]:
    """Choices with no score, or with one under a minimum, are set aside."""
    if columns.weights:
        scores, notes = _weighted(choices, programs, tables.applicants, columns, question)
    elif columns.choice_scores:
        scores, notes = _beside_each_choice(choices, columns, question)
    elif columns.application_score:
        in_use = _rows_of(choices, choices.usable)
        values, notes = _read(choices.table, columns.application_score, in_use, question)
        if np.isnan(values).all():
            raise no_numbers(choices.table, columns.application_score, "Choose another column as the score.")
        scores = values[choices.row]
    else:
        own = read_scores(tables.applicants, replace(question, minimum_score=None, only=()))
        scores = own.values[choices.person]
        notes = [*idle_weights_notes(tables.programs), *own.notes]
    if columns.of_scores:
        notes += no_score_notes(question.no_score, columns.of_scores)
    choices.set_aside(np.isnan(scores), Fault.NO_SCORE, "with no score")

    if question.minimum_score is not None:
        under = misses(scores, question.minimum_score, question)
        choices.set_aside(under, Fault.UNDER_MINIMUM, "worse than your minimum score", warning=False)
    if columns.minimum_score:
        minimums = programs.numbers(columns.minimum_score, "minimum scores", default=np.inf)
        notes += programs.note(f"“{columns.minimum_score}” is not a number, so it sets no minimum", np.isnan(minimums))
        minimums[np.isinf(minimums)] = np.nan
        under = misses(scores, minimums[choices.program], question)
        choices.set_aside(under, Fault.UNDER_MINIMUM, "worse than the program's minimum score", warning=False)
    return scores, notes


def _read(table: Table, name: str, in_use: Bools, question: Settings) -> tuple[Floats, list[Note]]:
    """A column of scores, NaN where there is none, and the warnings that any score gets."""
    numbers = read_numbers(table, name)
    is_code = coded(table, name, numbers.values, codes_for(table.name(name), question.no_score))
    values = np.where(np.isfinite(numbers.values) & ~is_code, numbers.values, np.nan)
    warnings = score_warnings(table, table.name(name), np.nan_to_num(values), in_use & ~np.isnan(values))
    return values, [note.about(table.origins[0].name) for note in (*numbers.notes, *warnings)]


def _rows_of(choices: Choices, marked: Bools) -> Bools:
    return np.bincount(choices.row[marked], minlength=len(choices.table)) > 0


def _beside_each_choice(choices: Choices, columns: ProgramColumns, question: Settings) -> tuple[Floats, list[Note]]:
    zero = np.column_stack([numbers_or_nan(choices.table, name) == 0 for name in columns.choice_scores])
    unused = np.ones_like(zero)
    unused[choices.row, choices.column] = False
    if (zero & unused).any():
        reason = "with a score of 0, which this file writes where a choice does not count"
        choices.set_aside(zero[choices.row, choices.column], Fault.NO_SCORE, reason)

    scores = np.full(len(choices.row), np.nan)
    notes = []
    for column, name in enumerate(columns.choice_scores):
        here = choices.column == column
        values, warnings = _read(choices.table, name, _rows_of(choices, here & choices.usable), question)
        scores[here] = values[choices.row[here]]
        notes += warnings
    return scores, notes


def _weighted(
    choices: Choices, programs: ProgramList, applicants: Table, columns: ProgramColumns, question: Settings
) -> tuple[Floats, list[Note]]:
    weights = Weights.read(programs, columns)
    everyone = np.ones(len(applicants), dtype=bool)
    tests = []
    notes = list(weights.notes)
    for weight in columns.weights:
        results, warnings = _read(applicants, weight.test, everyone, question)
        tests.append(results[choices.person])
        notes += warnings
    return weights.scores(tests, choices.program), notes
