"""What a visitor has chosen on the Programs page. Its widgets only show this, so nothing is lost with a file."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field, fields, replace
from typing import Any

import streamlit as st

from iaa.settings.design import Settings
from iaa.settings.placement import BY_SEATS, PlacementSettings
from iaa.settings.reading import Reading
from iaa.ui import visit


@dataclass
class Chosen:
    method: str = BY_SEATS
    max_decrease: float | None = None  # until one is typed, it suits the scores' spread
    overrides: dict[str, float] = field(default_factory=dict)  # by the program's code
    admit_all_tied: bool = False
    seats_by_rate: bool = False
    columns: dict[str, Any] = field(default_factory=dict)  # the others are guessed
    readings: dict[str, Reading] = field(default_factory=dict)  # from a record

    # The files for which the panel has folded away, and those for which it was needed.
    folded_for: Hashable = None
    needed_for: Hashable = None

    _editions: Counter[str] = field(default_factory=Counter)

    def key(self, name: str, value: object) -> str:
        """For a widget that is given `value` to start from. If that changed by other means, it starts again."""
        if st.session_state.get(f"programs-{name}-{self._editions[name]}", value) != value:
            self._editions[name] += 1
        return f"programs-{name}-{self._editions[name]}"

    def bound(self, name: str, value: object) -> dict[str, Any]:
        """Options for the widget that sets one of these fields."""
        key = self.key(name, value)
        return {"key": key, "on_change": lambda: setattr(self, name, st.session_state[key])}

    def restore(self, settings: PlacementSettings, sidebar: Settings | None) -> None:
        """The sidebar takes the placement's settings, and keeps those that only a single list has."""
        self.method = settings.method
        self.max_decrease = settings.question.max_decrease
        self.overrides = {override.program: override.max_decrease for override in settings.overrides}
        self.admit_all_tied = settings.admit_all_tied
        self.seats_by_rate = settings.question.rate is not None
        self.columns = {column.name: getattr(settings.columns, column.name) for column in fields(settings.columns)}
        self.readings = {"applications": settings.applications_reading, "programs": settings.programs_reading}

        this = visit.current()
        question = settings.question.choosing(this.desk.max_decrease, this.desk.lam)
        if sidebar:
            question = replace(question, protect=sidebar.protect, population=sidebar.population)
            if not question.score:
                question = replace(question, score=sidebar.score, either=sidebar.either)
            if not question.rate:
                question = replace(question, rate=sidebar.rate, seats=sidebar.seats)
        this.restore(question)


def current() -> Chosen:
    return visit.current().own(Chosen)
