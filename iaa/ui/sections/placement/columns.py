"""Which column of the programs' files is which."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from iaa.errors import listing
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns, Weight
from iaa.ui import bind, show
from iaa.ui.sections.placement import choices


class Picker(NamedTuple):
    table: str  # the attribute of `Tables` that has the column
    label: str
    hint: str | None = None
    replaces: tuple[str, ...] = ()  # the fields that cannot stand beside it


_TWO_PARTS = "Pick two where, say, a course and a shift name a program."
_PICKERS = {
    "application_id": Picker("applications", "Applicant's ID"),
    "choices": Picker(
        "listing",
        "A column for each choice",
        "First choice first.",
        ("application_program", "application_rank", "choice_parts", "choice_scores"),
    ),
    "choice_parts": Picker("listing", "A second column for each choice", "Such as its shift, in the same order."),
    "application_program": Picker(
        "listing", "Program applied to", _TWO_PARTS, ("choices", "choice_parts", "choice_scores")
    ),
    "application_rank": Picker("applications", "Rank of the choice"),
    "choice_scores": Picker(
        "listing", "A score for each choice", "In the same order.", ("application_score", "weights")
    ),
    "application_score": Picker(
        "listing",
        "Application's score",
        "With none, the programs' weights give it, or else the sidebar's score.",
        ("choice_scores", "weights"),
    ),
    "placed_in": Picker("applicants", "Real placement", "Start from the pools of this, not of a computed placement."),
    "program": Picker("programs", "Program's code", _TWO_PARTS),
    "program_name": Picker("catalogue", "Program's name"),
    "seats": Picker("catalogue", "Program's seats", "With none, the sidebar's rate gives them."),
    "minimum_score": Picker("catalogue", "Program's minimum score"),
    "weights": Picker(
        "programs", "Weights of tests", "They score each application.", ("application_score", "choice_scores")
    ),
    "either": Picker("programs", "Only the best counts", "Where a program's weights pass 100%."),
}


def ask(tables: Tables, question: Settings) -> ProgramColumns:
    picked = choices.current().columns
    named = {name: value for name, value in picked.items() if _fits(name, value, tables)}
    # The sidebar always holds a score and a rate, so they are no sign that the user wants them here.
    columns = complete_columns(named, tables, replace(question, score=(), either=(), rate=None))
    if lost := [_PICKERS[name].label.lower() for name in picked if picked[name] and name not in named]:
        show.sentences(f"These files lack what you picked for {listing(lost, '')}.", small=True)

    left, right = st.columns(2)
    place = left
    for name in _PICKERS:
        place = right if name == "program" else place
        if getattr(columns, name) or _applies(name, columns, tables):
            with place:
                _pick(name, getattr(columns, name), tables)
    with right:
        _pick_tests(columns.weights, tables)
    return columns


def _names(value: Any) -> list[str]:
    """The columns in a field's value."""
    values = value if isinstance(value, tuple) else [value]
    return [one.column if isinstance(one, Weight) else one for one in values if one]


def _fits(name: str, value: Any, tables: Tables) -> bool:
    table: Table | None = getattr(tables, _PICKERS[name].table)
    return table is not None and all(table.find(column) is not None for column in _names(value))


def _applies(name: str, columns: ProgramColumns, tables: Tables) -> bool:
    source = _PICKERS[name].table
    if getattr(tables, source) is None:
        return False
    if source == "catalogue":
        return tables.programs is not None or not columns.choices
    needs = {"application_rank": not columns.choices, "choice_scores": columns.choices, "either": columns.weights}
    needs["choice_parts"] = columns.choices
    return bool(needs.get(name, True))


def _pick(name: str, value: Any, tables: Tables) -> None:
    picker = _PICKERS[name]
    table: Table = getattr(tables, picker.table)
    current = tuple(table.name(column) for column in _names(value) if table.find(column) is not None)

    def keep(new: Any) -> None:
        picked = choices.current().columns
        if name == "weights":
            known = {weight.column: weight for weight in value}
            new = tuple(known.get(column, Weight(column, column)) for column in new)
        picked[name] = new
        if new:
            for rival in picker.replaces:
                picked.pop(rival, None)
        if "weights" in (name, *picker.replaces):
            picked.pop("either", None)

    if isinstance(value, tuple):
        field = bind.Field(picker.label, current, keep)
        bind.multiselect(field, table.names, placeholder="None", select_all=False, help=picker.hint)
    else:
        _select(bind.Field(picker.label, current[0] if current else "", keep), table, picker.hint)


def _select(field: bind.Field, table: Table, hint: str | None = None) -> None:
    bind.select(field, ["", *table.names], format_func=lambda name: name or "None", help=hint)


def _pick_tests(weights: tuple[Weight, ...], tables: Tables) -> None:
    """For each weight that is not named like a test, the test that it weighs."""
    applicants = tables.applicants

    def keep(changed: Weight, test: str) -> None:
        paired = Weight(changed.column, test or changed.column)
        choices.current().columns["weights"] = tuple(paired if weight == changed else weight for weight in weights)

    for weight in weights:
        test = "" if applicants.find(weight.test) is None else applicants.name(weight.test)
        if not test or weight.test != weight.column:
            _select(bind.Field(f"The test that {weight.column} weighs", test, partial(keep, weight)), applicants)
