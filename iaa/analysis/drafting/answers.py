"""What one answer is worth: how far an applicant lowers the score that they need, by changing one attribute."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from iaa.analysis.drafting.columns import PointsColumn, read_column
from iaa.analysis.rules.comparison import Comparison
from iaa.analysis.rules.cutoffs import cutoffs
from iaa.core.exact import Floats
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.settings.parts import Attribute


@dataclass(frozen=True)
class Change:
    was: str
    claimed: str
    others: tuple[str, ...]  # the applicant's other answers; none where it is worth the same with any
    gain: float  # in points


@dataclass(frozen=True)
class Worth:
    column: str
    most: Change | None  # None if no change pays
    better_off: Change | None  # the most by claiming a value that score alone admits more often


def under_policy(design: Design) -> list[Worth]:
    """By each class's points. Those outside the policy have none of their own."""
    points = np.append(_class_points(design), np.nan)[design.frontier.groups]
    return _worths(design, [read_column(design.applicants, one) for one in design.settings.attributes], points)


def of_a_blank(design: Design) -> float:
    """The most that leaving an answer blank gains under the policy, as that puts an applicant outside it."""
    return 0 if design.settings.count_not_stated else max(-float(_class_points(design).min(initial=0)), 0)


def under_rule(comparison: Comparison, points_for: tuple[Attribute, ...] = ()) -> list[Worth]:
    """By a person's points, and by the lowest cut-off of the rows that cover them."""
    design, calls = comparison.design, comparison.calls
    assert calls
    lowest = np.full(len(calls.pool), np.nan)
    for cutoff in cutoffs(calls):
        if cutoff.seats:
            lowest[cutoff.covers] = np.fmin(lowest[cutoff.covers], calls.sums.units[cutoff.called[-1]])
    finer = 10 ** (calls.sums.scale.decimals - calls.pool.scale.decimals)
    points = (calls.sums.units - finer * calls.pool.scores - lowest) / 10.0**calls.sums.scale.decimals

    table = design.applicants.table
    shaped = {table.name(attribute.column): attribute for attribute in points_for}
    columns = []
    for name in dict.fromkeys(map(table.name, calls.rule.columns)):
        with suppress(InputError):  # an ID or a measurement has no few answers to change between
            columns.append(read_column(design.applicants, shaped.get(name, Attribute(name))))
    return _worths(design, columns, points)


def _class_points(design: Design) -> Floats:
    half_points = [own.published_half_points for own in design.policy.class_policies[:-1]]
    return np.array(half_points) / 2 / 10.0**design.frontier.pool.scale.decimals


def _worths(design: Design, columns: list[PointsColumn], points: Floats) -> list[Worth]:
    """Only sets of answers that somebody gave in full are compared."""
    stated = np.isfinite(points)
    profiles = np.zeros(len(points), dtype=np.int64)
    for column in columns:
        stated &= column.codes < len(column.labels)
        profiles = np.unique(profiles * (len(column.labels) + 1) + column.codes, return_inverse=True)[1]
    people = np.flatnonzero(stated)[np.unique(profiles[stated], return_index=True)[1]]

    worths = []
    for column in columns:
        alike = defaultdict(list)
        for person in people.tolist():
            others = tuple(other.labels[other.codes[person]] for other in columns if other is not column)
            alike[others].append(person)
        rates = np.bincount(column.codes, design.frontier.score_only) / np.maximum(np.bincount(column.codes), 1)
        changes, to_better_off = [], []
        for others, group in alike.items():
            for person, rival in permutations(group, 2):
                was, claimed = column.codes[person], column.codes[rival]
                gain = round(float(points[rival] - points[person]), 10)
                changes.append(Change(column.labels[was], column.labels[claimed], others, gain))
                if rates[claimed] > rates[was]:
                    to_better_off.append(changes[-1])
        worths.append(Worth(column.name, _most(changes), _most(to_better_off)))
    return worths


def _most(changes: list[Change]) -> Change | None:
    most = max(changes, key=lambda change: change.gain, default=None)
    if most is None or most.gain <= 0:
        return None
    gains = {change.gain for change in changes if (change.was, change.claimed) == (most.was, most.claimed)}
    return replace(most, others=()) if len(gains) == 1 else most
