"""The sidebar's files: the applicants, and a second file to join."""

from dataclasses import replace

import streamlit as st

from iaa.errors import InputError
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.ids import join
from iaa.reading.spelling import name_key
from iaa.reading.table import Table
from iaa.settings.reading import Join
from iaa.ui import bind, files, show, visit
from iaa.ui.sidebar import continuity, question

_HINT = "One row for each applicant, as CSV, text, Excel, ODS or Parquet, zipped or not. Files stay in memory."


class DataFiles:
    def __init__(self) -> None:
        first = files.upload("applicants", "Applicants", _HINT) or files.sample("applicants")
        self._readers = [files.Reader("applicants", first, role="")]
        if second := visit.current().uploads.get("join"):
            self._readers.append(files.Reader("join", second))
        self.sources = [reader.source for reader in self._readers]
        self._at_fault: files.Reader | None = None

    def read(self) -> Table:
        """Afterwards the working copy fits the table, and says how it was read."""
        this = visit.current()
        table, *more = [reader.read() for reader in self._readers]
        reading = self._readers[0].reading
        if not more:
            continuity.follow_columns(table)
            this.settings = replace(this.settings, reading=reading, join=None)
            return table
        own, other = _ids(table, more[0])
        repeats = bool(this.settings.repeats)
        key = (table, more[0], own, other, repeats)
        joined = this.remember("joined", key, lambda: join(table, more[0], own, other, repeats=repeats))
        continuity.follow_columns(joined)
        this.settings = replace(this.settings, reading=reading, id=own, join=Join(other, self._readers[1].reading))
        return joined

    def ask_about(self, problem: InputError) -> None:
        """The problem, and under it the reading options that settle it."""
        say = st.warning if isinstance(problem, DoubtfulRows) else st.error
        say(show.literal(problem))
        self._at_fault = self._readers[-1 if str(problem.setting).startswith("join_") else 0]
        with st.container(border=True, width=700):
            self._at_fault.controls(problem=problem)

    def fold(self) -> None:
        this = visit.current()
        with st.expander("How the file is read, or joined", key="how-read", on_change="rerun"):
            files.upload("join", "More columns, matched by ID", "A second file, such as one that holds the attributes.")
            tables = [reader.table for reader in self._readers if reader.table]
            if len(tables) == 2:
                own, other = _ids(*tables)
                first = bind.Field("ID in the first file", own, lambda name: this.change(id=name))
                bind.select(first, tables[0].names)
                second = bind.Field("ID in this file", other, lambda name: this.change(join=Join(name)))
                bind.select(second, tables[1].names)
            question.repeats()
            for reader in self._readers:
                if reader is not self._at_fault:
                    reader.controls(preview=bool(st.session_state.get("how-read")))


def _ids(first: Table, second: Table) -> tuple[str, str]:
    settings = visit.current().settings
    own = _id_in(first, settings.id)
    return own, _id_in(second, (settings.join or Join()).id or own)


def _id_in(table: Table, wanted: str | None) -> str:
    """The wanted column, or else the one called id, or else the first."""
    by_key = {name_key(name): name for name in table.names}
    return by_key.get(name_key(wanted or "id")) or by_key.get("id") or table.names[0]
