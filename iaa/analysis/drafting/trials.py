"""A rule's decrease and gap, many times over: for many rules, or on many pools drawn from the file."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from iaa.analysis.drafting.columns import PointsColumn
from iaa.core.exact import Bools, Ints, total
from iaa.core.measures import gap_of
from iaa.core.ranking import TieRule
from iaa.decide.design import Design
from iaa.decide.rules.choice import choose
from iaa.decide.rules.points import add_points
from iaa.decide.rules.rivals import Rivals
from iaa.intake.rules.coverage import Coverage
from iaa.progress import Progress, unwatched
from iaa.settings.rules import Condition, Rule, RuleRow

POOLS = 200
_NINE_IN_TEN = (0.05, 0.95)


class Trial(NamedTuple):
    decrease: Fraction
    gap: float


class Range(NamedTuple):
    low: float
    high: float


@dataclass(frozen=True)
class Chance:
    decrease: Range
    gap: Range


class Trials:
    """Everyone is put in line once, best first, so that no trial needs the lottery. A *place* is in that line."""

    def __init__(self, design: Design) -> None:
        self._frontier = frontier = design.frontier
        self._coverage = Coverage(design.applicants, design.settings)
        self._scores = frontier.pool.scores[frontier.order]
        self._groups = frontier.groups[frontier.order]
        self._covered: dict[tuple[Condition, ...], Bools] = {}

    def run(self, rule: Rule, places: Ints | slice = slice(None)) -> Trial:
        """Among everyone, or among these places, given in rising order."""
        frontier = self._frontier
        scores, groups = self._scores[places], self._groups[places]

        def covers(row: RuleRow) -> Bools:
            if row.conditions not in self._covered:
                self._covered[row.conditions] = self._coverage.of(row)[frontier.order]
            return self._covered[row.conditions][places]

        sums = add_points(rule, scores, frontier.pool.scale, covers)
        called = choose(rule, Rivals(sums.units, covers, np.sort), frontier.seats).called
        by_score = Fraction(total(scores[: frontier.seats]), frontier.seats)
        by_rule = Fraction(total(scores[called]), len(called)) if len(called) else by_score

        sizes = np.bincount(groups, minlength=frontier.count + 1)[:-1]
        bases = frontier.bases if frontier.of_population else sizes
        seats = np.bincount(groups[called], minlength=frontier.count + 1)[:-1]
        gap = gap_of(frontier.fairness.measure, bases[bases > 0], seats[bases > 0])
        return Trial(frontier.pool.scale.points(by_score - by_rule), gap)


def by_chance(design: Design, rule: Rule, progress: Progress = unwatched) -> Chance:
    """Over nine in ten of the pools, each drawn from the file with replacement."""
    trials = Trials(design)
    size = len(design.frontier.pool)
    random = np.random.default_rng(abs(design.settings.seed))
    found = []
    for done in range(POOLS):
        progress(done / POOLS)
        times_drawn = np.bincount(random.integers(size, size=size), minlength=size)
        found.append(trials.run(rule, np.repeat(np.arange(size), times_drawn)))
    decreases, gaps = np.quantile(np.array(found, dtype=float), _NINE_IN_TEN, axis=0).T.tolist()
    return Chance(Range(*decreases), Range(*gaps))


def without_row_order(design: Design, columns: list[PointsColumn]) -> Design:
    """Without IDs the lottery goes by rows. A draft must not, so people are numbered by what is known of them."""
    applicants, pool = design.applicants, design.frontier.pool
    if applicants.id_column:
        return design
    known = [pool.scores, pool.ties.levels(np.arange(len(pool))), *(values.codes for values in applicants.values)]
    numbers = np.argsort(np.lexsort([*known, *(column.codes for column in columns)]))
    ties = TieRule(lambda people: list(map(str, numbers[people])), pool.ties.seed, pool.ties.precedence)
    return Design.solve(replace(applicants, pool=replace(pool, ties=ties)), design.settings)
