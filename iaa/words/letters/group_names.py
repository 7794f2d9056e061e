"""Classes, values and a rule's rows in the reader's language. Only the names that iaa gave are translated."""

import re

from iaa.core.pool import Pool
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.settings.parts import Attribute
from iaa.settings.rules import RuleRow
from iaa.words.letters.template import Template

_EDGE = r"-?[\d.]+(?:e[-+]\d+)?"
_BANDS = {
    "lowest band": re.compile(rf"under (?P<high>{_EDGE})", re.I),
    "middle band": re.compile(rf"(?P<low>{_EDGE}) to under (?P<high>{_EDGE})", re.I),
    "highest band": re.compile(rf"(?P<low>{_EDGE}) or more", re.I),
}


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
    if attribute and (attribute.cuts or attribute.quantiles) and not attribute.band_names:
        for part, band in _BANDS.items():
            if found := band.fullmatch(value):
                edges = {side: template.number(float(edge)) for side, edge in found.groupdict().items()}
                return template.say(part, **edges)
    return value


def row_name(template: Template, row: RuleRow) -> str:
    if row.label == f"row {row.number}":
        return template.say("unnamed row", number=str(row.number))
    return row.label
