"""What a visitor has chosen for a placement, beside the working copy of the settings."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from typing import Any

from iaa.settings.declaration import Decision
from iaa.settings.placement import BY_RULE, BY_SEATS, PlacementSettings
from iaa.ui import visit
from iaa.ui.sidebar import continuity


@dataclass
class PlacementChoices:
    method: str = BY_SEATS  # of a designed placement
    max_decrease: float | None = None  # until one is typed, it suits the scores' spread
    overrides: dict[str, float] = field(default_factory=dict)  # by the program's code
    admit_all_tied: bool = False
    seats_by_rate: bool = False
    columns: dict[str, Any] = field(default_factory=dict)  # the others are guessed

    # The files for which the panel has folded away, and those for which it was needed.
    folded_for: Hashable = None
    needed_for: Hashable = None

    def restore(self, settings: PlacementSettings) -> None:
        """The working copy takes the placement's settings, and keeps those that only a single list has."""
        question = settings.question
        self.method = BY_SEATS if settings.method == BY_RULE else settings.method
        self.max_decrease = question.max_decrease
        self.overrides = {override.program: override.max_decrease for override in settings.overrides}
        self.admit_all_tied = settings.admit_all_tied
        self.seats_by_rate = question.rate is not None
        self.columns = {column.name: getattr(settings.columns, column.name) for column in fields(settings.columns)}

        this = visit.current()
        staying = {"max_decrease", *this.settings.unused_by(Decision.PLACEMENT)}
        if question.rule:
            staying -= {"max_decrease", "lam", "at_least"}
        if not question.score:
            staying |= {"score", "either"}
        staying = staying - {"seats"} if question.rate else staying | {"rate"}
        this.restore(continuity.taking(question, this.settings, list(staying)))
        this.restore_reading("applications", settings.applications_reading)
        this.restore_reading("programs", settings.programs_reading)


def current() -> PlacementChoices:
    return visit.current().state(PlacementChoices)
