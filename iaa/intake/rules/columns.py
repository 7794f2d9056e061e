"""One of the applicants' columns, as a rule's cells name its values."""

import math
import re
from functools import cached_property

import numpy as np

from iaa.core.exact import Bools, Floats
from iaa.intake.applicants.classes import NOT_STATED_LABEL, values_of
from iaa.intake.applicants.read import Applicants
from iaa.intake.rules.read import alternatives
from iaa.reading import ticks
from iaa.reading.numbers import read_numbers
from iaa.reading.spelling import text_key, value_key
from iaa.reading.table import distinct

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[+-]\d+)?"
_RANGE = re.compile(rf"(?:(?P<low>{_NUMBER}) to )?under (?P<high>{_NUMBER})|(?P<least>{_NUMBER}) or more")


def range_in(value: str) -> tuple[float, float] | None:
    """The limits of “under 20”, “20 to under 30” or “30 or more”, which is how bands are named."""
    found = _RANGE.fullmatch(text_key(value))
    if not found:
        return None
    return float(found["low"] or found["least"] or -math.inf), float(found["high"] or math.inf)


class Column:
    """A protected attribute is matched as grouped or cut, and any other column as it is in the file."""

    def __init__(self, applicants: Applicants, name: str, count_not_stated: bool) -> None:
        self.name = name
        self._applicants = applicants
        attributes = dict(zip(applicants.pool.attributes, applicants.attributes, strict=True))
        self.attribute = attribute = attributes.get(name)
        self.is_cut = bool(attribute and (attribute.cuts or attribute.quantiles))
        self.is_grouped = bool(attribute and (attribute.groups or attribute.others))
        self.values: list[str]
        if attribute:
            found = applicants.values[applicants.attributes.index(attribute)]
            self.values = [*found.labels, NOT_STATED_LABEL if count_not_stated else ""]
            self.codes = found.codes  # for each person an index into `values`, where −1 takes the last
        else:
            spellings, codes = distinct(applicants.table.column(name))
            self.values = spellings.to_pylist()
            self.codes = codes[applicants.rows]

    def named_by(self, cell: str) -> list[str]:
        return alternatives(cell, self._with_bars)

    def positions(self, value: str) -> list[int]:
        """Of the values that a name covers."""
        if ticks.asks_for_ticks(value):
            return ticks.covered(value, self.values)
        return self._by_key.get(value_key(value), [])

    def having(self, values: list[str]) -> Bools:
        """For each person, whether any of these names covers them."""
        wanted = np.zeros(len(self.values), dtype=bool)
        wanted[[position for value in values for position in self.positions(value)]] = True
        having = wanted.take(self.codes)
        for value in values:
            if not self.positions(value) and (limits := range_in(value)):
                having |= (limits[0] <= self._numbers) & (self._numbers < limits[1])
        return having

    def choices(self) -> list[str]:
        if self.attribute:
            return [value for value in dict.fromkeys(self.values) if value]
        return values_of(self._applicants.table, self.name)

    def is_in_the_file(self, value: str) -> bool:
        """Before any grouping, and among the unranked too."""
        return value_key(value) in map(value_key, values_of(self._applicants.table, self.name))

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for position, value in enumerate(self.values):
            found.setdefault(value_key(value), []).append(position)
        return found

    @cached_property
    def _with_bars(self) -> set[str]:
        return {text_key(value) for value in self.values if "|" in value}

    @cached_property
    def _numbers(self) -> Floats:
        numbers = read_numbers(self._applicants.table, self.name).values[self._applicants.rows]
        return np.where(self.codes < 0, np.nan, numbers)
