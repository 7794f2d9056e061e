"""Widgets that show a value which is kept elsewhere, and hand every change back before the next run starts."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.errors import InputError, require
from iaa.settings.design import DECLARED
from iaa.settings.typed import typed_number
from iaa.ui import markdown, visit


@dataclass(frozen=True)
class Field:
    label: str  # plain text
    value: Any
    keep: Callable[[Any], None]  # takes a new value, or refuses it with an InputError
    name: str = ""  # where the label occurs twice on a page


def setting(field: str, label: str = "", name: str = "") -> Field:
    """A field of the working copy of the settings."""
    this = visit.current()
    value = getattr(this.settings, field)
    return Field(label or DECLARED[field].label, value, lambda new: this.change(**{field: new}), name)


def attribute(owner: object, name: str, label: str) -> Field:
    return Field(label, getattr(owner, name), partial(setattr, owner, name))


@dataclass
class Binding:
    key: str
    value: Any  # the one that the widget stands for
    refused: Any = None  # what it holds instead
    problem: str = ""


class Bindings(dict[str, Binding]):
    """By the field's label and name."""


def _draw(
    widget: Callable[..., Any],
    field: Field,
    parse: Callable[[Any], Any] = lambda held: held,
    message_in: DeltaGenerator | None = None,
    **options: Any,
) -> Any:
    """When the value changes by other means, the widget is replaced.

    Setting its state would not do: a browser that misses that run sends the old value back, as the visitor's choice.
    """
    bindings = visit.current().state(Bindings)
    name = f"{field.label}-{field.name}"
    if name not in bindings or bindings[name].value != field.value or bindings[name].key not in st.session_state:
        bindings[name] = Binding(f"bound-{uuid4().hex}", field.value)
    binding = bindings[name]

    def keep() -> None:
        held = st.session_state[binding.key]
        try:
            new = parse(held)
            field.keep(new)
        except InputError as problem:
            binding.refused = held
            binding.problem = f"{field.label}: {problem}"
        else:
            binding.value = new
            binding.problem = ""

    if binding.problem and widget is st.text_input:
        options["value"] = binding.refused
    widget(markdown.label(field.label), key=binding.key, on_change=keep, **options)
    if binding.problem:
        (message_in or st).error(markdown.literal(f"{binding.problem} Until then, the last value stays in use."))
    return field.value


def require_all_accepted() -> None:
    """Before anything that lasts, such as a file or an offer."""
    for binding in visit.current().state(Bindings).values():
        if binding.problem and binding.key in st.session_state:
            raise InputError(binding.problem)


def checkbox(field: Field, **options: Any) -> Any:
    return _draw(st.checkbox, field, value=field.value, **options)


def toggle(field: Field, **options: Any) -> Any:
    return _draw(st.toggle, field, value=field.value, **options)


def radio(field: Field, choices: Iterable[Any], **options: Any) -> Any:
    listed = list(choices)
    return _draw(st.radio, field, options=listed, index=listed.index(field.value), **options)


def segments(field: Field, choices: Iterable[Any], **options: Any) -> Any:
    return _draw(st.segmented_control, field, options=list(choices), default=field.value, required=True, **options)


def select(field: Field, choices: Iterable[Any], **options: Any) -> Any:
    listed = list(dict.fromkeys(choices if field.value is None else [*choices, field.value]))
    index = listed.index(field.value) if field.value in listed else None
    return _draw(st.selectbox, field, options=listed, index=index, **options)


def multiselect(field: Field, choices: Iterable[Any], **options: Any) -> Any:
    """For a tuple."""
    listed = list(dict.fromkeys([*choices, *field.value]))
    return _draw(st.multiselect, field, tuple, options=listed, default=list(field.value), wrap=True, **options)


def text(field: Field, parse: Callable[[str], Any] = str.strip, shown: str | None = None, **options: Any) -> Any:
    """For a value that is no text, give how it is parsed and how it is shown."""
    return _draw(st.text_input, field, parse, value=field.value if shown is None else shown, **options)


def number(
    field: Field,
    least: float = -math.inf,
    most: float = math.inf,
    whole: bool = False,
    optional: bool = False,
    **options: Any,
) -> Any:
    """Streamlit's own box reads 1,5 as 15, or drops it."""
    parse = partial(read_number, least=least, most=most, whole=whole, optional=optional)
    return text(field, parse, as_typed(field.value), autocomplete="off", **options)


def number_cells(key: str, cells: pd.Series, names: pd.Series, **limits: Any) -> dict[Any, Any] | None:
    """The numbers in a text column of the table with this key, by row. None if the page refuses one."""
    binding = visit.current().state(Bindings)[key] = Binding(key, None)
    numbers = {}
    for row, cell in cells.items():
        try:
            if cell.strip():
                numbers[row] = read_number(cell, **limits)
        except InputError as problem:
            binding.problem = f"{names[row]}: {problem}"
            st.error(markdown.literal(binding.problem))
            return None
    return numbers


def read_number(
    typed: str, least: float = -math.inf, most: float = math.inf, whole: bool = False, optional: bool = False
) -> Any:
    typed = typed.strip()
    if optional and not typed:
        return None
    require(bool(typed), "The box is empty.", "Type a number.")
    if whole and not re.fullmatch(r"[-+]?\d{1,100}", typed):
        raise InputError(f"“{typed}” is not a whole number.", "Type digits only, with no mark for thousands.")
    value = int(typed) if whole else typed_number(typed)
    require(math.isfinite(value), f"“{typed}” is no number.", "Write it like 1.5 or 1,5.")
    require(value >= least, f"{typed} is too small.", f"Type {as_typed(least)} or more.")
    require(value <= most, f"{typed} is too large.", f"Type {as_typed(most)} or less.")
    return value


def as_typed(value: float | None) -> str:
    """With no exponent and no mark for thousands, so that it reads back as the same number."""
    return "" if value is None else f"{Decimal(str(value)):f}".removesuffix(".0")
