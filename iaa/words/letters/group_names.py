"""Classes, values and a rule's rows in the reader's language. Only the names that iaa gave are translated."""

import math
from collections.abc import Sequence

from iaa.core.pool import Pool
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.intake.rules.columns import range_in
from iaa.reading.spelling import loose_name_key
from iaa.reading.ticks import asks_for_ticks
from iaa.settings.parts import Attribute, Minimum, Selection
from iaa.settings.rules import EITHER, OUTSIDE, Condition, RuleRow
from iaa.words.letters.template import Template

Named = Condition | Selection | Minimum  # some values of one column


def group_names(template: Template, pool: Pool, attributes: tuple[Attribute, ...]) -> list[str]:
    """For each of the pool's classes, such as “income: low; school: public”."""
    names = []
    for label in pool.labels:
        values = [value_name(template, value, attribute) for value, attribute in zip(label, attributes, strict=True)]
        names.append("; ".join(f"{column}: {value}" for column, value in zip(pool.attributes, values, strict=True)))
    return names


def value_name(template: Template, value: str, attribute: Attribute | None) -> str:
    """`attribute` is None for a column that is not protected."""
    if value in (NOT_STATED_LABEL, ""):
        return template.say("blank value")
    may_be_a_band = attribute is None or ((attribute.cuts or attribute.quantiles) and not attribute.band_names)
    if not (may_be_a_band and (limits := range_in(value))):
        return value
    low, high = limits
    if math.isinf(low):
        return template.say("lowest band", high=template.number(high))
    if math.isinf(high):
        return template.say("highest band", low=template.number(low))
    return template.say("middle band", low=template.number(low), high=template.number(high))


def value_names(template: Template, named: Named, attributes: Sequence[Attribute]) -> list[str]:
    attribute = attribute_of(named, attributes)
    names = []
    for value in named.values.split(EITHER) if isinstance(named.values, str) else named.values:
        value = value.strip()
        if value.casefold() == OUTSIDE:
            names.append(template.say("outside"))
        elif asks_for_ticks(value):
            names.append(template.say("ticked", value=value.partition(":")[2].strip()))
        else:
            names.append(value_name(template, value, attribute))
    return names


def attribute_of(named: Named, attributes: Sequence[Attribute]) -> Attribute | None:
    return next((one for one in attributes if loose_name_key(one.column) == loose_name_key(named.column)), None)


def whom(template: Template, conditions: Sequence[Named], attributes: Sequence[Attribute]) -> str:
    """Such as “income: low or medium; school: public”."""
    either = f" {template.say('or')} "
    return "; ".join(f"{one.column}: {either.join(value_names(template, one, attributes))}" for one in conditions)


def has_label(row: RuleRow) -> bool:
    return row.label != f"row {row.number}"


def row_name(template: Template, row: RuleRow, attributes: Sequence[Attribute] = ()) -> str:
    """A row's number means nothing to an applicant, so one without a label is named by whom it covers."""
    if has_label(row):
        return row.label
    return whom(template, row.conditions, attributes) or template.say("anyone")
