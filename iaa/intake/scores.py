"""Each row's score, or the reason that it has none."""

from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints, to_units
from iaa.core.pool import Scale
from iaa.errors import InputError, Note, counted
from iaa.intake.numbers import coded, read_numbers
from iaa.intake.table import Table, as_text, blank, distinct, flags
from iaa.settings import Settings, TieBreak


@dataclass(frozen=True, eq=False)
class Scores:
    values: Floats  # for every row; NaN where it is not ranked
    unranked: dict[str, Ints]  # rows by reason
    notes: list[Note]


def read_scores(table: Table, settings: Settings) -> Scores:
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
        notes += _suspicions(table, name, values, ranked)
        with np.errstate(over="ignore", invalid="ignore"):
            total += term.weight * values

    if (minimum := settings.minimum_score) is not None:
        rounded = np.round(total, MAX_DECIMALS)
        worse = rounded > minimum if settings.lower_is_better else rounded < minimum
        exclude(f"the score is worse than the minimum of {minimum:.15g}", worse)
    if not ranked.any():
        raise InputError(f"Nobody can be ranked: {'; '.join(unranked)}.", "Check the score's settings.")
    return Scores(np.where(ranked, total, np.nan) if unranked else total, unranked, notes)


def exact_scores(values: Floats, lower_is_better: bool) -> tuple[Ints, Scale]:
    try:
        units, decimals = to_units(values)
    except OverflowError:
        raise InputError(
            f"A score of {np.abs(values).max():g} is too large to compare exactly.",
            "Check that the column is a score, or name that value as a code for no score.",
        ) from None
    return (-units, Scale(decimals, -1)) if lower_is_better else (units, Scale(decimals))


def _suspicions(table: Table, name: str, values: Floats, ranked: Bools) -> list[Note]:
    notes = []
    zeros = int(np.count_nonzero((values == 0) & ranked))
    if zeros >= 5 and len(others := values[ranked & (values != 0)]) and others.min() > 0:
        # Real zeros are the end of a slope. These stand alone, with hardly anybody just above them.
        near = np.count_nonzero(others <= others.max() / 5)
        if zeros > 3 * near and len(np.unique(others[:1000])) > 5:
            text = f"{counted(zeros, 'applicant')} have 0 in “{name}”, far from all other scores."
            notes.append(Note(f"{text} If 0 means no score, name it as a code for that.", warning=True))
    if values.min() < 1 < values.max() and "string" in str(table.column(name).type):
        signed = flags(pc.match_substring(table.text(name), "%"))
        if signed.any() and (bare := ranked & ~signed & (values > 0) & (values <= 1)).any():
            text = f"“{name}” has per cent signs, and 85% is read as 85, but some values are at most 1"
            notes.append(Note(text, table.row_numbers[bare], warning=True))
    return notes


def precedence(table: Table, tie_breaks: tuple[TieBreak, ...]) -> Ints | None:
    """Each row's place by the tie-break columns alone. Lower goes first, and blanks go last."""
    places = None
    for tie_break in tie_breaks:
        values = _sortable(table, tie_break.column)
        levels, place = np.unique(values if tie_break.lowest_first else -values, return_inverse=True)
        places = place if places is None else np.unique(places * len(levels) + place, return_inverse=True)[1]
    return places


def _sortable(table: Table, name: str) -> Floats:
    """Numbers by size; any other text, such as 2026-01-31, in alphabetical order."""
    values, text = read_numbers(table, name).values, as_text(table.column(name))
    filled = ~blank(text)
    if 2 * np.isfinite(values).sum() > filled.sum():
        return values
    if flags(pc.match_substring_regex(text, r"^\s*\d\d?[-/.]\d\d?[-/.]\d{2,4}")).any():
        raise InputError(
            f"The dates in “{table.name(name)}” may have the day or the month first.", "Write them as 2026-01-31."
        )
    spellings, index = distinct(pc.utf8_lower(pc.utf8_trim_whitespace(text)))
    return np.where(filled, pc.rank(spellings).to_numpy()[index], np.nan)
