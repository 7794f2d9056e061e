"""Group one attribute's values, or cut it into bands."""

import re
from collections import defaultdict
from functools import partial
from typing import Any

import streamlit as st

from iaa.errors import InputError
from iaa.intake.applicants.classes import values_of
from iaa.reading.table import Table
from iaa.reading.ticks import TICKS
from iaa.settings.parts import MAX_QUANTILES, Attribute, Group
from iaa.ui import bind, show, visit
from iaa.ui.sidebar import renaming

_AS_IS = "As it is"
_NAME = "Name its codes"
_GROUP = "Group values"
_CUT = "Cut at thresholds"
_QUANTILES = "Cut into equal parts"
_MOST_NAMED = 30
_BARE_CODE = re.compile(r"-?\d{1,4}(\.0)?|[A-Za-z]")


class _Shape:
    """One attribute as its controls hold it. Unlike the setting, it may be half finished."""

    def __init__(self, attribute: Attribute) -> None:
        self.attribute = attribute  # as it last stood in the settings
        self.way = _way_of(attribute)
        self.code_names = {value: group.name for group in attribute.groups for value in group.values}
        self.group_names = {number: group.name for number, group in enumerate(attribute.groups, start=1)}
        self.members = {number: group.values for number, group in enumerate(attribute.groups, start=1)}
        self.others = attribute.others
        self.cuts = attribute.cuts
        self.quantiles = attribute.quantiles or 3
        self.band_names = attribute.band_names
        self.not_stated = attribute.not_stated

    def field(self, name: str, label: str, item: int | str | None = None, blank: Any = "") -> bind.Field:
        """For one of the above, or for an item of it."""

        def keep(value: Any) -> None:
            setattr(self, name, value if item is None else getattr(self, name) | {item: value})
            self._apply()

        value = getattr(self, name) if item is None else getattr(self, name).get(item, blank)
        return bind.Field(label, value, keep, self.attribute.column)

    def name(self, code: str, name: str) -> None:
        self.way = _NAME
        self.code_names[code] = name
        self._apply()

    def _apply(self) -> None:
        this = visit.current()
        old = self.attribute
        self.attribute = Attribute(old.column, not_stated=self.not_stated, **self._finished_parts())
        this.change(**renaming.with_attribute(this.settings, old, self.attribute))

    def _finished_parts(self) -> dict[str, Any]:
        if self.way == _NAME:
            codes = defaultdict(list)  # those that get the same name are one group
            for code, name in self.code_names.items():
                codes[name].append(code)
            return {"groups": tuple(Group(name, tuple(named)) for name, named in codes.items() if name)}
        if self.way == _GROUP:
            filled = sorted(number for number, values in self.members.items() if values)
            groups = tuple(Group(self.group_names.get(n) or f"Group {n}", self.members[n]) for n in filled)
            return {"groups": groups, "others": self.others}
        if self.way == _QUANTILES:
            return {"quantiles": self.quantiles, "band_names": self.band_names}
        if self.way == _CUT and self.cuts:
            return {"cuts": self.cuts, "band_names": self.band_names}
        return {}


class _Shapes(dict[str, _Shape]):
    """By column."""


def latest(column: str) -> Attribute:
    """A column that is picked again comes back as it was shaped."""
    this = visit.current()
    known = {name: shape.attribute for name, shape in this.draft(_Shapes).items()}
    known |= {attribute.column: attribute for attribute in this.settings.attributes}
    return known.get(column, Attribute(column))


def _shape_of(attribute: Attribute) -> _Shape:
    column = attribute.column
    shapes = visit.current().draft(_Shapes)
    if column not in shapes or shapes[column].attribute != attribute:
        shapes[column] = _Shape(attribute)
    return shapes[column]


def ask_for_names(table: Table) -> None:
    """Where values are bare codes, which would otherwise stand in every letter."""
    coded = {}
    for shape in map(_shape_of, visit.current().settings.attributes):
        codes = [code for code in column_values(table, shape.attribute.column) if code not in shape.not_stated]
        if shape.way in (_AS_IS, _NAME) and 0 < len(codes) <= _MOST_NAMED and all(map(_BARE_CODE.fullmatch, codes)):
            coded[shape] = codes
    if not coded:
        return
    are_named = all(shape.code_names.get(code) for shape, codes in coded.items() for code in codes)
    label = "Change the codes' names" if are_named else "These are codes: name them"
    popover = st.popover(label, key="code-names", type="tertiary" if are_named else "secondary", icon=":material/edit:")
    with popover, st.container(width=430):
        st.caption("Names take the codes' place on these pages, in the letters and in the report.")
        for shape, codes in coded.items():
            with st.container(horizontal=True):
                for code in codes:
                    name = shape.code_names.get(code, "")
                    field = bind.Field(f"{shape.attribute.column} {code} means", name, partial(shape.name, code))
                    bind.text(field, width=200, autocomplete="off")


def controls(table: Table, attribute: Attribute) -> None:
    column = attribute.column
    shape = _shape_of(attribute)
    values = column_values(table, column)
    codes = [value for value in values if not value.startswith(TICKS)]
    ways = [_AS_IS, _NAME, _GROUP, _CUT, _QUANTILES]
    if len(codes) > _MOST_NAMED:
        ways.remove(_NAME)

    with st.container(border=True, key=f"shape-{table.names.index(column)}"):
        st.markdown(f"**{show.literal(column)}**")
        way = bind.select(shape.field("way", "How to use it"), ways, label_visibility="collapsed")
        if way == _NAME:
            for code in dict.fromkeys([*codes[:_MOST_NAMED], *shape.code_names]):
                bind.text(shape.field("code_names", f"{code} means", code), placeholder=code)
        elif way == _GROUP:
            _groups(shape, values)
        elif way in (_CUT, _QUANTILES):
            _bands(shape)
        pick_values(shape.field("not_stated", "Codes that mean not stated"), codes)


def _way_of(attribute: Attribute) -> str:
    if attribute.groups and not attribute.others and all(len(group.values) == 1 for group in attribute.groups):
        return _NAME
    if attribute.groups or attribute.others:
        return _GROUP
    if attribute.cuts:
        return _CUT
    return _QUANTILES if attribute.quantiles else _AS_IS


def column_values(table: Table, column: str) -> list[str]:
    try:
        return visit.current().remember(f"values-{column}", table, lambda: values_of(table, column, ticks=True))
    except InputError:  # the page says what is wrong, and the sidebar must stay whole to put it right
        return []


def pick_values(field: bind.Field, values: list[str]) -> None:
    def in_words(value: str) -> str:
        return f"any cell that ticks {value.removeprefix(TICKS)}" if value.startswith(TICKS) else value

    bind.multiselect(field, values, format_func=in_words, accept_new_options=True, placeholder="Pick or type")


def _groups(shape: _Shape, values: list[str]) -> None:
    """One more empty group appears whenever the last is filled."""
    last_filled = max((number for number, members in shape.members.items() if members), default=0)
    for number in range(1, last_filled + 2):
        bind.text(shape.field("group_names", f"Name of group {number}", number))
        pick_values(shape.field("members", f"Values in group {number}", number, blank=()), values)
    bind.text(shape.field("others", "Name for all other values"), placeholder="They stay apart")


def _bands(shape: _Shape) -> None:
    if shape.way == _QUANTILES:
        bind.number(shape.field("quantiles", "Parts"), least=2, most=MAX_QUANTILES, whole=True)
    else:
        cuts = "; ".join(map(bind.as_typed, shape.cuts))
        hint = "Put ; between them. A value equal to a threshold goes to the band above it."
        bind.text(shape.field("cuts", "Thresholds"), _thresholds, cuts, placeholder="20; 25.5", help=hint)
        show.sentences(cuts and f"Cut at {cuts}.", small=True)  # as 20,25 is one threshold and 20, 25 are two
    names = shape.field("band_names", "Names, lowest first")
    bind.text(names, _parts, "; ".join(shape.band_names), placeholder="low; middle; high")


def _parts(typed: str, between: str = ";") -> tuple[str, ...]:
    return tuple(part.strip() for part in re.split(between, typed) if part.strip())


def _thresholds(typed: str) -> tuple[float, ...]:
    return tuple(map(bind.read_number, _parts(typed, ";|, ")))
