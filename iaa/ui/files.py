"""Uploading a file, and seeing and changing how it is read."""

from dataclasses import fields
from functools import cache
from typing import Any

import pandas as pd
import streamlit as st

from iaa import paths
from iaa.reading.delimited import SEPARATORS
from iaa.reading.encoding import CODE_PAGES
from iaa.reading.numbers import decimal_mark
from iaa.reading.read import EXTENSIONS, read_table
from iaa.reading.source import Source
from iaa.reading.table import Table, as_text
from iaa.settings.reading import Reading
from iaa.ui import show, visit
from iaa.words import about_files

_MARKS = {".": "point (1,234.5)", ",": "comma (1.234,5)"}


@cache
def sample(name: str) -> Source:
    return Source.from_path(paths.sample(name))


def upload(slot: str, label: str, hint: str | None = None) -> Source | None:
    """The file is kept with the visit, as an uploader loses it on a change of page."""
    this, key = visit.current(), f"upload-{slot}"

    def keep() -> None:
        this.forget_results()
        this.notice = None
        this.uploads.pop(slot, None)
        if file := st.session_state.get(key):
            this.uploads[slot] = Source(file.name, file.getvalue())

    shown = st.file_uploader(label, EXTENSIONS, key=key, on_change=keep, help=hint)
    source = this.uploads.get(slot)
    if source and not shown:
        st.button(f"Remove {show.literal(source.name)}", key=f"remove-{slot}", on_click=keep, icon=":material/close:")
    return source


class Reader:
    """One file's reading options. They are known before their widgets are drawn."""

    def __init__(self, slot: str, source: Source, start: Reading | None = None) -> None:
        self.slot, self.source, self.start = slot, source, start or Reading()
        self.table: Table | None = None
        self.role = "" if slot == "applicants" else f"{slot}_"
        self._prefix = f"read-{slot}-{source.name}-{visit.current().edition if start else ''}"

    @property
    def reading(self) -> Reading:
        names = [field.name for field in fields(Reading)]
        return Reading(**{n: st.session_state.get(f"{self._prefix}-{n}", getattr(self.start, n)) for n in names})

    def read(self) -> Table:
        source, reading = self.source, self.reading
        key, doing = (source.name, source.digest, reading), "Reading the file…"
        self.table = visit.current().remember(
            f"table-{self.slot}", key, lambda: read_table(source, reading, self.role), doing
        )
        return self.table

    def controls(self, preview: bool = True) -> None:
        table, now = self.table, self.reading
        used = table.reading if table else Reading()
        decimal = table and visit.current().remember(f"mark-{self.slot}", table, lambda: decimal_mark(table))
        if table:
            show.sentences(f"{self.source.name}: {about_files.how_read(table.origins[0])}.", small=True)

        def select(name: str, label: str, options: dict[str, str], detected: str | None) -> None:
            value = getattr(self.start, name)
            options = options if value is None else {value: value} | options
            automatic = f"Automatic: {options.get(detected, detected)}" if detected else "Automatic"
            index = None if value is None else list(options).index(value)
            st.selectbox(label, options, index, options.__getitem__, placeholder=automatic, **self._kept(name))

        sheets = table.origins[0].sheets if table else tuple(filter(None, [now.sheet]))
        if sheets:
            select("sheet", "Sheet", {name: name for name in sheets}, used.sheet)
        else:
            select("encoding", "Encoding", {name: name for name in ("utf-8", "utf-16", *CODE_PAGES)}, used.encoding)
            select("separator", "Separator", SEPARATORS, used.separator)
        select("decimal", "Decimal mark", _MARKS, decimal or None)
        st.number_input(
            "Header row",
            min_value=0,
            value=self.start.header_row,
            placeholder=f"Automatic: {used.header_row}" if used.header_row else "Automatic",
            help="The row of column names. 0 if there is none.",
            **self._kept("header_row"),
        )
        st.checkbox("Rows that look like totals are applicants", self.start.keep_totals, **self._kept("keep_totals"))
        if table and preview:
            first_rows = pd.DataFrame(zip(*(as_text(column[:5]).to_pylist() for column in table.columns), strict=True))
            first_rows.columns, first_rows.index = show.unique(table.names), table.row_numbers[:5]
            show.table(first_rows, hide_index=False)

    def _kept(self, name: str) -> dict[str, Any]:
        return visit.kept(f"{self._prefix}-{name}")
