"""Tables with a row for each class, from the most to the least admitted by score alone."""

from dataclasses import replace
from fractions import Fraction
from itertools import compress

import numpy as np
import pandas as pd
import pyarrow as pa

from iaa.analysis.gaps import rate_intervals, rate_ratios
from iaa.analysis.list_figures import ListFigures, totals
from iaa.core.allocation import Allocation, ClassPolicy
from iaa.core.exact import Bools
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Pool, Scale
from iaa.decide.design import Design
from iaa.intake import population
from iaa.words import labels

OUTSIDE = "Outside the policy"


def by_class(frontier: PoolFrontier, columns: dict[str, object]) -> pd.DataFrame:
    """The index is the class's number in the frontier."""
    sizes = {"Applicants": frontier.sizes}
    if frontier.of_population:
        sizes["Population"] = frontier.bases
    frame = pd.DataFrame({"Class": labels.inside_names(frontier), **sizes, **columns})
    return frame.iloc[labels.most_admitted_first(frontier)]


def groups_in_order(frontier: PoolFrontier) -> dict[int, str]:
    """Each class's name by its number, and last those outside the policy, if there are any."""
    names = labels.inside_names(frontier)
    groups = {number: names[number] for number in labels.most_admitted_first(frontier).tolist()}
    if frontier.outside:
        groups[frontier.count] = OUTSIDE
    return groups


def class_table(figures: ListFigures) -> pd.DataFrame:
    before = figures.baseline
    return by_class(
        figures.frontier,
        {
            "Seats before": before.seats,
            "Seats after": figures.seats,
            "Change": figures.seats - before.seats,
            "Rate before": before.rates,
            "Rate after": figures.rates,
            "Last score admitted": figures.cutoffs[:-1],
        },
    )


def rates_table(frontier: PoolFrontier) -> pd.DataFrame:
    rates = frontier.baseline / frontier.bases
    low, high = rate_intervals(frontier.baseline, frontier.bases)
    columns = {"Admitted": frontier.baseline, "Rate": rates, "At least": low, "At most": high}
    return by_class(frontier, {**columns, "Ratio to the highest rate": rate_ratios(rates)})


def totals_table(design: Design, among: Bools | None = None) -> pd.DataFrame:
    """A row for each value of each attribute. `among` limits it to some classes inside the policy."""
    before = totals(design, design.frontier.score_only, among)
    after = totals(design, design.admitted, among)
    return pd.DataFrame(
        {
            "Attribute": old.attribute,
            "Value": old.value,
            "Applicants": old.applicants,
            "Seats before": old.seats,
            "Seats after": new.seats,
            "Share before": old.share,
            "Share after": new.share,
            "Rate before": old.rate,
            "Rate after": new.rate,
        }
        for old, new in zip(before, after, strict=True)
    )


def population_form(pool: Pool, min_class_size: int) -> pa.Table:
    """The classes inside the policy, with an empty column for their population."""
    inside = list(compress(pool.labels, pool.class_sizes() >= min_class_size))
    values = [pa.array([label[n] for label in inside], pa.string()) for n in range(len(pool.attributes))]
    return pa.table([*values, pa.nulls(len(inside), pa.int64())], names=[*pool.attributes, population.COLUMN])


def added_points(half_points: int, scale: Scale) -> float:
    return scale.score(Fraction(half_points, 2)) + 0.0


def three_ways_table(policy: Allocation) -> pd.DataFrame:
    """Seats, cut-off and points, with a last row for those outside the policy."""
    frontier, scale = policy.frontier, policy.frontier.pool.scale

    def row(name: str, size: int, own: ClassPolicy) -> dict[str, object]:
        tied = ""
        if tie := own.tie:
            tied = f"{tie.admitted:,} of the {tie.tied:,} at {labels.score(tie.score, scale)}"
        return {
            "Class": name,
            "Applicants": size,
            "Seats": own.seats,
            "Cut-off": np.nan if own.cutoff is None else scale.score(own.cutoff),
            "Points added": added_points(own.published_half_points, scale),
            "Tied who get in": tied,
        }

    groups = groups_in_order(frontier)
    sizes = [*frontier.sizes.tolist(), frontier.outside]
    *inside, outside = policy.class_policies
    if not outside.published_half_points:  # score alone decides, so theirs is the common cut-off
        outside = replace(outside, cutoff=frontier.cutoff)
    policies = [*inside, outside]
    return pd.DataFrame([row(name, sizes[n], policies[n]) for n, name in groups.items()], index=list(groups))


def changes_table(figures: ListFigures) -> pd.DataFrame:
    """Under a rule, some of a class can gain a seat while others of it lose one."""
    frontier = figures.frontier
    now, before = figures.admitted, frontier.score_only
    gain, lose = frontier.by_group(now & ~before)[:-1], frontier.by_group(before & ~now)[:-1]
    changes = by_class(frontier, {"Gain a seat": gain, "Lose a seat": lose})
    return changes[(gain + lose)[changes.index] > 0]


def frontier_table(frontier: PoolFrontier) -> pd.DataFrame:
    """`total_discrepancy` is the measure's own D."""
    steps = np.arange(frontier.steps.last + 1)
    columns = {
        "step": steps,
        "lambda": frontier.lams,
        "utility_decrease": frontier.decreases,
        "average_discrepancy": frontier.average_discrepancies,
        "total_discrepancy": frontier.steps.discrepancies,
    }
    if frontier.minimums:
        columns["meets_minimums"] = np.where(steps >= frontier.steps.first, "yes", "no")
    return pd.DataFrame(columns)
