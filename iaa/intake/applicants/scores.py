"""Each row's score, or the reason that it has none."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import MAX_DECIMALS, Bools, Floats, Ints, to_units
from iaa.core.pool import Scale
from iaa.errors import SINCE_1_1, SINCE_1_2, InputError, Note, listing, warn_of
from iaa.intake.applicants.score_warnings import score_warnings
from iaa.intake.applicants.unranked import Ground, Reason, Unranked
from iaa.reading.limits import MAX_DIGITS
from iaa.reading.numbers import coded, no_numbers, read_numbers
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table, blank
from iaa.settings.design import Settings
from iaa.settings.parts import ScorePart

_LARGE_SHARE = 0.2


@dataclass(frozen=True, eq=False)
class Scores:
    values: Floats  # for every row; NaN where it is not ranked
    unranked: dict[Reason, Ints]  # the rows
    notes: list[Note]


def read_scores(table: Table, settings: Settings) -> Scores:
    if not settings.score:
        raise InputError("No score is chosen.", "Pick the column that ranks applicants.")
    needed, optional = _split_parts(table, settings)
    unranked = Unranked(len(table))
    notes = unranked.keep_eligible(table, settings.only)
    notes += no_score_notes(settings.no_score, [table.name(part.column) for part in settings.score])
    notes += _per_cent_notes(needed, optional)

    total = np.zeros(len(table))
    with np.errstate(over="ignore", invalid="ignore"):
        for part in needed:
            total += part.weight * _needed_test(table, part.column, settings, unranked, notes)
        if optional:
            total += _best_test(table, optional, settings, unranked, notes)
    total[np.isnan(total)] = np.inf  # weights so large that the sum overflows both ways

    if (minimum := settings.minimum_score) is not None:
        reason = Reason(Ground.MINIMUM, "", f"the score is worse than the minimum of {minimum:.15g}")
        unranked.add(reason, misses(total, minimum, settings))
    if not unranked.ranked.any():
        raise InputError(f"Nobody can be ranked: {'; '.join(map(str, unranked.rows))}.", "Check the score's settings.")
    return Scores(np.where(unranked.ranked, total, np.nan) if unranked.rows else total, unranked.rows, notes)


def _split_parts(table: Table, settings: Settings) -> tuple[list[ScorePart], list[ScorePart]]:
    """The tests that everybody needs, and those of which only the best counts."""
    either = set(map(table.name, settings.either))
    needed = [part for part in settings.score if table.name(part.column) not in either]
    optional = [part for part in settings.score if table.name(part.column) in either]
    if strangers := either - {table.name(part.column) for part in optional}:
        cause = f"Only the best test is to count, but the score lacks {listing(sorted(strangers), 'column')}."
        raise InputError(cause, "Add it to the score, with its weight.")
    if len(either) == 1:
        raise InputError("Only the best test is to count, but just one is named.", "Name two or more.")
    return needed, optional


def _read_test(table: Table, name: str, settings: Settings, notes: list[Note]) -> tuple[Floats, Bools]:
    """A column's numbers, and the rows that hold a code for no score."""
    numbers = read_numbers(table, name)
    values = numbers.values
    if not np.isfinite(values).any():
        raise no_numbers(table, name, "Choose another column as the score.")
    notes += numbers.notes
    return values, coded(table, name, values, codes_for(name, settings.no_score))


def _needed_test(table: Table, column: str, settings: Settings, unranked: Unranked, notes: list[Note]) -> Floats:
    name = table.name(column)
    values, is_code = _read_test(table, name, settings, notes)

    def exclude(why: str, rows: Bools) -> None:
        unranked.add(Reason(Ground.NO_SCORE, name, f"“{name}” {why}"), rows)

    if is_code.any() and (share := is_code[unranked.ranked].sum() / max(unranked.ranked.sum(), 1)) >= _LARGE_SHARE:
        text = f"A code for no score in “{name}” leaves out {share:.0%} of the applicants."
        notes.append(Note(f"{text} If that test is optional, count the best of several instead.", warning=True))
    exclude("holds a code for no score", is_code)
    if not (usable := np.isfinite(values)).all():
        exclude("has no score in any row" if name in table.averaged else "is blank", blank(table.text(name)))
        exclude("is infinite", np.isinf(values))
        exclude("is not a number", ~usable)
        values = np.where(usable, values, 0)
    notes += score_warnings(table, name, values, unranked.ranked)
    return values


def _best_test(
    table: Table, parts: list[ScorePart], settings: Settings, unranked: Unranked, notes: list[Note]
) -> Floats:
    """For each row the best of these tests, as weighted. One of them is enough."""
    better = np.fmin if settings.lower_is_better else np.fmax
    names = [table.name(part.column) for part in parts]
    best = np.full(len(table), np.nan)
    for name, part in zip(names, parts, strict=True):
        values, is_code = _read_test(table, name, settings, notes)
        taken = np.isfinite(values) & ~is_code
        unreadable = unranked.ranked & ~taken & ~is_code & ~blank(table.text(name))
        notes += warn_of(f"“{name}” is not a number, and counts as not taken", table.row_numbers[unreadable], "row")
        notes += score_warnings(table, name, np.where(taken, values, 0), unranked.ranked & taken)
        best = better(best, np.where(taken, part.weight * values, np.nan))
    listed = ", ".join(names)
    unranked.add(Reason(Ground.NO_SCORE, listed, f"none of {listed} has a score"), np.isnan(best))
    return np.nan_to_num(best, nan=0, posinf=np.inf, neginf=-np.inf)


def _per_cent_notes(needed: list[ScorePart], optional: list[ScorePart]) -> list[Note]:
    total = sum(part.weight for part in needed) + max((part.weight for part in optional), default=0)
    if abs(total - 100) > 0.11:
        return []
    text = "The weights add up to 100, so the score and every decrease are 100 times those of a weighted mean."
    return [Note(f"{text} If they are per cent, write 60 as 0.6.", warning=True)]


def misses(scores: Floats, minimum: Floats | float, settings: Settings) -> Bools:
    rounded = np.round(scores, MAX_DECIMALS)
    return rounded > minimum if settings.lower_is_better else rounded < minimum


def exact_scores(values: Floats, lower_is_better: bool) -> tuple[Ints, Scale]:
    try:
        units, decimals = to_units(values)
        fits = np.abs(units).max(initial=0) < 10**MAX_DIGITS
    except OverflowError:
        fits = False
    if not fits:
        raise InputError(
            f"A score of {np.abs(values).max():g} is too large to compare exactly: the limit is {MAX_DIGITS} digits.",
            "Check that the column is a score, or name that value as a code for no score.",
            correction=SINCE_1_2,
        )
    return (-units, Scale(decimals, -1)) if lower_is_better else (units, Scale(decimals))


def codes_for(column: str, codes: Sequence[str]) -> tuple[str, ...]:
    """Those that mean no score in a column. `0` holds for every test, and `history=0` for one.

    Every code counts as it was typed too, since a cell may hold an equals sign.
    """
    own = [code.partition("=")[2] for code in codes if _is_for(code, column)]
    return (*codes, *own)


def no_score_notes(codes: Sequence[str], columns: Sequence[str]) -> list[Note]:
    """`columns` are those that scores are read from."""
    for_one = list(filter(_is_for_one, codes))
    strays = [code for code in for_one if not any(_is_for(code, column) for column in columns)]
    notes = warn_of(f"These codes for no score name no column of the score ({listing(columns, '')})", strays)
    if own := [code for code in for_one if code not in strays]:
        notes.append(Note("These codes for no score apply to one column each", own, "", correction=SINCE_1_1))
    return notes


def _is_for_one(code: str) -> bool:
    return "=" in code and not code.startswith("=")


def _is_for(code: str, column: str) -> bool:
    return _is_for_one(code) and loose_name_key(code.partition("=")[0]) == loose_name_key(column)
