"""The columns that may carry a draft's points, and how a rule names their values."""

from dataclasses import dataclass, replace

import numpy as np

from iaa.core.exact import Ints
from iaa.errors import InputError, Note, require
from iaa.intake.applicants.classes import read_values
from iaa.intake.applicants.read import Applicants
from iaa.reading.spelling import value_key
from iaa.settings.parts import Attribute
from iaa.settings.rules import EITHER

MOST_VALUES = 30
_NEARLY_ALL = 0.98


@dataclass(frozen=True, eq=False)
class PointsColumn:
    name: str
    codes: Ints  # for each person an index into `labels`; a blank comes after the last
    labels: list[str]
    cells: list[str]  # for each label, what a rule's table says to cover it


def points_columns(applicants: Applicants, points_for: tuple[Attribute, ...]) -> tuple[list[PointsColumn], list[Note]]:
    """Without those that add nothing, of which the notes tell."""
    columns = {applicants.table.name(attribute.column): read_column(applicants, attribute) for attribute in points_for}
    for column in columns.values():
        require(
            len(column.labels) <= MOST_VALUES,
            f"“{column.name}” has {len(column.labels):,} values, which is too many for a short rule.",
            f"Group or cut it into {MOST_VALUES} at most, or let other columns carry the points.",
        )
    kept: list[PointsColumn] = []
    notes = []
    for column in sorted(columns.values(), key=lambda column: -len(column.labels)):
        if column.codes.min() == column.codes.max():
            notes.append(Note(f"Everyone has the same “{column.name}”, so it carries no points.", warning=True))
        elif fuller := next((other for other in kept if _tells(other, column)), None):
            text = f"“{column.name}” says the same thing as “{fuller.name}”, so only “{fuller.name}” carries points."
            notes.append(Note(text, warning=True))
        else:
            kept.append(column)
    return [column for column in columns.values() if column in kept], notes


def read_column(applicants: Applicants, attribute: Attribute) -> PointsColumn:
    """A protected attribute keeps its own groups or bands, as a rule is matched against those."""
    name = applicants.table.name(attribute.column)
    if name == applicants.id_column:
        raise InputError(f"“{name}” is the ID, so it cannot carry points.", "Choose a column with a few values.")
    if name in applicants.pool.attributes:
        values = applicants.values[applicants.pool.attributes.index(name)]
        cells = values.labels
    else:
        values = read_values(applicants.table, attribute, applicants.rows)
        cells = _cells(applicants, attribute, values.codes, values.labels)
    return PointsColumn(name, values.codes % (len(values.labels) + 1), values.labels, cells)


def _cells(applicants: Applicants, attribute: Attribute, codes: Ints, labels: list[str]) -> list[str]:
    """A rule matches any other column as it is in the file, so a band becomes its range, and a group its values."""
    if attribute.cuts or attribute.quantiles:
        return read_values(applicants.table, replace(attribute, band_names=()), applicants.rows).labels
    plain = read_values(applicants.table, Attribute(attribute.column), applicants.rows)
    cells = []
    for code, label in enumerate(labels):
        named = [
            value for group in attribute.groups if value_key(group.name) == value_key(label) for value in group.values
        ]
        found = [plain.labels[own] for own in np.unique(plain.codes[codes == code])]
        cells.append(EITHER.join({value_key(value): value for value in named + found}.values()))
    return cells


def _tells(column: PointsColumn, other: PointsColumn) -> bool:
    """Whether knowing the first column saves nearly all wrong guesses at the other."""
    width = len(other.labels) + 1
    pairs = np.bincount(column.codes * width + other.codes, minlength=(len(column.labels) + 1) * width)
    counts = pairs.reshape(-1, width)
    right_anyway = counts.sum(axis=0).max()
    return bool(counts.max(axis=1).sum() - right_anyway >= _NEARLY_ALL * (len(other.codes) - right_anyway))
