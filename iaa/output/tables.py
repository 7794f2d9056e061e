"""Tables with a row for each class, from the most to the least admitted by score alone."""

from fractions import Fraction

import numpy as np
import pandas as pd

from iaa.analysis.gaps import rate_intervals, rate_ratios
from iaa.core.allocation import Allocation, Wording
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Scale
from iaa.words import labels

OUTSIDE = "Outside the policy"


def by_class(frontier: PoolFrontier, columns: dict[str, object]) -> pd.DataFrame:
    """The index is the class's number in the frontier."""
    frame = pd.DataFrame({"Class": labels.inside_names(frontier), "Applicants": frontier.sizes, **columns})
    return frame.iloc[labels.most_admitted_first(frontier)]


def _cutoffs(policy: Allocation) -> list[float]:
    scale = policy.frontier.pool.scale
    return [np.nan if rule.cutoff is None else scale.score(rule.cutoff) for rule in policy.wordings[:-1]]


def class_table(policy: Allocation) -> pd.DataFrame:
    before = policy.baseline
    return by_class(
        policy.frontier,
        {
            "Seats before": before.seats,
            "Seats after": policy.seats,
            "Change": policy.seats - before.seats,
            "Rate before": before.rates,
            "Rate after": policy.rates,
            "Cut-off before": _cutoffs(before),
            "Cut-off after": _cutoffs(policy),
        },
    )


def rates_table(frontier: PoolFrontier) -> pd.DataFrame:
    rates, (low, high) = frontier.baseline / frontier.sizes, rate_intervals(frontier.baseline, frontier.sizes)
    columns = {"Admitted": frontier.baseline, "Rate": rates, "At least": low, "At most": high}
    return by_class(frontier, {**columns, "Ratio to the highest rate": rate_ratios(rates)})


def added_points(half_points: int, scale: Scale) -> float:
    return scale.score(Fraction(half_points, 2)) + 0.0


def wordings_table(policy: Allocation) -> pd.DataFrame:
    """Seats, cut-off and points, with a last row for those outside the policy."""
    frontier, scale = policy.frontier, policy.frontier.pool.scale

    def row(name: str, size: int, rule: Wording) -> dict[str, object]:
        tie = rule.tie and f"{rule.tie.admitted:,} of the {rule.tie.tied:,} at {labels.score(rule.tie.score, scale)}"
        return {
            "Class": name,
            "Applicants": size,
            "Seats": rule.seats,
            "Cut-off": np.nan if rule.cutoff is None else scale.score(rule.cutoff),
            "Points added": added_points(rule.published_half_points, scale),
            "Tied who get in": tie or "",
        }

    names, sizes = [*labels.inside_names(frontier), OUTSIDE], [*frontier.sizes.tolist(), frontier.outside]
    order = [*labels.most_admitted_first(frontier), *[frontier.count] * bool(frontier.outside)]
    return pd.DataFrame([row(names[n], sizes[n], policy.wordings[n]) for n in order], index=order)


def changes_table(policy: Allocation) -> pd.DataFrame:
    change = policy.seats - policy.frontier.baseline
    table = by_class(policy.frontier, {"Gain a seat": change.clip(0), "Lose a seat": (-change).clip(0)})
    return table[change[table.index] != 0]


def frontier_table(frontier: PoolFrontier) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "step": np.arange(frontier.steps.last + 1),
            "lambda": frontier.lams,
            "utility_decrease": frontier.decreases,
            "average_discrepancy": frontier.average_discrepancies,
            "total_discrepancy": frontier.steps.discrepancies,
        }
    )
