"""The protected groups and the population. They are chosen on the Design page, and hold on every page."""

from collections.abc import Iterator
from contextlib import contextmanager

from iaa.errors import InputError, listing
from iaa.intake.population import read_population
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.parts import Population, Selection
from iaa.ui import files, visit


def protected(settings: Settings) -> tuple[Selection, ...]:
    """A group's protection ends with its attribute."""
    this = visit.current()
    attributes = {loose_name_key(attribute.column) for attribute in settings.attributes}
    ended = [selection for selection in this.desk.protect if loose_name_key(selection.column) not in attributes]
    if ended:
        this.desk.protect = tuple(selection for selection in this.desk.protect if selection not in ended)
        this.desk.settings = None  # or the change would count as the visitor's, and end this notice
        this.tell(f"No group of {listing([selection.column for selection in ended], '')} is protected any more.")
    return this.desk.protect


def population_reader() -> files.Reader | None:
    this = visit.current()
    source = this.uploads.get(this.desk.population_slot)
    return files.Reader("population", source) if source else None


def population(settings: Settings) -> Population | None:
    this = visit.current()
    if not this.desk.uses_population:
        return None
    reader = population_reader()
    if reader is None:
        return this.desk.population
    columns = [attribute.column for attribute in settings.attributes]
    with faults():
        table = reader.read()
        return this.remember("population", (table, *columns), lambda: read_population(table, columns))


@contextmanager
def faults() -> Iterator[None]:
    """They stop every page, so they say where their controls are."""
    try:
        yield
    except InputError as problem:
        raise InputError(str(problem), "This is set under “Fairness” on the Design page.") from None
