"""What a visitor has chosen for a placement, beside the working copy of the settings."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from typing import Any

from iaa.decide.placement.run import Placement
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

    fixed: Placement | None = None  # by a round or a record; no setting can then reach it
    is_sample: bool = True  # whether the placement on the page is the sample's
    edition: int = 0  # a new one empties the form for a round

    def fix(self, placement: Placement | None) -> None:
        self.fixed = placement
        self.edition += 1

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
    """What was tried on the sample ends with the visitor's own file."""
    this = visit.current()
    state = this.state(PlacementChoices)
    if state.fixed and state.is_sample and not this.on_sample:
        state.fix(None)
    if not state.fixed:
        state.is_sample = this.on_sample
    return state


def resume(placement: Placement) -> None:
    state = current()
    state.restore(placement.settings)
    state.fix(placement)
    state.is_sample = visit.current().on_sample
