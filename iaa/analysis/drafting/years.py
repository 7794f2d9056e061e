"""A rule on another year's applicants, beside that year's own frontier."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from iaa.analysis.rules.comparison import Comparison, compare_as_written
from iaa.decide.design import Design
from iaa.errors import InputError, Note, warn_of
from iaa.intake.applicants.read import read_applicants
from iaa.intake.rules.columns import range_in
from iaa.intake.rules.coverage import Coverage
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.spelling import value_key
from iaa.settings.reading import Reading
from iaa.settings.rules import Rule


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
