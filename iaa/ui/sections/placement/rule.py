"""One rule for all programs: uploaded, typed, or already in force."""

from collections.abc import Hashable
from dataclasses import dataclass
from uuid import uuid4

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.errors import require
from iaa.intake.rules.read import LABEL, PROGRAM, UNFILLED_TO, read_rule
from iaa.output.compare.rule_files import header, rule_cells, rule_file
from iaa.reading.table import Table
from iaa.settings.rules import Kind, Rule
from iaa.ui import files, rule_in_force, show, visit

_HOW = (
    "A row for each group: the values that it covers, and its seats, points or running share. Seats are a count, "
    "a per cent, or the name of a column of the programs' file. A blank cell means anyone, or every program."
)


@dataclass
class _Sheet:
    rule: Rule | None = None  # the last one in force, which the table opens on
    file: Hashable = None  # the last one that was put in force
    key: str = ""
    opened_for: Hashable = None


def fold(applicants: Table) -> None:
    sheet = visit.current().state(_Sheet)
    in_force = visit.current().settings.rule
    sheet.rule = in_force or sheet.rule
    key = f"rule-fold-{show.digest(in_force)}"  # it folds away once a rule is in force
    with st.expander("Place by a rule", key=key, icon=":material/gavel:"):
        with show.problems():
            _uploaded(sheet)
        st.caption(f"Or type it. {_HOW} To name another column, add it to the protected attributes.")
        with show.problems():
            _typed(sheet, applicants)


def _uploaded(sheet: _Sheet) -> None:
    source = files.upload("program-rule", "The rule's table")
    if source is None:
        sheet.file = None
        return
    reader = files.Reader("program-rule", source, "rule_")
    try:
        table = reader.read()
    finally:
        with st.popover("How the rule is read"):
            reader.controls(preview=False)
    show.warnings(table.notes)
    if sheet.file != (source.digest, reader.reading):
        rule_in_force.use(read_rule(table, for_programs=True))
        sheet.file = (source.digest, reader.reading)
        st.rerun()


def _typed(sheet: _Sheet, applicants: Table) -> None:
    rule = sheet.rule
    cells = rule_cells(rule) if rule else {LABEL: [""]}
    attributes = [header(attribute.column) for attribute in visit.current().settings.attributes]
    own = [Kind.SEATS.value, UNFILLED_TO, Kind.POINTS.value, Kind.RUNNING_SHARE.value, PROGRAM]
    names = [*(name for name in dict.fromkeys([*cells, *attributes]) if name not in own), *own]
    if sheet.opened_for != (rule, *names):  # the editor would apply its edits to the new table
        sheet.opened_for = (rule, *names)
        sheet.key = f"program-rule-{uuid4().hex}"
    frame = pd.DataFrame(cells, columns=names).astype("string")
    edited = st.data_editor(frame, num_rows="dynamic", hide_index=True, placeholder="", key=sheet.key).fillna("")

    with st.container(horizontal=True):
        wanted = st.button("Use this rule", type="primary")
        if rule and visit.current().settings.rule:
            show.download(
                "Download the rule in force",
                lambda: rule_file(rule, "rule.csv", applicants),
                "rule.csv",
                show.digest(rule),
            )
    if wanted:
        filled = [name for name in names if any(edited[name])]
        require(bool(filled), "The table is empty.", "Type a row, or upload a table.")
        columns = [pa.chunked_array([list(edited[name])], pa.string()) for name in filled]
        rule_in_force.use(read_rule(Table(filled, columns, np.arange(len(edited)) + 1), for_programs=True))
        st.rerun()
