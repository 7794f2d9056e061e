"""Each row's score, or the reason that it has none."""

from dataclasses import dataclass

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints, to_units
from iaa.core.pool import Scale
from iaa.errors import InputError, Note
from iaa.intake.score_warnings import score_warnings
from iaa.reading.numbers import coded, read_numbers
from iaa.reading.table import Table, blank
from iaa.settings.design import Settings


@dataclass(frozen=True, eq=False)
class Scores:
    values: Floats  # for every row; NaN where it is not ranked
    unranked: dict[str, Ints]  # rows by reason
    notes: list[Note]


def read_scores(table: Table, settings: Settings) -> Scores:
    if not settings.score:
        raise InputError("No score is chosen.", "Pick the column that ranks applicants.")
    total, ranked = np.zeros(len(table)), np.ones(len(table), dtype=bool)
    unranked: dict[str, Ints] = {}
    notes: list[Note] = []

    def exclude(reason: str, rows: Bools) -> None:
        if (rows := rows & ranked).any():
            unranked[reason], ranked[rows] = np.flatnonzero(rows), False

    for term in settings.score:
        name, values = table.name(term.column), read_numbers(table, term.column).values
        if settings.no_score:
            exclude(f"“{name}” holds a code for no score", coded(table, name, values, settings.no_score))
        if not (usable := np.isfinite(values)).all():
            if not usable.any():
                raise InputError(f"The column “{name}” holds no numbers.", "Choose another column as the score.")
            exclude(f"“{name}” is blank", blank(table.text(name)))
            exclude(f"“{name}” is infinite", np.isinf(values))
            exclude(f"“{name}” is not a number", ~usable)
            values = np.where(usable, values, 0)
        notes += score_warnings(table, name, values, ranked)
        with np.errstate(over="ignore", invalid="ignore"):
            total += term.weight * values

    if (minimum := settings.minimum_score) is not None:
        exclude(f"the score is worse than the minimum of {minimum:.15g}", misses(total, minimum, settings))
    if not ranked.any():
        raise InputError(f"Nobody can be ranked: {'; '.join(unranked)}.", "Check the score's settings.")
    return Scores(np.where(ranked, total, np.nan) if unranked else total, unranked, notes)


def misses(scores: Floats, minimum: Floats | float, settings: Settings) -> Bools:
    rounded = np.round(scores, MAX_DECIMALS)
    return rounded > minimum if settings.lower_is_better else rounded < minimum


def exact_scores(values: Floats, lower_is_better: bool) -> tuple[Ints, Scale]:
    try:
        units, decimals = to_units(values)
    except OverflowError:
        raise InputError(
            f"A score of {np.abs(values).max():g} is too large to compare exactly.",
            "Check that the column is a score, or name that value as a code for no score.",
        ) from None
    return (-units, Scale(decimals, -1)) if lower_is_better else (units, Scale(decimals))
