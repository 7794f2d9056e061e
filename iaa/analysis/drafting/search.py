"""A draft's points. Each value's *effect* is fitted to the designed policy, and all are multiplied by one factor:
of those within the acceptable decrease, the one with the smallest gap.
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from iaa.analysis.drafting import minimum_rows
from iaa.analysis.drafting.columns import PointsColumn
from iaa.analysis.drafting.trials import Trial, Trials
from iaa.core.allocation import Allocation
from iaa.core.exact import MAX_DECIMALS, Floats, rounded_up
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.settings.rules import Condition, Kind, Rule, RuleRow

_FACTORS = np.append(0, np.geomspace(2**-8, 2**8, 20_001))
_TRIED_AT_ONCE = 33
_CLEARLY_LESS = 0.1  # of the designed policy's gain
_SCORE_ALONE = RuleRow(0, "everyone", (), Kind.POINTS, Fraction(0))


class Points(NamedTuple):
    column: str
    value: str  # as it is grouped or cut
    cell: str  # as a rule's table says it
    points: Fraction  # negative where lower scores are better

    def as_row(self) -> RuleRow:
        whom = (Condition(self.column, self.cell),)
        return RuleRow(0, f"{self.column}: {self.value}", whom, Kind.POINTS, self.points)


class Candidate(NamedTuple):
    factor: float
    points: tuple[Points, ...]
    rule: Rule
    trial: Trial


class Search:
    def __init__(self, design: Design, columns: list[PointsColumn], limit: Fraction) -> None:
        self._design = design
        self._columns = columns
        self._limit = limit
        self._effects = np.concatenate([[], *fit_effects(design.policy, columns)])
        self._trials = Trials(design)
        self._decreases: list[Fraction] = []

    def best_first(self) -> list[Candidate]:
        """Minimums get a row each, unless rows for their overlaps do far better."""
        plain = self._within_limit(minimum_rows.plain_rows(self._design))
        if len(self._design.settings.at_least) < 2:
            return plain
        overlapping = self._within_limit(minimum_rows.rows_with_overlaps(self._design))
        margin = _CLEARLY_LESS * abs(self._design.policy.baseline.gap - self._design.policy.gap)
        if plain and overlapping and overlapping[0].trial.gap < plain[0].trial.gap - margin:
            return overlapping
        return plain + overlapping

    def refusal(self) -> InputError:
        """Only minimums can leave no candidate, as no points cost nothing."""
        if not self._decreases:
            return InputError("As rows of a rule, the minimums ask for more seats than there are.", "Lower one.")
        least = float(rounded_up(max(min(self._decreases), self._limit)))
        return InputError(
            "As rows of a rule, the minimums cost more than the acceptable decrease.",
            f"Accept a decrease of {np.format_float_positional(least, trim='-')} or more, or lower a minimum.",
        )

    def _within_limit(self, reserves: list[RuleRow]) -> list[Candidate]:
        """Factors are tried far apart, and then ever closer round the best, until none between is left."""
        seats = self._design.frontier.seats
        if sum(row.exact_seats(seats) for row in reserves) > seats:
            return []
        factors = self._factors_that_differ()
        tried: dict[int, Candidate] = {}
        low, high = 0, len(factors) - 1
        while not tried.keys() >= set(range(low, high + 1)):
            spread = np.unique(np.linspace(low, high, _TRIED_AT_ONCE).round().astype(int)).tolist()
            tried |= {index: self._candidate(factors[index], reserves) for index in spread if index not in tried}
            # Of equally good factors take the largest, as a smaller gap may lie just beyond it.
            best = spread.index(min(reversed(spread), key=lambda index: self._shortfall(tried[index].trial)))
            low, high = spread[max(best - 1, 0)], spread[min(best + 1, len(spread) - 1)]

        self._decreases += [one.trial.decrease for one in tried.values()]
        within = [one for one in tried.values() if one.trial.decrease <= self._limit]
        return sorted(within, key=lambda one: (one.trial.gap, one.trial.decrease, one.factor > 0, abs(one.factor - 1)))

    def _shortfall(self, trial: Trial) -> tuple[Fraction, float]:
        return max(trial.decrease - self._limit, Fraction(0)), trial.gap

    def _factors_that_differ(self) -> list[float]:
        """The least for each way that the points round."""
        units, powers = _rounded(self._effects, _FACTORS)
        differs = np.diff(units * 10.0 ** powers[:, None], axis=0).any(axis=1)
        factors: list[float] = [0, *_FACTORS[1:][differs].tolist()]
        return factors

    def _candidate(self, factor: float, reserves: list[RuleRow]) -> Candidate:
        units, powers = _rounded(self._effects, np.array([factor]))
        unit = self._design.frontier.pool.scale.sign * Fraction(10) ** int(powers[0])
        left = iter(units[0].tolist())
        points: list[Points] = []
        for column in self._columns:
            values = zip(column.labels, column.cells, strict=True)
            own = [Points(column.name, label, cell, int(next(left)) * unit) for label, cell in values]
            points += sorted((one for one in own if one.points), key=lambda one: -abs(one.points))

        rows = [one.as_row() for one in points] + reserves
        numbered = enumerate(rows or [_SCORE_ALONE], start=2)  # as in its file, under the header
        rule = Rule(tuple(replace(row, number=number) for number, row in numbered))
        return Candidate(factor, tuple(points), rule, self._trials.run(rule))


def _rounded(effects: Floats, factors: Floats) -> tuple[Floats, Floats]:
    """For each factor, the points in whole units, and the unit's power of ten. It leaves the largest two digits."""
    largest = np.maximum(factors * effects.max(initial=0), 10.0 ** (1 - MAX_DECIMALS))
    powers = np.floor(np.log10(largest)) - 1
    return np.rint(np.outer(factors / 10**powers, effects)), powers


def fit_effects(policy: Allocation, columns: list[PointsColumn]) -> list[Floats]:
    """For each column, one for each label, in points toward a better score. A column's least is 0.

    They are fitted by least squares over the applicants inside the policy. Those with equal answers are fitted
    as one, with their number as its weight.
    """
    frontier = policy.frontier
    inside = frontier.groups < frontier.count
    if not columns or not inside.any():
        return [np.zeros(len(column.labels)) for column in columns]
    profiles = frontier.groups[inside]
    for column in columns:
        answers = profiles * (len(column.labels) + 1) + column.codes[inside]
        _, first, profiles, counts = np.unique(answers, return_index=True, return_inverse=True, return_counts=True)
    people = np.flatnonzero(inside)[first]

    has = [column.codes[people, None] == np.arange(len(column.labels) + 1) for column in columns]
    weights = np.sqrt(counts)
    wanted = _class_points(policy)[frontier.groups[people]]
    fitted = np.linalg.lstsq(np.hstack(has) * weights[:, None], wanted * weights, rcond=None)[0]

    noise = 1e-9 * np.abs(wanted).max()
    effects = []
    for values in has:
        own, fitted = np.split(fitted, [values.shape[1]])
        met = values.any(axis=0)[:-1]  # a blank gets none, and so does a value that nobody inside the policy has
        shifted = own[:-1] - own[:-1][met].min(initial=np.inf)
        effects.append(np.where(met & (shifted > noise), shifted, 0))
    return effects


def _class_points(policy: Allocation) -> Floats:
    """The policy's published points. Where they leave people tied on the cut-off, up to half a unit is
    added or taken by how many of the tied get in. Coarse scores would otherwise hide whom the policy favours.
    """
    half_points = []
    for own in policy.class_policies:
        points: float = own.published_half_points
        if own.tie:
            points += 2 * own.tie.admitted / own.tie.tied - 1
        elif own.cutoff == policy.frontier.cutoff:
            points += 1
        half_points.append(points)
    return np.array(half_points) / 2 / 10.0**policy.frontier.pool.scale.decimals
