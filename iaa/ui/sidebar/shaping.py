"""Group one attribute's values, or cut it into bands."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import streamlit as st

from iaa.errors import InputError
from iaa.intake.applicants.classes import values_of
from iaa.reading.table import Table
from iaa.settings.parts import MAX_QUANTILES, Attribute, Group
from iaa.ui import show, visit

_AS_IS = "As it is"
_NAME = "Name its codes"
_GROUP = "Group values"
_CUT = "Cut at thresholds"
_QUANTILES = "Cut into equal parts"
_MOST_NAMED = 30

Kept = Callable[[str], dict[str, Any]]


def shape_attribute(table: Table, column: str, start: Attribute, kept: Kept) -> Attribute:
    def own(name: str) -> dict[str, Any]:
        return kept(f"{name}-{column}")

    values = column_values(table, column)
    ways = [_AS_IS, _NAME, _GROUP, _CUT, _QUANTILES]
    if len(values) > _MOST_NAMED:
        ways.remove(_NAME)
    with st.container(border=True, key=f"shape-{table.index(column)}"):
        st.markdown(f"**{show.literal(column)}**")
        first = ways.index(_way_of(start))
        way = st.selectbox("How to use it", ways, first, label_visibility="collapsed", **own("way"))
        shape: dict[str, Any] = {}
        if way == _NAME:
            shape = {"groups": _named_codes(values, start, own)}
        elif way == _GROUP:
            shape = _groups(values, start, own)
        elif way == _QUANTILES:
            shape = {"quantiles": st.number_input("Parts", 2, MAX_QUANTILES, start.quantiles or 3, **own("parts"))}
        elif way == _CUT:
            hint = "A value equal to a threshold goes to the band above it."
            saved = "; ".join(map(str, start.cuts))
            typed = st.text_input("Thresholds", saved, placeholder="20; 25.5", help=hint, **own("cuts"))
        if way in (_CUT, _QUANTILES):
            saved = "; ".join(start.band_names)
            names = st.text_input("Names, lowest first", saved, placeholder="low; middle; high", **own("band-names"))
            shape["band_names"] = tuple(filter(None, map(str.strip, names.split(";"))))
        codes = pick_values("Codes that mean not stated", values, start.not_stated, own("codes"))
    if way == _CUT:
        shape["cuts"] = _thresholds(typed)
    return Attribute(column, not_stated=codes, **shape)


def _way_of(attribute: Attribute) -> str:
    if attribute.groups or attribute.others:
        return _GROUP
    if attribute.cuts:
        return _CUT
    return _QUANTILES if attribute.quantiles else _AS_IS


def column_values(table: Table, column: str) -> list[str]:
    return visit.current().remember(f"values-{column}", table, lambda: values_of(table, column))


def pick_values(label: str, values: list[str], start: tuple[str, ...], options: dict[str, Any]) -> tuple[str, ...]:
    choices = list(dict.fromkeys([*values, *start]))
    return tuple(
        st.multiselect(label, choices, start, accept_new_options=True, placeholder="Pick or type", wrap=True, **options)
    )


def _named_codes(values: list[str], start: Attribute, own: Kept) -> tuple[Group, ...]:
    """Codes that get the same name are one group."""
    saved = {value: group.name for group in start.groups for value in group.values}
    members = defaultdict(list)
    for value in values:
        label = f"{show.literal(value)} means"
        if name := st.text_input(label, saved.get(value, ""), placeholder=value, **own(f"code-{value}")).strip():
            members[name].append(value)
    return tuple(Group(name, tuple(codes)) for name, codes in members.items())


def _groups(values: list[str], start: Attribute, own: Kept) -> dict[str, Any]:
    """One more empty group appears whenever the last is filled."""
    groups: list[Group] = []
    number = 0
    while True:
        saved = start.groups[number] if number < len(start.groups) else Group("", ())
        number += 1
        name = st.text_input(f"Name of group {number}", saved.name, **own(f"name-{number}"))
        members = pick_values(f"Values in group {number}", values, saved.values, own(f"members-{number}"))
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
