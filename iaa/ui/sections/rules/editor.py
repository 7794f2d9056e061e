"""A rule as a table that the visitor edits. A table that cannot be used stays as typed, and changes nothing."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.analysis.rules.comparison import compare_as_written
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.read import APPLICANTS_OWN, LABEL, OWN_COLUMNS, UNFILLED_TO, alternatives, read_rule
from iaa.output.compare.rule_files import header, rule_cells
from iaa.reading.spelling import text_key
from iaa.reading.table import Table
from iaa.reading.ticks import TICKS
from iaa.settings.rules import EITHER, OUTSIDE, Kind, Rule
from iaa.ui import bind, show, visit
from iaa.ui.sidebar import shaping
from iaa.words import about_rules

Cells = dict[str, list[str]]  # by header, as a rule's file has them

_OWN_COLUMNS = {
    LABEL: ("Label", "A name for the row."),
    Kind.POINTS: ("Points", "Such as 15 or -2.5. They are added before any seats are given."),
    Kind.SEATS: ("Seats", "A count, a per cent of all seats such as 25%, or “at least 25%”, which rounds up."),
    Kind.RUNNING_SHARE: ("Running share", "A per cent. There may be one or two rows."),
    UNFILLED_TO: ("Unfilled to", "The rows that get its unfilled seats: second|third. (nobody) leaves them empty."),
}
_AMOUNTS = {
    Kind.POINTS: (Kind.POINTS, Kind.SEATS),
    Kind.SEATS: (Kind.POINTS, Kind.SEATS, UNFILLED_TO),
    Kind.RUNNING_SHARE: (Kind.POINTS, Kind.RUNNING_SHARE),
}
_WHOM = "Whom the row covers. Pick or type values: several for either, none for anyone."


@dataclass
class _Sheet:
    rule: Rule  # the last good one
    cells: Cells
    is_refused: bool = False
    # The editor keeps its edits apart from the table that it was opened on, so that table must stay as it is.
    opened_on: pd.DataFrame | None = None
    opened_for: Hashable = None
    key: str = ""


class _Sheets(dict[str, _Sheet]):
    """By the editor's name."""


def edit(name: str, design: Design, rule: Rule, keep: Callable[[Rule], None], whose: str) -> DeltaGenerator:
    """Hands every good edit to `keep`, and starts the run again. Returns the place for further controls."""
    this = visit.current()
    sheets = this.draft(_Sheets)
    if name not in sheets or sheets[name].rule != rule:
        sheets[name] = _Sheet(rule, rule_cells(rule))
    sheet = sheets[name]
    with st.container(horizontal=True, vertical_alignment="center"):
        controls = st.container(horizontal=True, width="content")  # on the right, the table's own tools would hide them
        st.caption(f"{whose} {about_rules.HOW_IT_WORKS[rule.kind]}")
    with controls:
        more = _more_columns(name, design)
    cells = _draw(sheet, design, more)

    messages = st.container()  # always there, so that what follows keeps its place
    binding = this.state(bind.Bindings)[name] = bind.Binding(sheet.key, rule)  # a bad table holds back downloads
    if cells != sheet.cells or sheet.is_refused:
        sheet.cells = cells
        try:
            sheet.rule = _read(cells, design)
        except InputError as problem:
            sheet.is_refused = True
            binding.problem = str(problem)
            with messages:
                show.error(InputError(f"{problem}\nUntil then, the last good rule stays."))
                st.button("Go back to the last good rule", on_click=_forget, args=(name,), icon=":material/undo:")
        else:
            sheet.is_refused = False
            keep(sheet.rule)
            st.rerun()
    return controls


def _forget(name: str) -> None:
    visit.current().draft(_Sheets).pop(name, None)


def _read(cells: Cells, design: Design) -> Rule:
    """Only applying a rule shows whether it fits the applicants and the seats."""
    columns = [pa.chunked_array([column], pa.string()) for column in cells.values()]
    rule = read_rule(Table(list(cells), columns, np.arange(len(cells[LABEL])) + 1))
    compare_as_written(design, rule)
    return rule


def _more_columns(name: str, design: Design) -> list[str]:
    names = [one for one in dict.fromkeys(design.applicants.table.names) if one not in design.frontier.pool.attributes]
    with st.popover("More columns"):
        label = "Other columns that the rule names"
        return st.multiselect(label, names, select_all=False, key=f"{name}-{names}", persist_state="session")


def _draw(sheet: _Sheet, design: Design, more: list[str]) -> Cells:
    """Returns the cells as they now stand."""
    in_use = [name for name, cells in sheet.cells.items() if any(cells)]
    named = [name for name in in_use if name not in OWN_COLUMNS]
    whom = list(dict.fromkeys([*map(header, [*design.frontier.pool.attributes, *more]), *named]))
    amounts = [str(name) for name in (*Kind, UNFILLED_TO) if name in (*_AMOUNTS[sheet.rule.kind], *in_use)]
    choices = visit.current().remember("rule-choices", (design.frontier, *whom), lambda: _choices(design, whom))

    layout = (design.frontier, *whom, *amounts)
    if sheet.opened_for != layout or sheet.key not in st.session_state:
        sheet.key = f"rule-editor-{uuid4().hex}"
        sheet.opened_for = layout
        sheet.opened_on = _as_frame(sheet.cells, choices, amounts)
        sheet.cells = _as_cells(sheet.opened_on)
    columns: dict[str, Any] = {
        str(name): st.column_config.TextColumn(title, help=hint) for name, (title, hint) in _OWN_COLUMNS.items()
    }
    for name, values in choices.items():
        columns[name] = st.column_config.MultiselectColumn(options=values, accept_new_options=True, help=_WHOM)
    size = show.table_size(len(sheet.cells[LABEL]))
    options: dict[str, Any] = {"num_rows": "dynamic", "hide_index": True, "placeholder": "", **size}
    return _as_cells(st.data_editor(sheet.opened_on, column_config=columns, key=sheet.key, **options))


def _choices(design: Design, headers: list[str]) -> dict[str, list[str]]:
    coverage, table = Coverage(design.applicants, design.settings), design.applicants.table
    choices: dict[str, list[str]] = {name: [] for name in headers}
    for name, values in choices.items():
        if table.find(name.removeprefix(APPLICANTS_OWN)) is None:
            continue
        column = coverage.column(name.removeprefix(APPLICANTS_OWN))
        values += column.choices()
        if not column.is_cut and not column.is_grouped:
            values += [value for value in shaping.column_values(table, column.name) if value.startswith(TICKS)]
        if column.attribute and design.frontier.outside:
            values.append(OUTSIDE)
    return choices


def _as_frame(cells: Cells, choices: dict[str, list[str]], amounts: list[str]) -> pd.DataFrame:
    blank = [""] * len(cells[LABEL])
    columns = {LABEL: pd.Series(cells[LABEL], dtype="string")}
    for name, values in choices.items():
        known = set(map(text_key, values))
        picked = [alternatives(cell, known) if cell else [] for cell in cells.get(name, blank)]
        columns[name] = pd.Series(picked, dtype=object)
    for name in amounts:
        columns[name] = pd.Series(cells.get(name, blank), dtype="string")
    return pd.DataFrame(columns)


def _as_cells(frame: pd.DataFrame) -> Cells:
    def text(cell: Any) -> str:
        if isinstance(cell, list | tuple | np.ndarray):
            return EITHER.join(cell)
        return "" if pd.isna(cell) else cell

    return {name: list(map(text, frame[name])) for name in frame.columns}
