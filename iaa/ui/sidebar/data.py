"""The sidebar's files: the applicants, a second file to join, and a saved record."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.errors import InputError
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.ids import join
from iaa.reading.spelling import name_key
from iaa.reading.table import Table
from iaa.record import record
from iaa.settings.reading import Join, Reading
from iaa.ui import files, show, visit


class DataPanel:
    def __init__(self, upper: DeltaGenerator, lower: DeltaGenerator) -> None:
        this = visit.current()
        with upper:
            hint = (
                "One row for each applicant, as CSV, text, Excel, ODS or Parquet, zipped or not. Files stay in memory."
            )
            first = files.upload("applicants", "Applicants", hint)
        self._reading_place = lower.container()
        self._join_place = lower.expander("Join a second file")
        with self._join_place:
            second = files.upload("join", "More columns, matched by ID")
        self.is_sample = first is None
        self.sources = [first or files.sample("applicants"), *filter(None, [second])]
        with lower.expander("Load a saved policy"):
            st.file_uploader("Policy record", key="record", on_change=_take_record, max_upload_size=20)
        self._apply_record()

        start = this.restored
        self._first = self._first_reader()
        joined = start.join.reading if start and start.join else None
        self._second = files.Reader("join", second, joined) if second else None
        self.join: Join | None = None
        self.joined_on: str | None = None

    @property
    def reading(self) -> Reading:
        return self._first.reading

    def _first_reader(self) -> files.Reader:
        this = visit.current()
        stands_in = self.is_sample and (this.pending_record or not this.restored_on_sample)
        start = None if stands_in else this.restored  # another file's way of reading would garble the sample
        return files.Reader("applicants", self.sources[0], start.reading if start else None)

    def _apply_record(self) -> None:
        """A record may arrive before its files, so it is applied anew until they are all here."""
        this, digests = visit.current(), [source.digest for source in self.sources]
        if (saved := this.pending_record) is None or st.session_state.get("record-applied") == (saved, digests):
            return
        st.session_state["record-applied"] = saved, digests
        settings, message = saved.settings_for(digests)
        reader = self._first_reader()
        if message and reader.reading != reader.start:
            settings = replace(settings, reading=reader.reading)  # such as the sheet that the user has just picked
        this.restore(settings)
        this.notice = message
        if message is None or (not self.is_sample and len(digests) == len(saved.files)):
            this.pending_record = None
        else:
            second = " and join the second file" if settings.join else ""
            this.notice = f"The record's settings are loaded. Now upload the applicants{second}."

    def read(self) -> Table:
        table = self._first.read()
        if self._second:
            table = self._joined(table, self._second.read(), self._second.reading)
        return table

    def _joined(self, first: Table, second: Table, reading: Reading) -> Table:
        this = visit.current()
        start = this.restored
        with self._join_place:
            own = _pick_id("ID in the first file", first, start.id if start else None)
            other = _pick_id("ID in this file", second, start.join.id if start and start.join else own)
        self.join = Join(other, reading)
        self.joined_on = own
        return this.remember("joined", (first, second, own, other), lambda: join(first, second, own, other))

    def reading_controls(self, problem: InputError | None) -> None:
        """In the sidebar, or under the error where one of them can settle it."""
        readers = [self._first, *filter(None, [self._second])]
        if problem and problem.setting:
            say = st.warning if isinstance(problem, DoubtfulRows) else st.error
            say(show.literal(problem))
            at_fault = readers.pop(1 if problem.setting.startswith("join_") else 0)
            with st.container(border=True, width=700):
                at_fault.controls(problem=problem)
        if readers:
            with self._reading_place.expander("How the file is read", key="how-read", on_change="rerun"):
                for reader in readers:
                    reader.controls(preview=bool(st.session_state.get("how-read")))


def _pick_id(label: str, table: Table, saved: str | None) -> str:
    keys = list(map(name_key, table.names))
    index = next((keys.index(key) for key in (name_key(saved or "id"), "id") if key in keys), 0)
    name: str = st.selectbox(label, table.names, index, **visit.kept(f"{label}-{keys}-{visit.current().edition}"))
    return name


def _take_record() -> None:
    this, file = visit.current(), st.session_state["record"]
    this.pending_record = None
    this.notice = None
    st.session_state["record-applied"] = None
    try:
        this.pending_record = file and record.load(file.getvalue())
    except InputError as problem:
        this.notice = str(problem)
