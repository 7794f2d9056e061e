"""Each choice's score: its own, or its program's weights of the applicant's tests, or the applicant's."""

import re
from dataclasses import dataclass, replace

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints
from iaa.errors import InputError, Note, listing
from iaa.intake.applicants.score_warnings import score_warnings
from iaa.intake.applicants.scores import codes_for, misses, no_score_notes, read_scores
from iaa.intake.market.choices import Choices, Fault
from iaa.intake.market.program_list import ProgramList
from iaa.intake.market.tables import Tables, numbers_or_nan
from iaa.reading.numbers import coded, no_numbers, read_numbers
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns

_WHOLE = 1.001  # 100%, with room for rounding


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
        notes = [*_idle_weights_notes(tables.programs), *own.notes]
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


@dataclass(frozen=True, eq=False)
class Weights:
    """Programs by tests."""

    shares: Floats  # NaN where a weight cannot be read
    elective: Bools  # of these, only the best counts
    notes: list[Note]

    @classmethod
    def read(cls, programs: ProgramList, columns: ProgramColumns) -> "Weights":
        """They are per cent if they usually add up to more than 20, and else plain factors."""
        names = [weight.column for weight in columns.weights]
        shares = np.column_stack([programs.numbers(name, "weights", default=0) for name in names])
        sums = np.nansum(shares, axis=1)
        if not sums.any():
            raise InputError("The programs' weight columns hold no numbers.", "Choose the columns of weights.")
        in_per_cent = np.median(sums[sums != 0]) > 20
        if in_per_cent:
            shares = shares / 100

        either = _named_as_either(columns) & (shares != 0)
        with_all = shares.sum(axis=1)
        with_one = np.where(either, 0, shares).sum(axis=1) + np.where(either, shares, 0).max(axis=1)
        takes_one = (with_all > _WHOLE) & (with_one < _WHOLE)
        totals = np.where(takes_one, with_one, with_all)

        notes = programs.note("A weight cannot be read, so the program's applications have no score", np.isnan(totals))
        if in_per_cent or np.nanmax(shares) <= 1:
            text = f"A test may be misnamed, as the weights of {', '.join(names)} do not add up to 100%"
            notes += programs.note(text, np.abs(totals - 1) > 0.011)
        return cls(shares, either & takes_one[:, None], notes)

    def scores(self, tests: list[Floats], program: Ints) -> Floats:
        """From each application's results in the tests. NaN where a needed one is missing."""
        required = np.zeros(len(program))
        best_elective = np.where(self.elective[program].any(axis=1), np.nan, 0)
        for index, results in enumerate(tests):
            share = self.shares[program, index]
            elective = self.elective[program, index]
            part = np.where(share == 0, 0, share * results)
            required += np.where(elective, 0, part)
            best_elective = np.where(elective, np.fmax(best_elective, part), best_elective)
        has_weights = np.abs(self.shares).sum(axis=1) > 0
        return np.where(has_weights[program], np.round(required + best_elective, MAX_DECIMALS), np.nan)


def _idle_weights_notes(programs: Table | None) -> list[Note]:
    """For a run that uses no weights. Those named apart from their tests are not found by themselves."""
    if programs is None:
        return []
    idle = [name for name in programs.names if re.search("weight|porc|ponder|peso", loose_name_key(name))]
    if not idle:
        return []
    text = f"{listing(idle, '', 6)} may be weights, but are not used. To use them, name each with its test."
    return [Note(text, warning=True).about(programs.origins[0].name)]


def _named_as_either(columns: ProgramColumns) -> Bools:
    """A test may be named by its weight's column or by its own."""
    either = set(map(loose_name_key, columns.either))
    return np.array([bool(either & {loose_name_key(w.column), loose_name_key(w.test)}) for w in columns.weights])
