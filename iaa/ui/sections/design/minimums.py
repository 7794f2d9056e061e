"""The Design page's minimums: a row for each, and an empty one for the next."""

from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Any

import streamlit as st

from iaa.errors import require
from iaa.settings.parts import Minimum
from iaa.settings.typed import typed_minimum
from iaa.ui import bind, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sections.design.fairness import groups_of

_serials = count()


@dataclass
class _Row:
    """One minimum as its boxes hold it. Unlike the setting, it may be half finished."""

    amount: str = ""
    groups: tuple[tuple[str, str], ...] = ()  # a column and a value
    serial: int = field(default_factory=lambda: next(_serials))

    @classmethod
    def of(cls, minimum: Minimum) -> "_Row":
        amount = bind.as_typed(minimum.amount) + ("%" if minimum.is_percent else "")
        return cls(amount, tuple((minimum.column, value) for value in minimum.values))

    def minimum(self) -> Minimum | None:
        if not (self.amount and self.groups):
            return None
        column = self.groups[0][0]
        values = tuple(value for _, value in self.groups)
        one_column = all(other == column for other, _ in self.groups)
        require(one_column, "A minimum is for values of one attribute.", "Give the other a row of its own.")
        return replace(typed_minimum(self.amount, column, " or ".join(values)), values=values)


class _Rows(list[_Row]):
    def minimums(self) -> tuple[Minimum, ...]:
        return tuple(filter(None, (row.minimum() for row in self)))

    def keep(self, row: _Row, name: str, value: Any) -> None:
        replace(row, **{name: value}).minimum()  # a refusal leaves the row as it was
        setattr(row, name, value)
        visit.current().change(at_least=self.minimums())

    def drop(self, row: _Row) -> None:
        self.remove(row)
        visit.current().change(at_least=self.minimums())


def control(given: Inputs) -> None:
    this = visit.current()
    chosen = this.settings.at_least
    rows = this.draft(_Rows)
    if rows.minimums() != chosen:
        rows[:] = map(_Row.of, chosen)
    if all(row.minimum() for row in rows):
        rows.append(_Row())

    label = f"Minimums: {len(chosen)}" if chosen else "Minimums"
    with st.popover(label, key="minimums", icon=":material/groups:"), st.container(width=470):
        st.caption(
            "Seats that a group must get, as a number or a per cent. With several values, any of them counts. "
            "For another column, first add it to the protected attributes."
        )
        for number, row in enumerate(rows, start=1):
            _boxes(rows, row, number, groups_of(given.applicants.pool) if given.applicants else [])
        if given.problem and chosen:
            st.error(show.literal(given.problem.__cause__ or given.problem))


def _boxes(rows: _Rows, row: _Row, number: int, groups: list[tuple[str, str]]) -> None:
    if row.groups:
        groups = [group for group in groups if group[0] == row.groups[0][0]]
    line = st.container(horizontal=True, wrap=False, vertical_alignment="bottom")
    below = st.container()
    with line:
        amount = bind.Field(f"Minimum {number}", row.amount, partial(rows.keep, row, "amount"), str(row.serial))
        bind.text(amount, placeholder="40% or 120", width=110, message_in=below, autocomplete="off")
        who = bind.Field(f"Group {number}", row.groups, partial(rows.keep, row, "groups"), str(row.serial))
        bind.multiselect(who, groups, format_func=": ".join, placeholder="Pick", select_all=False, message_in=below)
        if row.amount or row.groups:
            st.button("Remove", key=f"remove-minimum-{number}", type="tertiary", on_click=rows.drop, args=(row,))
