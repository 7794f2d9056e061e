"""The score: one column or a weighted sum, and who has none."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from iaa.reading.table import Table
from iaa.settings.parts import ScorePart
from iaa.ui import bind, visit
from iaa.ui.sidebar import continuity

_USUAL_CODES = ["0", "-1", "99", "999"]


@dataclass
class _Sum:
    is_asked_for: bool = False  # even while it has one column with a weight of 1


def _is_sum() -> bool:
    this = visit.current()
    return this.draft(_Sum).is_asked_for or [part.weight for part in this.settings.score] not in ([], [1])


def column(table: Table) -> None:
    this = visit.current()
    ranks = continuity.guess(table).ranks

    def keep(name: str | None) -> None:
        """The direction belongs to a score, so it does not linger when another is picked."""
        this.change(score=(ScorePart(name),) if name else (), either=(), lower_is_better=name in ranks)

    if _is_sum():
        st.text_input("Score", "A sum", disabled=True)
    else:
        bind.select(bind.Field("Score", next((part.column for part in this.settings.score), None), keep), table.names)
    direction = st.empty()
    if this.settings.lower_is_better:
        direction.caption("Lower scores are better.")


def details(table: Table) -> None:
    if bind.toggle(bind.Field("Add up several columns", _is_sum(), _switch_sum)):
        _sum(table)
    bind.checkbox(bind.setting("lower_is_better", "Lower is better, as with ranks"))
    codes = bind.setting("no_score", "Codes that mean no score")
    bind.multiselect(codes, _USUAL_CODES, accept_new_options=True, placeholder="Pick or type")
    hint = "Applicants with a worse score are not ranked. The rate applies to those who remain."
    bind.number(bind.setting("minimum_score"), optional=True, placeholder="None", help=hint)


def _switch_sum(on: bool) -> None:
    this = visit.current()
    this.draft(_Sum).is_asked_for = on
    if not on:
        this.change(score=tuple(ScorePart(part.column) for part in this.settings.score[:1]), either=())


def _sum(table: Table) -> None:
    this = visit.current()
    this.draft(_Sum).is_asked_for = True  # so that a restored sum stays one while it is edited

    def keep_columns(columns: tuple[str, ...]) -> None:
        known = {part.column: part for part in this.settings.score}
        either = tuple(name for name in this.settings.either if name in columns)
        this.change(score=tuple(known.get(name, ScorePart(name)) for name in columns), either=either)

    def keep_weight(name: str, weight: float) -> None:
        changed = ScorePart(name, weight)
        this.change(score=tuple(changed if part.column == name else part for part in this.settings.score))

    columns = tuple(part.column for part in this.settings.score)
    bind.multiselect(bind.Field("Columns of the score", columns, keep_columns), table.names)
    for part in this.settings.score:
        bind.number(bind.Field(f"Weight of {part.column}", part.weight, partial(keep_weight, part.column)))
    hint = "Of these, each applicant's best weighted result counts, and one of them is enough."
    bind.multiselect(bind.setting("either", "Count only the best of"), columns, placeholder="Optional tests", help=hint)
