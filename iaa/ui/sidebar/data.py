"""The sidebar's files: the applicants, a second file to join, and a saved record."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.errors import InputError
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.ids import join
from iaa.reading.spelling import name_key
from iaa.reading.table import Table
from iaa.settings.design import DECLARED
from iaa.settings.reading import Join
from iaa.ui import bind, files, show, visit
from iaa.ui.sidebar import continuity, saved_policy

_HINT = "One row for each applicant, as CSV, text, Excel, ODS or Parquet, zipped or not. Files stay in memory."


class DataPanel:
    def __init__(self, upper: DeltaGenerator, lower: DeltaGenerator) -> None:
        self._upper = upper
        with upper:
            first = files.upload("applicants", "Applicants", _HINT) or files.sample("applicants")
        self._reading_place = lower.container()
        self._join_place = lower.expander("Join a second file")
        with self._join_place:
            second = files.upload("join", "More columns, matched by ID")
        with lower.expander("Load a saved policy"):
            saved_policy.uploader()
        self.sources = [first, second] if second else [first]
        saved_policy.apply(self.sources)
        self._first = files.Reader("applicants", first, role="")
        self._second = files.Reader("join", second) if second else None

    def read(self) -> Table:
        """Afterwards the working copy fits the table, and says how it was read."""
        this = visit.current()
        table = self._first.read()
        if self._second is None:
            continuity.follow_columns(table)
            this.settings = replace(this.settings, reading=self._first.reading, join=None)
            return table
        second = self._second.read()
        own, other = self._ids(table, second)
        repeats = bool(this.settings.repeats)
        key = (table, second, own, other, repeats)
        joined = this.remember("joined", key, lambda: join(table, second, own, other, repeats=repeats))
        continuity.follow_columns(joined)
        how_joined = Join(other, self._second.reading)
        this.settings = replace(this.settings, reading=self._first.reading, id=own, join=how_joined)
        return joined

    def _ids(self, first: Table, second: Table) -> tuple[str, str]:
        this = visit.current()
        own = _id_in(first, this.settings.id)
        other = _id_in(second, (this.settings.join or Join()).id or own)
        with self._join_place:
            bind.select(bind.Field("ID in the first file", own, lambda name: this.change(id=name)), first.names)
            bind.select(bind.Field("ID in this file", other, lambda name: this.change(join=Join(name))), second.names)
        return own, other

    def reading_controls(self, problem: InputError | None) -> bool:
        """In the sidebar, or under the problem if one of them can settle it. Returns whether one can."""
        readers = [self._first, self._second] if self._second else [self._first]
        with self._upper:
            for reader in readers:
                reader.hidden_rows_control()
        at_fault = None
        if problem and problem.setting and problem.setting not in DECLARED:
            say = st.warning if isinstance(problem, DoubtfulRows) else st.error
            say(show.literal(problem))
            at_fault = readers.pop(1 if problem.setting.startswith("join_") else 0)
            with st.container(border=True, width=700):
                at_fault.controls(problem=problem)
        if readers:
            with self._reading_place.expander("How the file is read", key="how-read", on_change="rerun"):
                for reader in readers:
                    reader.controls(preview=bool(st.session_state.get("how-read")))
        return at_fault is not None


def _id_in(table: Table, wanted: str | None) -> str:
    """The wanted column, or else the one called id, or else the first."""
    by_key = {name_key(name): name for name in table.names}
    return by_key.get(name_key(wanted or "id")) or by_key.get("id") or table.names[0]
