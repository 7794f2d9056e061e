"""A design's minimums as rows of “at least” seats."""

from fractions import Fraction

import numpy as np

from iaa.core.exact import fraction
from iaa.decide.design import Design
from iaa.reading import ticks
from iaa.settings.rules import EITHER, Condition, Kind, RuleRow


def plain_rows(design: Design) -> list[RuleRow]:
    minimums = design.settings.at_least
    return [_row(design, [n], fraction(one.amount), one.is_percent) for n, one in enumerate(minimums)]


def rows_with_overlaps(design: Design) -> list[RuleRow]:
    """One person counts toward every minimum, but takes a seat of only one row, so plain rows can ask far too much.

    Here those who count toward several minimums come first, with about the seats that the designed policy gives
    them. Each minimum's own row then asks only for the rest.
    """
    frontier, minimums = design.frontier, design.settings.at_least
    is_percent = all(one.is_percent for one in minimums)
    left = [fraction(one.amount if is_percent else one.seats(frontier.seats)) for one in minimums]
    kinds, held = np.unique(frontier.covered[:, design.admitted], axis=1, return_counts=True)
    rows = []
    for kind in np.argsort(-kinds.sum(axis=0), kind="stable"):
        members = np.flatnonzero(kinds[:, kind]).tolist()
        if len(members) > 1:
            share = Fraction(round(100 * held[kind] / frontier.seats) if is_percent else int(held[kind]))
            amount = min(share, *(left[n] for n in members))
            rows.append(_row(design, members, amount, is_percent))
            for n in members:
                left[n] -= amount
    rows += [_row(design, [n], amount, is_percent) for n, amount in enumerate(left)]
    return [row for row in rows if row.amount]


def _row(design: Design, members: list[int], amount: Fraction, is_percent: bool) -> RuleRow:
    """For those who count toward all of these minimums. The rule gives it its number."""
    applicants = design.applicants
    values: dict[str, list[str]] = {}
    for member in members:
        covered = design.frontier.fairness.minimums[member]
        column = applicants.pool.attributes[covered.attribute]
        named = list(covered.minimum.values)
        if column in values:
            labels = applicants.values[covered.attribute].labels
            named = [labels[n] for n in sorted(_positions(named, labels) & _positions(values[column], labels))]
        values[column] = named
    conditions = tuple(Condition(column, EITHER.join(named)) for column, named in values.items())
    label = "minimum for " + " and ".join(f"{column}: {' or '.join(named)}" for column, named in values.items())
    return RuleRow(0, label, conditions, Kind.SEATS, amount, is_percent, rounds_up=True)


def _positions(named: list[str], labels: list[str]) -> set[int]:
    return {position for value in named for position in ticks.covered(value, labels)}
