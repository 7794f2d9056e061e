"""Find what numbers each applicant's choices: a wide file's series such as PREF_01, PREF_02, or a long file's rank."""

import re
from collections import defaultdict

import numpy as np

from iaa.intake.market.tables import numbers_or_nan
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table, distinct

_PLAIN_CHOICE = re.compile(r"(choice|preference|pref|option)#")
_CHOICE = re.compile(r"choice|pref|option|opci[oó]n|op[cç][aã]o")
_PROGRAM = re.compile(r"program|course|carrera|curso|cod")
_SCORE = re.compile(r"score|points|ptje|puntaje|puntos|pontos|nota")
_STATUS = re.compile(r"status|estado|situa|lugar|name|nombre|nome")

Series = dict[int, str]  # columns by their number
USUAL_RANKS = ("rank", "preference", "choice")
_SPEAKS_OF_CHOICES = re.compile(r"choice|pref|option|opci[oó]n|op[cç][aã]o|priori")
_NEARLY_ALL = 0.9


def plain_choices(table: Table) -> tuple[str, ...]:
    """Columns that can be nothing else: choice 1, choice 2, …"""
    found = [series for stem, series in _series(table).items() if _PLAIN_CHOICE.fullmatch(stem)]
    return tuple(name for series in found for name in _in_order(series))


def likely_choices(table: Table) -> tuple[str, ...]:
    """The series whose name speaks of programs, or else of choices. Where two fit, the user must say."""
    candidates = {
        stem: series
        for stem, series in _series(table).items()
        if len(series) > 1 and not _SCORE.search(stem) and not _STATUS.search(stem)
    }
    for words in (_PROGRAM, _CHOICE):
        found = [series for stem, series in candidates.items() if words.search(stem)]
        if len(found) == 1:
            return _in_order(found[0])
    return ()


def named_like(table: Table, name: str) -> tuple[str, ...]:
    """The series that has this name and a number."""
    return _in_order(_series(table).get(f"{loose_name_key(name)}#", {}))


def choice_scores(table: Table, choices: tuple[str, ...]) -> tuple[str, ...]:
    """The one series of scores that goes with these choices, if there is one."""
    every_series = _series(table)
    number_of = {name: number for series in every_series.values() for number, name in series.items()}
    if not choices or not all(name in number_of for name in choices):
        return ()
    found = []
    for stem, series in every_series.items():
        if not _SCORE.search(stem) or not all(number_of[name] in series for name in choices):
            continue
        scores = tuple(series[number_of[name]] for name in choices)
        # “Score 1” and “Score 2” may be two tests, unless their name or their place ties them to the choices.
        if _CHOICE.search(stem) or _alternate(table, choices, scores):
            found.append(scores)
    return found[0] if len(found) == 1 else ()


def _alternate(table: Table, choices: tuple[str, ...], scores: tuple[str, ...]) -> bool:
    places = [table.index(name) for pair in zip(choices, scores, strict=True) for name in pair]
    return len(choices) > 1 and places == sorted(places)


def _series(table: Table) -> dict[str, Series]:
    """Columns with one number in their name, by the rest of the name."""
    found: dict[str, Series] = defaultdict(dict)
    for name in table.names:
        if parts := re.fullmatch(r"(\D*)(\d{1,3})(\D*)", loose_name_key(name)):
            found[f"{parts[1]}#{parts[3]}"][int(parts[2])] = name
    return found


def _in_order(series: Series) -> tuple[str, ...]:
    return tuple(series[number] for number in sorted(series))


def possible_ranks(applications: Table, id_column: str, in_use: list[str]) -> list[str]:
    """Columns of small whole numbers that differ among one applicant's rows, and are 1 for most applicants."""
    ids, person = distinct(applications.column(id_column))
    taken = set(map(loose_name_key, [id_column, *in_use]))
    found = []
    for name in applications.names:
        if loose_name_key(name) in taken:
            continue
        numbers = numbers_or_nan(applications, name)
        small = np.isin(numbers, np.arange(1000))
        different = len(np.unique(1000 * person[small].astype(np.int64) + numbers[small]))
        if different >= _NEARLY_ALL * len(applications) and 2 * np.count_nonzero(numbers == 1) >= len(ids):
            found.append(name)
    return found


def likely_rank(applications: Table, id_column: str, in_use: list[str]) -> str:
    """Only where its name agrees too: a place on a waiting list can have the same shape."""
    possible = possible_ranks(applications, id_column, in_use)
    named = [name for name in possible if _SPEAKS_OF_CHOICES.search(loose_name_key(name))]
    return named[0] if len(named) == 1 else ""
