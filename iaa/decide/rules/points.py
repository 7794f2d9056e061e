"""Points are added to the score of everyone covered, and rows add up."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from iaa.core.exact import MAX_UNITS, Ints
from iaa.core.pool import Scale
from iaa.decide.rules.rivals import Covers
from iaa.errors import InputError
from iaa.settings.rules import Kind, Rule


@dataclass(frozen=True, eq=False)
class Sums:
    """Scores with their points, in a unit small enough for both. They are then exact."""

    units: Ints
    scale: Scale


def add_points(rule: Rule, scores: Ints, scale: Scale, covers: Covers) -> Sums:
    rows = rule.rows_of(Kind.POINTS)
    if not rows:
        return Sums(scores, scale)
    added = [scale.sign * scale.units(row.amount) for row in rows]
    denominator = math.lcm(*(points.denominator for points in added))
    more_decimals = 0
    while 10**more_decimals % denominator:
        more_decimals += 1
    finer = 10**more_decimals

    sums = scores * finer
    largest = Fraction(int(np.abs(scores).max(initial=1)))
    for row, points in zip(rows, added, strict=True):
        largest += abs(points)
        if largest * finer >= 4 * MAX_UNITS:
            raise InputError(
                f"Row {row.number} of the rule: its points and the scores have too many digits to add exactly.",
                "Give smaller points, or fewer decimals.",
            )
        sums += int(points * finer) * covers(row)
    return Sums(sums, Scale(scale.decimals + more_decimals, scale.sign))
