"""A rule put to the test: on its own file, on many pools drawn from that file, and on another year's applicants."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from iaa.analysis.drafting.columns import PointsColumn
from iaa.analysis.rules.comparison import Comparison, compare_as_written
from iaa.core.exact import Bools, Ints, total
from iaa.core.measures import gap_of
from iaa.core.ranking import TieRule
from iaa.decide.design import Design
from iaa.decide.rules.choice import choose
from iaa.decide.rules.points import add_points
from iaa.decide.rules.rivals import Rivals
from iaa.errors import InputError, Note, warn_of
from iaa.intake.applicants.read import read_applicants
from iaa.intake.rules.columns import range_in
from iaa.intake.rules.coverage import Coverage
from iaa.progress import Progress, unwatched
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.spelling import value_key
from iaa.settings.reading import Reading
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


@dataclass(frozen=True, eq=False)
class YearResult:
    name: str
    comparison: Comparison
    notes: tuple[Note, ...]


def read_year(design: Design, source: Source, reading: Reading | None = None) -> Design:
    """With the design's settings. The file must hold every column itself, as no second file is joined to it."""
    settings = replace(design.settings, join=None, reading=reading or design.settings.reading)
    with _naming(source.name):
        applicants = read_applicants(read_table(source, settings.reading, "test_on_"), settings)
        return Design.solve(applicants, settings)


def result_on(year: Design, design: Design, rule: Rule) -> YearResult:
    """`design` is the one that the rule was drafted for."""
    name = year.applicants.table.origins[0].name
    with _naming(name):
        comparison = compare_as_written(year, rule)
    assert comparison.calls
    notes = [*comparison.calls.notes, *_new_values(rule, year, design)]
    return YearResult(name, comparison, tuple(note.about(name) for note in notes))


def _new_values(rule: Rule, other: Design, design: Design) -> Iterator[Note]:
    coverage = Coverage(other.applicants, other.settings)
    drafted_on = Coverage(design.applicants, design.settings)
    for name in dict.fromkeys(condition.column for condition in rule.conditions if not range_in(condition.values)):
        known = set(map(value_key, drafted_on.column(name).choices()))
        new = [value for value in coverage.column(name).choices() if value_key(value) not in known]
        yield from warn_of(f"“{name}” has values that the rule was not drafted for", new)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as problem:
        raise InputError(f"The rule cannot be tested on {name}. {problem}", setting=problem.setting) from None
