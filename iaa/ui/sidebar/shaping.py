"""Group one attribute's values, or cut it into bands."""

import re
from collections.abc import Callable
from typing import Any

import streamlit as st

from iaa.errors import InputError
from iaa.intake.classes import values_of
from iaa.reading.table import Table
from iaa.settings.design import MAX_QUANTILES, Attribute, Group
from iaa.ui import show, visit

_WAYS = _AS_IS, _GROUP, _CUT, _QUANTILES = ("As it is", "Group values", "Cut at thresholds", "Cut into equal parts")

Kept = Callable[[str], dict[str, Any]]


def shape_attribute(table: Table, column: str, start: Attribute, kept: Kept) -> Attribute:
    def own(name: str) -> dict[str, Any]:
        return kept(f"{name}-{column}")

    values = visit.current().remember(f"values-{column}", table, lambda: values_of(table, column))
    used = [start.groups or start.others, start.cuts, start.quantiles]
    index = next((n + 1 for n, shape in enumerate(used) if shape), 0)
    with st.container(border=True, key=f"shape-{table.index(column)}"):
        st.markdown(f"**{show.literal(column)}**")
        way = st.selectbox("How to use it", _WAYS, index, label_visibility="collapsed", **own("way"))
        shape: dict[str, Any] = {}
        if way == _GROUP:
            shape = _groups(values, start, own)
        elif way == _QUANTILES:
            shape = {"quantiles": st.number_input("Parts", 2, MAX_QUANTILES, start.quantiles or 3, **own("parts"))}
        elif way == _CUT:
            hint = "A value equal to a threshold goes to the band above it."
            typed = st.text_input(
                "Thresholds", "; ".join(map(str, start.cuts)), placeholder="20; 25.5", help=hint, **own("cuts")
            )
        codes = _pick("Codes that mean not stated", values, start.not_stated, own("codes"))
    if way == _CUT:
        shape = {"cuts": _thresholds(typed)}
    return Attribute(column, not_stated=codes, **shape)


def _pick(label: str, values: list[str], start: tuple[str, ...], options: dict[str, Any]) -> tuple[str, ...]:
    choices = list(dict.fromkeys([*values, *start]))
    return tuple(
        st.multiselect(label, choices, start, accept_new_options=True, placeholder="Pick or type", wrap=True, **options)
    )


def _groups(values: list[str], start: Attribute, own: Kept) -> dict[str, Any]:
    """One more empty group appears whenever the last is filled."""
    groups: list[Group] = []
    number = 0
    while True:
        saved = start.groups[number] if number < len(start.groups) else Group("", ())
        number += 1
        name = st.text_input(f"Name of group {number}", saved.name, **own(f"name-{number}"))
        members = _pick(f"Values in group {number}", values, saved.values, own(f"members-{number}"))
        if members:
            groups.append(Group(name.strip() or f"Group {number}", members))
        elif not st.session_state.get(own(f"members-{number + 1}")["key"]) and number > len(start.groups):
            break
    others = st.text_input("Name for all other values", start.others, placeholder="They stay apart", **own("others"))
    return {"groups": tuple(groups), "others": others.strip()}


def _thresholds(typed: str) -> tuple[float, ...]:
    parts = [part for part in map(str.strip, re.split(r";|, ", typed)) if part]
    if not all(re.fullmatch(r"-?\d*\.?\d+", part) for part in parts):
        raise InputError(f"The thresholds “{typed}” cannot be read.", "Write them like 20; 25.5; 1000.")
    return tuple(map(float, parts))
