"""Editing one list's rule. A table that cannot be used stays as typed, and changes nothing."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.analysis.rules.comparison import compare_as_written
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.read import APPLICANTS_OWN, UNFILLED_TO, read_rule
from iaa.reading.ticks import TICKS
from iaa.settings.rules import OUTSIDE, Kind, Rule
from iaa.ui import bind, show, visit
from iaa.ui.sections.rules.grid import Cells, Grid
from iaa.ui.sidebar import shaping
from iaa.words import about_rules

IN_FORCE = "The rule in force: an edit changes the policy."
_AMOUNTS = {
    Kind.POINTS: (Kind.POINTS, Kind.SEATS),
    Kind.SEATS: (Kind.SEATS, Kind.POINTS, UNFILLED_TO),
    Kind.RUNNING_SHARE: (Kind.RUNNING_SHARE, Kind.POINTS),
}


class _Grids(dict[str, Grid]):
    """By the editor's name."""


def edit(name: str, design: Design, rule: Rule, keep: Callable[[Rule], None], whose: str) -> DeltaGenerator:
    """Hands every good edit to `keep`, and starts the run again. Returns the place for further controls."""
    this = visit.current()
    grids = this.draft(_Grids)
    if name not in grids or grids[name].rule != rule:
        grids[name] = Grid.of(rule)
    grid = grids[name]
    with st.container(horizontal=True, vertical_alignment="center"):
        controls = st.container(horizontal=True, width="content")  # on the right, the table's own tools would hide them
        st.caption(f"{whose} {about_rules.HOW_IT_WORKS[rule.kind]}")
    with controls:
        whom = grid.whom([*design.frontier.pool.attributes, *_more_columns(name, design)])
    choices = this.remember("rule-choices", (design.frontier, *whom), lambda: _choices(design, whom))
    is_edited = grid.draw(choices, _AMOUNTS[rule.kind])

    messages = st.container()  # always there, so that what follows keeps its place
    binding = this.state(bind.Bindings)[name] = bind.Binding(grid.key, rule)  # a bad table holds back downloads
    if is_edited or grid.is_refused:
        try:
            edited = read_rule(grid.table())
            compare_as_written(design, edited)  # only applying a rule shows whether it fits
        except InputError as problem:
            grid.is_refused = True
            binding.problem = str(problem)
            with messages:
                show.error(InputError(f"{problem}\nUntil then, the last good rule stays."))
                if st.button("Go back to the last good rule", icon=":material/undo:"):
                    del grids[name]
                    st.rerun()
        else:
            grid.is_refused = False
            grid.rule = edited
            keep(edited)
            st.rerun()
    return controls


def _more_columns(name: str, design: Design) -> list[str]:
    names = [one for one in dict.fromkeys(design.applicants.table.names) if one not in design.frontier.pool.attributes]
    with st.popover("More columns"):
        label = "Other columns that the rule names"
        return st.multiselect(label, names, select_all=False, key=f"{name}-{names}", persist_state="session")


def _choices(design: Design, headers: list[str]) -> Cells:
    coverage, table = Coverage(design.applicants, design.settings), design.applicants.table
    choices: Cells = {name: [] for name in headers}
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
