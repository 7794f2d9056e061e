"""A rule of each kind on the user's own columns, to start from. Its figures are round, and no recommendation."""

import math
from fractions import Fraction

from iaa.analysis.list_figures import Total, totals
from iaa.core.exact import fraction, rounded_up
from iaa.decide.design import Design
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.settings.rules import Condition, Kind, Rule, RuleRow

_SHARE_STEP = 5  # per cent


def example_rule(design: Design, kind: Kind) -> Rule:
    behind = _furthest_behind(design)
    if not behind:
        return Rule((RuleRow(1, "everyone", (), kind),))
    if kind is Kind.POINTS:
        points = _round_points(design)
        rows = [RuleRow(n, f"bonus {n}", _whom(total), kind, points) for n, total in enumerate(behind[:2], start=1)]
        return Rule(tuple(rows))
    label = "reserve" if kind is Kind.SEATS else "share"
    return Rule((RuleRow(1, label, _whom(behind[0]), kind, _round_share(design, behind[0]), is_percent=True),))


def _furthest_behind(design: Design) -> list[Total]:
    """For each attribute, the value that score alone leaves shortest of seats. The shortest of all comes first."""
    frontier = design.frontier

    def surplus(total: Total) -> float:
        """Scaled, so that neither a tiny group nor a huge one wins by its size."""
        of_applicants = total.applicants / len(frontier.pool)
        return (total.share - of_applicants) / math.sqrt(of_applicants)

    by_attribute: dict[str, Total] = {}
    for total in sorted(totals(design, frontier.score_only), key=surplus):
        if total.value != NOT_STATED_LABEL:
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


def _whom(total: Total) -> tuple[Condition, ...]:
    return (Condition(total.attribute, total.value),)
