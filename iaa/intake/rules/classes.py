"""The classes that a rule is judged on, where the user names no protected attribute."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from iaa.errors import InputError, require
from iaa.intake.applicants.classes import read_classes
from iaa.intake.applicants.ids import id_column
from iaa.intake.rules.columns import range_in
from iaa.intake.rules.read import Faults, alternatives
from iaa.reading.numbers import read_numbers
from iaa.reading.table import Table, blank
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute
from iaa.settings.rules import Rule


def classes_of_rule(settings: Settings, rule: Rule, table: Table) -> Settings:
    """With the rule's columns as the protected attributes, unless there are some already.

    A column that cannot make classes, such as the ID, is left out. The rule can still name its values.
    """
    if settings.attributes:
        return settings
    faults = Faults()
    for row in rule.rows:
        for condition in row.conditions:
            with faults.in_row(row.number):
                table.name(condition.column)
    faults.refuse_any()

    # A column that is blank this year would leave everyone without a class.
    filled = [column for column in rule.columns if not blank(table.text(column)).all()]
    for column in filled or rule.columns:
        attribute = Attribute(table.name(column), cuts=_cuts(rule, column, table))
        with_it = replace(settings, attributes=(*settings.attributes, attribute))
        if attribute.column != id_column(table, settings.id):
            with suppress(InputError):
                read_classes(table, with_it, np.arange(len(table)))
                settings = with_it
    require(
        bool(settings.attributes),
        "The rule names no column with a few values, so there are no classes to measure its gaps on.",
        "Choose a protected attribute (--by).",
    )
    return settings


def _cuts(rule: Rule, column: str, table: Table) -> tuple[float, ...]:
    """The limits of the ranges that the rule names in a column of numbers, if it names nothing else there."""
    cells = [condition.values for condition in rule.conditions if condition.column == column]
    ranges = [range_in(value) for cell in cells for value in alternatives(cell)]
    if not all(ranges) or np.isnan(read_numbers(table, column).values).all():
        return ()
    return tuple(sorted({limit for limits in ranges if limits for limit in limits if math.isfinite(limit)}))
