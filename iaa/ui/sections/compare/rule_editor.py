"""A rule as a table that the visitor edits. It outlives a change of page, of settings and of file."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.analysis.rules.example_rules import example_rule
from iaa.decide.design import Design
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.read import alternatives
from iaa.output.compare.rule_files import header, rule_cells
from iaa.reading.spelling import text_key
from iaa.reading.table import Table
from iaa.settings.rules import APPLICANTS_OWN, EITHER, LABEL, OUTSIDE, OWN_COLUMNS, UNFILLED_TO, Kind, Rule
from iaa.ui import show, visit
from iaa.words import about_rules

Cells = dict[str, list[str]]  # by header, as a rule's file has them

_OWN_COLUMNS = {
    LABEL: ("Label", "A name for the row."),
    Kind.POINTS: ("Points", "Such as 15 or -2.5."),
    Kind.SEATS: ("Seats", "A count, or a per cent of all seats such as 25%."),
    Kind.RUNNING_SHARE: ("Running share", "A per cent. There may be one or two rows."),
    UNFILLED_TO: ("Unfilled to", "Labels of the rows that get this row's unfilled seats, in order: second|third."),
}


@dataclass
class _Draft:
    cells: Cells
    example_for: Hashable = None  # the classes that it is an example on, until it is edited
    # The editor keeps its edits apart from the table that it was opened on, so that table must stay as it is.
    opened_on: pd.DataFrame | None = None
    opened_for: Hashable = None
    key: str = ""


class _Drafts(dict[Kind, _Draft]):
    """One for each kind of rule."""


def load(rule: Rule) -> None:
    visit.current().state(_Drafts)[rule.kind] = _Draft(rule_cells(rule))


def _forget(kind: Kind) -> None:
    visit.current().state(_Drafts).pop(kind, None)


def edit(design: Design, kind: Kind) -> Table:
    """Draw the editor, and return the table as it now stands."""
    drafts = visit.current().state(_Drafts)
    pool = design.frontier.pool
    classes = (pool.attributes, tuple(pool.labels))
    draft = drafts.get(kind)
    if draft is None or draft.example_for not in (None, classes):
        draft = drafts[kind] = _Draft(rule_cells(example_rule(design, kind)), example_for=classes)

    with st.container(horizontal=True, vertical_alignment="center"):
        caption = st.container(width="content")
        more = _more_columns(design, kind)
        st.button("Start again", on_click=_forget, args=(kind,), type="tertiary")
    in_use = [name for name, cells in draft.cells.items() if name not in OWN_COLUMNS and any(cells)]
    who = list(dict.fromkeys([*map(header, [*pool.attributes, *more]), *in_use]))
    choices = visit.current().remember("rule-choices", (design.frontier, *who), lambda: _choices(design, who))

    layout = (design.frontier, *who)
    if draft.opened_for != layout or draft.key not in st.session_state:
        draft.key = f"rule-editor-{uuid4().hex}"
        draft.opened_for = layout
        draft.opened_on = _as_frame(draft.cells, kind, choices)
    edited = _editor(draft, choices)
    draft.cells = _as_cells(edited)
    if draft.cells != _as_cells(draft.opened_on):
        draft.example_for = None
    whose = "An example: edit it into your own rule." if draft.example_for else "Your rule."
    caption.caption(f"{whose} {about_rules.HOW_IT_WORKS[kind]}", width="content")
    columns = [pa.chunked_array([cells], pa.string()) for cells in draft.cells.values()]
    return Table(list(draft.cells), columns, np.arange(len(edited)) + 1)


def _more_columns(design: Design, kind: Kind) -> list[str]:
    names = [
        name for name in dict.fromkeys(design.applicants.table.names) if name not in design.frontier.pool.attributes
    ]
    with st.popover("More columns", type="tertiary"):
        return st.multiselect(
            "Other columns that the rule names", names, key=f"rule-{kind}-{names}", persist_state="session"
        )


def _choices(design: Design, headers: list[str]) -> dict[str, list[str]]:
    coverage, table = Coverage(design.applicants, design.settings), design.applicants.table
    choices = {}
    for name in headers:
        column = name.removeprefix(APPLICANTS_OWN)
        choices[name] = [] if table.find(column) is None else coverage.column(column).choices()
        if design.frontier.outside and column in design.frontier.pool.attributes:
            choices[name].append(OUTSIDE)
    return choices


def _editor(draft: _Draft, choices: dict[str, list[str]]) -> pd.DataFrame:
    columns: dict[str, Any] = {
        str(name): st.column_config.TextColumn(title, help=hint) for name, (title, hint) in _OWN_COLUMNS.items()
    }
    hint = "Whom the row covers. Pick several values for either, or none for anyone."
    for name, values in choices.items():
        columns[name] = st.column_config.MultiselectColumn(options=values, accept_new_options=True, help=hint)
    size = show.table_size(len(draft.cells[LABEL]))
    options: dict[str, Any] = {"num_rows": "dynamic", "hide_index": True, "placeholder": "", **size}
    return st.data_editor(draft.opened_on, column_config=columns, key=draft.key, **options)


def _as_frame(cells: Cells, kind: Kind, choices: dict[str, list[str]]) -> pd.DataFrame:
    blank = [""] * len(cells[LABEL])
    columns = {LABEL: pd.Series(cells[LABEL], dtype="string")}
    for name, values in choices.items():
        known = set(map(text_key, values))
        picked = [alternatives(cell, known) if cell else [] for cell in cells.get(name, blank)]
        columns[name] = pd.Series(picked, dtype=object)
    for name in (kind.value, UNFILLED_TO) if kind is Kind.SEATS else (kind.value,):
        columns[name] = pd.Series(cells.get(name, blank), dtype="string")
    return pd.DataFrame(columns)


def _as_cells(frame: pd.DataFrame) -> Cells:
    def text(cell: Any) -> str:
        if isinstance(cell, list | tuple | np.ndarray):
            return EITHER.join(cell)
        return "" if pd.isna(cell) else cell

    return {name: list(map(text, frame[name])) for name in frame.columns}
