"""The sidebar's settings. The few that everyone needs are in sight, and the rest are folded away."""

from dataclasses import dataclass
from enum import Flag, auto
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.core.exact import fraction, seats_for
from iaa.errors import listing, require
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.settings.design import ROW_NUMBERS
from iaa.settings.parts import Selection, TieBreak
from iaa.ui import bind, visit
from iaa.ui.sidebar import score, shaping
from iaa.words.method import EXPLAINED

_REPEATS = {None: "Not expected", "last": "Keep their last row", "mean": "Average their scores"}


class Part(Flag):
    """What a page uses, and so what its sidebar shows."""

    NOTHING = 0
    ONE_LIST = auto()  # it is solved before the page runs
    BASICS = auto()  # without ONE_LIST, the page adds the score and the target if it needs them
    CLASSES = auto()
    SCORE = auto()
    TIES = auto()
    FILE = auto()
    ALL = ONE_LIST | BASICS | CLASSES | SCORE | TIES | FILE


def controls(table: Table, parts: Part) -> DeltaGenerator:
    """Returns the place under the attributes."""
    settings = visit.current().settings
    if Part.BASICS not in parts:
        return st.empty()
    if Part.ONE_LIST in parts:
        score.column(table)
    id_column(table)
    attributes(table)
    under_attributes = st.container()
    with st.container():
        shaping.ask_for_names(table)
    if Part.ONE_LIST in parts:
        rate_or_seats(len(table))
    if Part.CLASSES in parts:
        with st.expander("Group or cut attributes"):
            for attribute in settings.attributes:
                shaping.controls(table, attribute)
            min_class_size()
            hint = "Otherwise applicants with a blank attribute are decided by score alone."
            bind.checkbox(bind.setting("count_not_stated", "Count “Not stated” as a value"), help=hint)
    if Part.SCORE in parts:
        with st.expander("Weights and eligibility"):
            score.details(table)
            eligibility(table)
    if Part.TIES in parts:
        with st.expander("Ties and the lottery"):
            ties(table)
    return under_attributes


def id_column(table: Table, name: str = "") -> None:
    ids = [*table.names, ROW_NUMBERS]
    is_joined = bool(visit.current().settings.join)
    bind.select(bind.setting("id", name=name), ids, format_func=lambda column: column or "(none)", disabled=is_joined)


def attributes(table: Table) -> None:
    columns = tuple(attribute.column for attribute in visit.current().settings.attributes)
    field = bind.Field("Protected attributes", columns, _keep_attributes)
    bind.multiselect(field, table.names, help=EXPLAINED["class"], select_all=False)


def _keep_attributes(columns: tuple[str, ...]) -> None:
    """A group's protection and its minimums end with its attribute."""
    this = visit.current()
    before = this.settings
    remaining = set(map(loose_name_key, columns))
    this.change(
        attributes=tuple(shaping.latest(column) for column in columns),
        protect=tuple(group for group in before.protect if loose_name_key(group.column) in remaining),
        at_least=tuple(minimum for minimum in before.at_least if loose_name_key(minimum.column) in remaining),
    )
    if ended := [group.column for group in before.protect if group not in this.settings.protect]:
        this.tell(f"No group of {listing(ended, '')} is protected any more.")
    if ended := sorted({minimum.column for minimum in before.at_least if minimum not in this.settings.at_least}):
        this.tell(f"No group of {listing(ended, '')} has a minimum any more.")


@dataclass
class _Eligibility:
    columns: tuple[str, ...] = ()  # also those for which no value is picked yet


def eligibility(table: Table) -> None:
    this = visit.current()
    draft = this.draft(_Eligibility)
    picked = {selection.column: selection.values for selection in this.settings.only}

    def keep_columns(columns: tuple[str, ...]) -> None:
        draft.columns = columns
        this.change(only=tuple(selection for selection in this.settings.only if selection.column in columns))

    def keep_values(column: str, values: tuple[str, ...]) -> None:
        now = {selection.column: selection.values for selection in this.settings.only} | {column: values}
        draft.columns = tuple(dict.fromkeys([*draft.columns, *now]))
        this.change(only=tuple(Selection(name, named) for name, named in now.items() if named))

    columns = tuple(name for name in dict.fromkeys([*draft.columns, *picked]) if name in table.names)
    hint = "Only rows with the values that you pick compete. The others are listed as not ranked."
    bind.multiselect(
        bind.Field("Who is eligible", columns, keep_columns), table.names, help=hint, placeholder="Everyone"
    )
    for column in columns:
        field = bind.Field(f"Eligible values of {column}", picked.get(column, ()), partial(keep_values, column))
        shaping.pick_values(field, shaping.column_values(table, column))


def ties(table: Table) -> None:
    this = visit.current()

    def keep_columns(columns: tuple[str, ...]) -> None:
        known = {tie.column: tie for tie in this.settings.tie_breaks}
        this.change(tie_breaks=tuple(known.get(column, TieBreak(column)) for column in columns))

    def keep_order(column: str, lowest_first: bool) -> None:
        changed = TieBreak(column, lowest_first)
        this.change(tie_breaks=tuple(changed if tie.column == column else tie for tie in this.settings.tie_breaks))

    columns = tuple(tie.column for tie in this.settings.tie_breaks)
    hint = "Equal scores go by these, highest first, and then by lottery."
    bind.multiselect(bind.Field("Tie-break columns", columns, keep_columns), table.names, help=hint)
    for tie in this.settings.tie_breaks:
        bind.checkbox(bind.Field(f"Lowest {tie.column} first", tie.lowest_first, partial(keep_order, tie.column)))
    bind.number(bind.setting("seed"), whole=True, help="Any whole number. Publish it.")


def min_class_size(name: str = "") -> None:
    hint = "Applicants in smaller classes are decided by score alone."
    bind.number(bind.setting("min_class_size", name=name), least=1, whole=True, help=hint)


def repeats(beside_message: Table | None = None) -> None:
    """Beside a message, the choice of the ID comes with it."""
    name = "beside its message" if beside_message else ""
    if beside_message:
        id_column(beside_message, name)
    hint = "Rows with the same ID are one person. Average where each reviewer has a row."
    bind.select(bind.setting("repeats", name=name), _REPEATS, format_func=_REPEATS.get, help=hint)


def rate_or_seats(rows: int) -> None:
    """Switching between the two keeps the intake."""
    this = visit.current()

    def switch(way: str) -> None:
        ranked = this.ranked or rows
        if way == "Seats" and this.settings.rate:
            this.change(rate=None, seats=max(seats_for(this.settings.rate, ranked), 1))
        elif way == "Rate" and this.settings.seats:
            keep_percent(_shortest_percent(this.settings.seats, ranked))

    def keep_percent(percent: float) -> None:
        require(percent > 0, "The rate is 0.", "Type a per cent above 0.")
        this.change(rate=_share(percent), seats=None)

    left, right = st.columns([4, 3], gap="xsmall")
    below = st.container()
    with left:
        bind.segments(bind.Field("Target", "Seats" if this.settings.seats else "Rate", switch), ["Rate", "Seats"])
    with right:
        if this.settings.seats:
            bind.number(bind.setting("seats"), least=1, whole=True, message_in=below)
        else:
            percent = float(100 * fraction(this.settings.rate or 0))
            bind.number(bind.Field("Rate (%)", percent, keep_percent), least=0, most=100, message_in=below)


def _share(percent: float) -> float:
    return float(fraction(percent) / 100)


def _shortest_percent(seats: int, ranked: int) -> float:
    exact = 100 * min(seats / ranked, 1.0)
    for decimals in range(10):
        percent = round(exact, decimals)
        if percent and seats_for(_share(percent), ranked) == seats:
            return percent
    return exact
