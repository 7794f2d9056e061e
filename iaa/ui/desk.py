"""The settings that go with a file's columns.

A visit has one desk for the sample and one for the visitor's own files. So a file can be removed and its correction
uploaded, with the sample showing in between, and nothing is lost.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.parts import Attribute, Population, ScorePart, Selection, TieBreak


@dataclass
class Desk:
    start: Settings | None = None  # the widgets' first values; without it they are guessed from the file
    max_decrease: float | None = None
    lam: float | None = None
    protect: tuple[Selection, ...] = ()
    uses_population: bool = False
    population: Population | None = None  # as typed or restored; an uploaded one goes before it

    # As of the last run.
    columns: list[str] | None = None  # those of the score and the attributes
    files: Hashable = None
    settings: Settings | None = None
    score: tuple[str, ...] | None = None  # the columns for which the decrease was chosen
    ranked: int = 0
    touched: bool = False  # whether the visitor has changed anything

    serial: str = field(default_factory=lambda: uuid4().hex)

    @classmethod
    def of(cls, settings: Settings) -> "Desk":
        return cls(
            start=settings,
            max_decrease=settings.max_decrease,
            lam=settings.lam,
            protect=settings.protect,
            uses_population=settings.population is not None,
            population=settings.population,
        )

    @property
    def population_slot(self) -> str:
        return f"population-{self.serial}"

    def lacking(self, table: Table) -> list[str]:
        """The columns without which these settings cannot go on."""
        if self.columns is not None:
            return [name for name in self.columns if name not in table.names]
        return missing_columns(self.start, table) if self.start else []

    def kept(self, name: str) -> dict[str, Any]:
        """Options for a widget that lasts as long as this desk."""
        return {"key": f"{name}-{self.serial}", "persist_state": "session"}


def missing_columns(settings: Settings, table: Table) -> list[str]:
    parts: list[ScorePart | Attribute | TieBreak | Selection] = [*settings.score, *settings.attributes]
    parts += [*settings.tie_breaks, *settings.only]
    names = [settings.id, *(part.column for part in parts)]
    return [name for name in names if name and table.find(name) is None]
