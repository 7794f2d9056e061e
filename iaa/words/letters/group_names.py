"""Classes, values and a rule's rows in the reader's language. Only the names that iaa gave are translated."""

from iaa.core.pool import Pool
from iaa.intake.applicants.bands import unnamed_band
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.settings.parts import Attribute
from iaa.settings.rules import RuleRow
from iaa.words.letters.template import Template


def group_names(template: Template, pool: Pool, attributes: tuple[Attribute, ...]) -> list[str]:
    """For each of the pool's classes, such as “income: low; school: public”."""
    names = []
    for label in pool.labels:
        values = [value_name(template, value, attribute) for value, attribute in zip(label, attributes, strict=True)]
        names.append("; ".join(f"{column}: {value}" for column, value in zip(pool.attributes, values, strict=True)))
    return names


def value_name(template: Template, value: str, attribute: Attribute | None) -> str:
    if value == NOT_STATED_LABEL:
        return template.say("blank value")
    band = unnamed_band(attribute, value) if attribute else None
    if band is None:
        return value
    low, high = (template.number(float(edge or 0)) for edge in band)
    part = "lowest band" if band.low is None else "highest band" if band.high is None else "middle band"
    return template.say(part, low=low, high=high)


def row_name(template: Template, row: RuleRow) -> str:
    if row.label == f"row {row.number}":
        return template.say("unnamed row", number=str(row.number))
    return row.label
