"""What a visitor has chosen for a placement, beside the working copy of the settings."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any

from iaa.settings.placement import BY_RULE, BY_SEATS, PlacementSettings
from iaa.ui import visit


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
        question = settings.question
        self.method = BY_SEATS if settings.method == BY_RULE else settings.method
        self.max_decrease = question.max_decrease
        self.overrides = {override.program: override.max_decrease for override in settings.overrides}
        self.admit_all_tied = settings.admit_all_tied
        self.seats_by_rate = question.rate is not None
        self.columns = dict(vars(settings.columns))

        this = visit.current()
        this.restore(replace(question, max_decrease=None, rate=question.rate or visit.FIRST.rate))
        this.restore_reading("applications", settings.applications_reading)
        this.restore_reading("programs", settings.programs_reading)


def current() -> PlacementChoices:
    return visit.current().state(PlacementChoices)
