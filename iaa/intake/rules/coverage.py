"""Whom each row of a rule covers, and whether a value that covers nobody is mistyped or only has no applicant."""

import re
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from iaa.core.exact import Bools
from iaa.errors import InputError, Note, listing
from iaa.intake.applicants.read import Applicants
from iaa.intake.rules.columns import Column, range_in
from iaa.intake.rules.read import Faults
from iaa.reading import ticks
from iaa.reading.spelling import accentless, value_key
from iaa.settings.design import Settings
from iaa.settings.rules import OUTSIDE, Condition, Kind, Rule, RuleRow

_LISTED = 12


class Coverage:
    def __init__(self, applicants: Applicants, settings: Settings) -> None:
        self.pool = applicants.pool
        self._applicants = applicants
        self._settings = settings
        self._columns: dict[str, Column] = {}
        self._meeting: dict[Condition, Bools] = {}

    def of(self, row: RuleRow) -> Bools:
        """For each person in the pool, whether the row covers them."""
        covered = np.ones(len(self.pool), dtype=bool)
        for condition in row.conditions:
            covered &= self.meeting(condition)
        return covered

    def meeting(self, condition: Condition) -> Bools:
        if condition not in self._meeting:
            column = self.column(condition.column)
            values = column.named_by(condition.values)
            meeting = column.having(values)
            if OUTSIDE in map(value_key, values):
                meeting |= self._outside
            self._meeting[condition] = meeting
        return self._meeting[condition]

    def column(self, name: str) -> Column:
        name = self._applicants.table.name(name)
        if name not in self._columns:
            self._columns[name] = Column(self._applicants, name, self._settings.count_not_stated)
        return self._columns[name]

    def check(self, rule: Rule) -> None:
        """Refuse unknown columns, and values that are surely mistyped, naming their rows."""
        faults = Faults()
        for row in rule.rows:
            for condition in row.conditions:
                with faults.in_row(row.number):
                    for value in self._absent(condition):
                        self._refuse_a_slip(rule, self.column(condition.column), value)
        faults.refuse_any()

    def notes(self, rule: Rule) -> list[Note]:
        """Warnings of rows and values that cover nobody, and of ticked cells that are missed."""
        notes = [Note(text, warning=True) for row in rule.rows if (text := self._about_nobody(row))]
        for column in dict.fromkeys(map(self.column, rule.columns)):
            counts = np.bincount(column.codes % len(column.values), minlength=len(column.values))
            notes += ticks.uncovered_ticks(column.name, self._named_in(rule, column), column.values, counts)
        return notes

    def _about_nobody(self, row: RuleRow) -> str:
        causes = []
        for condition in row.conditions:
            if absent := self._absent(condition):
                column = self.column(condition.column)
                values = " or ".join(f"“{value}”" for value in absent)
                choices = listing(column.choices(), "", _LISTED) or "all blank"
                causes.append(f"No ranked applicant has {values} in “{column.name}”, whose values are {choices}.")
        if self.of(row).any():
            effect = "names a value that covers nobody"
            if not causes:
                return ""
        elif row.kind is not Kind.SEATS:
            effect = "covers nobody"
        elif row.leaves_empty and not row.unfilled_to:
            effect = "covers nobody, so its seats stay empty"
        else:
            effect = "covers nobody, so its seats pass on"
        return " ".join([f"Row {row.number} of the rule {effect}.", *causes])

    def _absent(self, condition: Condition) -> list[str]:
        column = self.column(condition.column)
        named = [value for value in column.named_by(condition.values) if value_key(value) != OUTSIDE]
        return [value for value in named if not column.positions(value) and not range_in(value)]

    def _named_in(self, rule: Rule, column: Column) -> list[str]:
        table = self._applicants.table
        cells = [one.values for one in rule.conditions if table.find(one.column) == table.find(column.name)]
        return [value for cell in cells for value in column.named_by(cell)]

    def _refuse_a_slip(self, rule: Rule, column: Column, value: str) -> None:
        cause = f"no applicant has “{value}” in “{column.name}”"
        in_the_file = column.is_in_the_file(value)
        if column.is_cut or (column.is_grouped and in_the_file):
            raise InputError(f"{cause}, as it is grouped or cut.", f"Choose from: {listing(column.choices(), '')}.")
        # A rule that names both of two similar values means both.
        named = set(map(value_key, self._named_in(rule, column)))
        meant = surely_meant(value, [choice for choice in column.choices() if value_key(choice) not in named])
        if meant and not in_the_file:
            raise InputError(f"{cause}.", f"Did you mean “{meant}”? If not, write {ticks.TICKS}{value}.")

    @cached_property
    def _outside(self) -> Bools:
        too_small = self.pool.class_sizes() < self._settings.min_class_size
        return np.append(too_small, True)[self.pool.classes]  # the not stated are class −1


def surely_meant(typed: str, values: Iterable[str]) -> str | None:
    """The value that differs only in accents or punctuation, or by one slip of the finger in one word."""
    words = _words(typed)
    for value in values:
        others = _words(value)
        if words and "".join(words) == "".join(others) and not any(map(str.isdigit, words)):
            return value
        if len(words) == len(others):
            differing = [(word, other) for word, other in zip(words, others, strict=True) if word != other]
            if len(differing) == 1 and not typed.isupper() and _is_slip(*differing[0]):
                return value
    return None


def _words(text: str) -> list[str]:
    """A plus sign counts as a letter, as A+ is not A."""
    return re.findall(r"[^\W_]+\+*-?(?!\w)|[^\W_]+", accentless(value_key(text)))


def _is_slip(typed: str, word: str) -> bool:
    """Numbers and short codes differ by one sign on purpose, as do SC and ST."""
    if not (typed + word).isalpha():
        return False
    rest, other = typed, word
    while rest and rest[:1] == other[:1]:
        rest, other = rest[1:], other[1:]
    swapped = rest[:2] == other[1::-1] and rest[2:] == other[2:]
    dropped_or_added = rest[1:] == other or rest == other[1:]
    replaced = rest[1:] == other[1:]
    return (swapped and len(word) >= 3) or (dropped_or_added and len(word) >= 4) or (replaced and len(word) >= 5)
