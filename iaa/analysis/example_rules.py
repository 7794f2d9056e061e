"""A rule of each kind on the user's own columns, to start from. Its figures are round, and no recommendation."""

import math
from fractions import Fraction

from iaa.analysis.totals import Total, totals
from iaa.core.exact import fraction, rounded_up
from iaa.decide.design import Design
from iaa.intake.classes import NOT_STATED_LABEL
from iaa.settings.rules import Condition, Kind, Rule, RuleRow

_SHARE_STEP = 5  # per cent
_LARGEST_GROUP = 2 / 3  # of the applicants; rules are seldom made for more


def example_rule(design: Design, kind: Kind) -> Rule:
    behind = _furthest_behind(design)
    if not behind:
        return Rule(kind, (RuleRow(1, "everyone", (), Fraction(0)),))
    if kind is Kind.POINTS:
        points = _round_points(design)
        return Rule(kind, tuple(_row(n, total, points) for n, total in enumerate(behind[:2], start=1)))
    return Rule(kind, (_row(1, behind[0], _round_share(design, behind[0]), is_percent=True),))


def _furthest_behind(design: Design) -> list[Total]:
    """For each attribute, the value that score alone leaves the most seats short, the likeliest aim of a rule first."""
    frontier = design.frontier
    stated = [total for total in totals(design, frontier.score_only) if total.value != NOT_STATED_LABEL]

    def order(total: Total) -> tuple[bool, float]:
        of_applicants = total.applicants / len(frontier.pool)
        surplus = total.share - of_applicants
        is_likely_aim = surplus < 0 and of_applicants <= _LARGEST_GROUP
        return not is_likely_aim, surplus

    by_attribute: dict[str, Total] = {}
    for total in sorted(stated, key=order):
        by_attribute.setdefault(total.attribute, total)
    return list(by_attribute.values())


def _round_points(design: Design) -> Fraction:
    """About a sixth of the scores' standard deviation."""
    pool = design.frontier.pool
    spread = pool.scale.points(fraction(float(pool.scores.std())))
    return pool.scale.sign * rounded_up(spread / 6, digits=1)


def _round_share(design: Design, total: Total) -> Fraction:
    """About a third of the way from their share of the seats to their share of the applicants."""
    of_applicants = total.applicants / len(design.frontier.pool)
    percent = 100 * (total.share + (of_applicants - total.share) / 3)
    return Fraction(min(_SHARE_STEP * math.ceil(percent / _SHARE_STEP), 100))


def _row(number: int, total: Total, amount: Fraction, is_percent: bool = False) -> RuleRow:
    return RuleRow(number, total.value, (Condition(total.attribute, total.value),), amount, is_percent)
