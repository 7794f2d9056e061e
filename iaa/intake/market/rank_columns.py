"""Find the column that ranks each applicant's choices, under whatever name."""

import re

import numpy as np

from iaa.intake.market.tables import numbers_or_nan
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table, distinct

USUAL_NAMES = ("rank", "preference", "choice")
_SPEAKS_OF_CHOICES = re.compile(r"choice|pref|option|opci[oó]n|op[cç][aã]o|priori")
_NEARLY_ALL = 0.9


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
