"""The population is chosen on the Design page, but its file is read for every page."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from uuid import uuid4

from iaa.errors import InputError
from iaa.intake.population import read_population
from iaa.settings.parts import Population
from iaa.ui import files, visit


@dataclass
class PopulationDraft:
    is_asked_for: bool = False  # on the page, rather than by restored settings
    switched_off: Population | None = None
    slot: str = field(default_factory=lambda: f"population-{uuid4().hex}")  # restored settings leave the file behind


def draft() -> PopulationDraft:
    return visit.current().draft(PopulationDraft)


def is_on() -> bool:
    return draft().is_asked_for or visit.current().settings.population is not None


def switch(on: bool) -> None:
    this = visit.current()
    draft().is_asked_for = on
    if not on:
        draft().switched_off = this.settings.population
    this.change(population=draft().switched_off if on else None)


def reader() -> files.Reader | None:
    source = visit.current().uploads.get(draft().slot)
    return files.Reader(draft().slot, source, role="population_") if source else None


def read() -> None:
    """Into the working copy. It is read anew for other attributes."""
    this = visit.current()
    if is_on() and (file := reader()):
        columns = [attribute.column for attribute in this.settings.attributes]
        with pointing_to_design():
            table = file.read()
            population = this.remember("population", (table, *columns), lambda: read_population(table, columns))
        this.settings = replace(this.settings, population=population)


@contextmanager
def pointing_to_design() -> Iterator[None]:
    """These faults stop every page, so they say where their controls are."""
    try:
        yield
    except InputError as problem:
        places = "“Minimums” or “Fairness”" if visit.current().settings.at_least else "“Fairness”"
        raise InputError(str(problem), f"This is set under {places}, on top of the Design page.") from problem
