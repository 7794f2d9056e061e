"""Whom each row of a rule covers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.errors import InputError, listing
from iaa.intake.applicants.classes import NOT_STATED_LABEL, values_of
from iaa.intake.applicants.read import Applicants
from iaa.intake.rules.read import alternatives, for_each_row
from iaa.reading.spelling import value_key
from iaa.reading.table import distinct
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute
from iaa.settings.rules import OUTSIDE, Condition, Rule, RuleRow


@dataclass(frozen=True, eq=False)
class _Column:
    codes: Ints  # for each person an index into `values`
    values: list[str]

    @cached_property
    def codes_by_key(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for code, value in enumerate(self.values):
            found.setdefault(value_key(value), []).append(code)
        return found


class Coverage:
    """A protected attribute is matched as grouped or cut, and any other column as it is in the file."""

    def __init__(self, applicants: Applicants, settings: Settings) -> None:
        self.pool = applicants.pool
        self._applicants, self._settings = applicants, settings
        self._attributes = dict(zip(applicants.pool.attributes, applicants.attributes, strict=True))
        self._columns: dict[str, _Column] = {}

    def check(self, rule: Rule) -> None:
        """Refuse unknown columns and values, naming their rows."""

        def checked(row: RuleRow) -> RuleRow:
            for condition in row.conditions:
                self._named(condition)
            return row

        for_each_row({row.number: row for row in rule.rows}, checked)

    def of(self, row: RuleRow) -> Bools:
        """For each person in the pool, whether the row covers them."""
        covered = np.ones(len(self.pool), dtype=bool)
        for condition in row.conditions:
            covered &= self._meeting(condition)
        return covered

    def choices(self, column: str) -> list[str]:
        """Values that a rule may name in a column, for picking from."""
        name = self._applicants.table.name(column)
        if name not in self._attributes:
            return values_of(self._applicants.table, name)
        return [value for value in dict.fromkeys(self._column(name).values) if value]

    def _meeting(self, condition: Condition) -> Bools:
        column = self._column(condition.column)
        codes, outside = self._named(condition)
        wanted = np.zeros(len(column.values), dtype=bool)
        wanted[codes] = True
        meeting = wanted.take(column.codes)
        return meeting | self._outside if outside else meeting

    def _named(self, condition: Condition) -> tuple[list[int], bool]:
        """The codes of the values that a cell names, and whether it names those outside the policy."""
        known = self._column(condition.column).codes_by_key
        codes, outside = [], False
        for value in alternatives(condition.values, known):
            # Our own CSV puts an apostrophe before text that a spreadsheet would run.
            found = known.get(value_key(value)) or known.get(value_key(value.removeprefix("'")))
            if found:
                codes += found
            elif value_key(value) == OUTSIDE:
                outside = True
            else:
                raise self._unknown(condition.column, value)
        return codes, outside

    def _unknown(self, column: str, value: str) -> InputError:
        attribute = self._attributes.get(self._applicants.table.name(column))
        shaped = ", as it is grouped or cut" if attribute and _is_shaped(attribute) else ""
        return InputError(
            f"no applicant has “{value}” in “{column}”{shaped}.", f"Choose from: {listing(self.choices(column), '')}."
        )

    @cached_property
    def _outside(self) -> Bools:
        too_small = self.pool.class_sizes() < self._settings.min_class_size
        return np.append(too_small, True)[self.pool.classes]  # the not stated are class −1

    def _column(self, column: str) -> _Column:
        name = self._applicants.table.name(column)
        if name not in self._columns:
            attribute = self._attributes.get(name)
            self._columns[name] = self._as_classed(attribute) if attribute else self._as_typed(name)
        return self._columns[name]

    def _as_typed(self, name: str) -> _Column:
        spellings, codes = distinct(self._applicants.table.column(name))
        return _Column(codes[self._applicants.rows], spellings.to_pylist())

    def _as_classed(self, attribute: Attribute) -> _Column:
        table = self._applicants.table
        found = self._applicants.values[self._applicants.attributes.index(attribute)]
        # A value that only unranked applicants have is no slip: it covers nobody.
        unranked = []
        if self._applicants.unranked and not _is_shaped(attribute):
            known = set(map(value_key, [*found.labels, *attribute.not_stated]))
            unranked = [value for value in values_of(table, attribute.column) if value_key(value) not in known]
        blank = NOT_STATED_LABEL if self._settings.count_not_stated else ""
        return _Column(found.codes, [*found.labels, *unranked, blank])  # code −1 takes the last


def _is_shaped(attribute: Attribute) -> bool:
    return bool(attribute.groups or attribute.others or attribute.cuts or attribute.quantiles)
