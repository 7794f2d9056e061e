"""An application's score from its program's weights."""

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Floats, Ints
from iaa.errors import InputError
from iaa.intake.numbers import coded, read_numbers
from iaa.intake.table import Table
from iaa.settings import ProgramColumns


def numbers_or_nan(table: Table, name: str, no_score: tuple[str, ...] = ()) -> Floats:
    values = read_numbers(table, name).values
    return np.where(np.isfinite(values) & ~coded(table, name, values, no_score), values, np.nan)


def weighted_scores(
    applicants: Table, programs: Table, columns: ProgramColumns, no_score: tuple[str, ...], person: Ints, row: Ints
) -> Floats:
    """NaN where a needed test is missing. Weights may be per cent or shares; `row` is the program's."""
    weights = np.nan_to_num(np.column_stack([numbers_or_nan(programs, name) for name in columns.weights]))
    if not weights.any():
        raise InputError("The programs' weight columns hold no numbers.", "Choose the columns of weights.")
    whole = np.where(weights.sum(axis=1) > 2, 100, 1)
    optional = np.outer(weights.sum(axis=1) > whole * 1.001, np.isin(columns.weights, columns.either))
    optional &= weights != 0

    required, best = np.zeros(len(person)), np.where(optional.sum(axis=1)[row] > 0, np.nan, 0)
    for index, name in enumerate(columns.weights):
        weight = (weights[:, index] / whole)[row]
        part = np.where(weight == 0, 0, weight * numbers_or_nan(applicants, name, no_score)[person])
        required += np.where(optional[row, index], 0, part)
        best = np.where(optional[row, index], np.fmax(best, part), best)
    return np.where(np.abs(weights).sum(axis=1)[row] > 0, np.round(required + best, MAX_DECIMALS), np.nan)
