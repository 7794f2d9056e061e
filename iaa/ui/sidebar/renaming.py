"""When a code gets a name, the minimums, protections and rules that speak of it follow."""

from dataclasses import replace
from typing import Any

from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute
from iaa.settings.rules import EITHER, Condition, Rule


def with_attribute(settings: Settings, old: Attribute, new: Attribute) -> dict[str, Any]:
    """The fields that change. A value is renamed only where it still covers the very same codes."""
    if old.column not in [one.column for one in settings.attributes]:
        return {}  # a rule matches any other column as it is in the file
    names = _new_names(old, new)

    def renamed(column: str, values: tuple[str, ...]) -> tuple[str, ...]:
        if loose_name_key(column) != loose_name_key(old.column):
            return values
        return tuple(names.get(value.strip(), value) for value in values)

    def in_cell(cell: Condition) -> Condition:
        return replace(cell, values=EITHER.join(renamed(cell.column, tuple(cell.values.split(EITHER)))))

    def in_rule(rule: Rule) -> Rule:
        rows = [replace(row, conditions=tuple(map(in_cell, row.conditions))) for row in rule.rows]
        return replace(rule, rows=tuple(rows))

    return {
        "attributes": tuple(new if one.column == old.column else one for one in settings.attributes),
        "at_least": tuple(replace(one, values=renamed(one.column, one.values)) for one in settings.at_least),
        "protect": tuple(replace(one, values=renamed(one.column, one.values)) for one in settings.protect),
        "rule": settings.rule and in_rule(settings.rule),
        "compared_rule": settings.compared_rule and in_rule(settings.compared_rule),
    }


def _new_names(old: Attribute, new: Attribute) -> dict[str, str]:
    codes = [code for group in (*old.groups, *new.groups) for code in group.values]
    before, after = _labels(old, codes), _labels(new, codes)
    return {label: after[covered] for covered, label in before.items() if covered in after}


def _labels(attribute: Attribute, codes: list[str]) -> dict[frozenset[str], str]:
    """By the codes that each one covers."""
    labels = {frozenset(group.values): group.name for group in attribute.groups}
    if not attribute.others:
        labels |= {frozenset([code]): code for code in codes if not any(code in covered for covered in labels)}
    return labels
