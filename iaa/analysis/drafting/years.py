"""A rule on another year's applicants, beside that year's own frontier."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from iaa.analysis.rules.comparison import Comparison, compare_as_written
from iaa.decide.design import Design
from iaa.errors import InputError, Note
from iaa.intake.applicants.read import read_applicants
from iaa.intake.rules.columns import range_in
from iaa.intake.rules.coverage import Coverage
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.spelling import value_key
from iaa.settings.reading import Reading
from iaa.settings.rules import Rule


@dataclass(frozen=True, eq=False)
class Year:
    name: str
    design: Design


@dataclass(frozen=True, eq=False)
class YearResult:
    name: str
    comparison: Comparison
    notes: tuple[Note, ...]


def read_year(design: Design, source: Source, reading: Reading | None = None) -> Year:
    """With the design's settings. The file must hold every column itself, as no second file is joined to it."""
    settings = replace(design.settings, join=None, reading=reading or design.settings.reading)
    with _naming(source.name):
        applicants = read_applicants(read_table(source, settings.reading, "test_on_"), settings)
        return Year(source.name, Design.solve(applicants, settings))


def result_on(year: Year, design: Design, rule: Rule) -> YearResult:
    """`design` is the one that the rule was drafted for."""
    with _naming(year.name):
        comparison = compare_as_written(year.design, rule)
    assert comparison.calls
    notes = [*comparison.calls.notes, *_new_values(rule, year.design, design)]
    return YearResult(year.name, comparison, tuple(replace(n, text=f"{year.name}: {n.text}") for n in notes))


def _new_values(rule: Rule, other: Design, design: Design) -> Iterator[Note]:
    coverage = Coverage(other.applicants, other.settings)
    drafted_on = Coverage(design.applicants, design.settings)
    for name in dict.fromkeys(condition.column for condition in rule.conditions if not range_in(condition.values)):
        known = set(map(value_key, drafted_on.column(name).choices()))
        if new := [value for value in coverage.column(name).choices() if value_key(value) not in known]:
            yield Note(f"“{name}” has values that the rule was not drafted for", new, "", warning=True)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as problem:
        raise InputError(f"The rule cannot be tested on {name}. {problem}", setting=problem.setting) from None
