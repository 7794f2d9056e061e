"""One rule for all programs: uploaded, typed, or already in force."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.errors import InputError, require
from iaa.intake.rules.read import LABEL, PROGRAM, UNFILLED_TO, read_rule
from iaa.output.compare.rule_files import header, rule_cells, rule_file
from iaa.reading.source import fingerprint_of
from iaa.reading.table import Table
from iaa.settings.rules import Kind, Rule
from iaa.ui import files, rule_in_force, show, visit

_HOW = (
    "Or type it, with a row for each group: the values that it covers, and its seats, points or running share. "
    "Seats are a count, a per cent, or the name of a column of the programs' file. A blank cell means anyone, or "
    "every program. To name another column, add it to the protected attributes."
)


@dataclass
class _Sheet:
    rule: Rule | None = None  # the last one in force, which the table opens on
    file: Hashable = None  # the last one that was tried
    refusal: InputError | None = None  # of that file


def fold(applicants: Table, check: Callable[[Rule], None]) -> None:
    """`check` may refuse a new rule, and the last one then stays in force."""
    sheet = visit.current().state(_Sheet)
    in_force = visit.current().settings.rule
    sheet.rule = in_force or sheet.rule

    def use(table: Table) -> None:
        rule = read_rule(table, for_programs=True)
        check(rule)
        rule_in_force.use(rule)

    key = f"rule-fold-{fingerprint_of(in_force)}"  # it folds away once a rule is in force
    with st.expander("Place by a rule", key=key, icon=":material/gavel:"):
        with show.problems():
            _uploaded(sheet, use)
        st.caption(_HOW)
        with show.problems():
            _typed(sheet.rule, use)
        if in_force:
            build = partial(rule_file, in_force, "rule.csv", applicants)
            show.download("Download the rule in force", build, "rule.csv", fingerprint_of(in_force), type="tertiary")


def _uploaded(sheet: _Sheet, use: Callable[[Table], None]) -> None:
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
        sheet.refusal = None
        try:
            use(table)
        except InputError as problem:
            sheet.refusal = problem
        sheet.file = (source.digest, reader.reading)
        st.rerun()
    if sheet.refusal:
        show.error(sheet.refusal)


def _typed(rule: Rule | None, use: Callable[[Table], None]) -> None:
    cells = rule_cells(rule) if rule else {LABEL: [""]}
    attributes = [header(attribute.column) for attribute in visit.current().settings.attributes]
    own = [Kind.SEATS.value, UNFILLED_TO, Kind.POINTS.value, Kind.RUNNING_SHARE.value, PROGRAM]
    names = [*(name for name in dict.fromkeys([*cells, *attributes]) if name not in own), *own]
    frame = pd.DataFrame(cells, columns=names).astype("string")
    key = f"program-rule-{fingerprint_of(rule, names)}"  # or the editor would apply its edits to a new table
    edited = st.data_editor(frame, num_rows="dynamic", hide_index=True, placeholder="", key=key).fillna("")
    if st.button("Use this rule", type="primary"):
        filled = [name for name in names if any(edited[name])]
        require(bool(filled), "The table is empty.", "Type a row, or upload a table.")
        columns = [pa.chunked_array([list(edited[name])], pa.string()) for name in filled]
        use(Table(filled, columns, np.arange(len(edited)) + 1))
        st.rerun()
