"""Uploading a file, and seeing and changing how it is read."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from iaa import paths
from iaa.errors import InputError, listing
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.reading.code_pages import CODE_PAGES
from iaa.reading.numbers import decimal_mark
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Table, as_text
from iaa.settings.reading import SEPARATORS, Reading, parse_rows
from iaa.ui import bind, show, visit

_ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16"} | {name: f"{name} ({use})" for name, use in CODE_PAGES.items()}
_MARKS = {".": "point (1,234.5)", ",": "comma (1.234,5)"}
_DATES = {True: "day first (31/01/2026)", False: "month first (01/31/2026)"}
_LARGE = ("applicants", "join", "applications", "programs")  # all results are made from the files in these slots
_PREVIEWED = 3  # rows at each end


@cache
def sample(name: str) -> Source:
    return Source.from_path(paths.sample(name))


class _Discarded(Counter[str]):
    """How often each slot has been emptied for the visitor."""


class _Filled(set[str]):
    """The slots whose uploader showed a file when it was last drawn."""


def discard(slot: str) -> None:
    this = visit.current()
    this.uploads.pop(slot, None)
    this.state(_Discarded)[slot] += 1


def upload(
    slot: str, label: str, hint: str | None = None, on_change: Callable[[], None] | None = None
) -> Source | None:
    """The file is kept with the visit, as an uploader loses it on a change of page. Any name will do."""
    this = visit.current()
    key = f"upload-{slot}" + "+" * this.state(_Discarded)[slot]  # only a new key empties an uploader
    filled = this.state(_Filled)
    if slot in filled and slot in this.uploads and not st.session_state.get(key):
        this.state(_Discarded)[slot] += 1  # the browser may still show the file that the uploader has lost
        key += "+"

    def keep() -> None:
        if slot in _LARGE:
            this.forget_results()
        this.notice = None
        this.uploads.pop(slot, None)
        if file := st.session_state.get(key):
            this.uploads[slot] = Source(file.name, file.getvalue())
        if on_change:
            on_change()

    shown = st.file_uploader(label, key=key, on_change=keep, help=hint)
    (filled.add if shown else filled.discard)(slot)
    source = this.uploads.get(slot)
    if source and not shown:
        st.button(f"Remove {show.literal(source.name)}", key=f"remove-{slot}", on_click=keep, icon=":material/close:")
    return source


class Reader:
    """One file, and the options that it is read with."""

    def __init__(self, slot: str, source: Source, role: str | None = None) -> None:
        self.slot = slot
        self.source = source
        self.role = f"{slot}_" if role is None else role  # in front of the setting that an error or a note names
        self.table: Table | None = None
        self._visit = visit.current()
        self._kept = self._visit.file_reading(slot)
        self._follow_file()

    @property
    def reading(self) -> Reading:
        return self._kept.reading

    def _follow_file(self) -> None:
        """Options hold for files of one name, and row numbers for one file only."""
        kept = self._kept
        if kept.name not in (None, self.source.name) and kept.reading != Reading():
            kept.reading = Reading()
            self._visit.tell("With another file, your choices under “How the file is read” no longer apply.")
        if kept.digest not in (None, self.source.digest) and kept.reading != kept.reading.for_another_file():
            kept.reading = kept.reading.for_another_file()
            self._visit.tell("The rows that you skipped or kept were those of the previous file. Check them anew.")
        kept.name = self.source.name
        kept.digest = self.source.digest

    def read(self) -> Table:
        reading = self.reading
        key = (self.source.name, self.source.digest, reading)
        self.table = self._visit.remember(
            f"table-{self.slot}", key, lambda: read_table(self.source, reading, self.role), "Reading the file…"
        )
        return self.table

    def controls(self, preview: bool = True, problem: InputError | None = None) -> None:
        """Where the problem is a question, only what answers it."""
        if isinstance(problem, DoubtfulRows):
            self._answers(problem.rows)
        elif problem and problem.setting == f"{self.role}day_first":
            self._select("day_first", "Dates", _DATES, None)
        elif problem and problem.setting in (f"{self.role}skip_row", f"{self.role}keep_row"):
            self._row_controls()
        else:
            if self.table:
                show.sentences(f"{self.source.name}: {self.table.origins[0].how_read}.", small=True)
            self._format_controls()
            self._row_controls()
        if self.table and preview:
            _preview(self.table)

    def _format_controls(self) -> None:
        """Those that apply to the file's format, and any that is set, so that it can be cleared."""
        table = self.table
        now = self.reading
        used = table.reading if table else Reading()
        sheets = table.origins[0].sheets if table else ()
        if sheets or now.sheet:
            self._select("sheet", "Sheet", {name: name for name in sheets}, used.sheet)
        if not table or used.encoding or now.encoding:
            self._select("encoding", "Encoding", _ENCODINGS, used.encoding)
        if not table or used.separator or now.separator:
            self._select("separator", "Separator", SEPARATORS, used.separator)
        mark = self._visit.remember(f"mark-{self.slot}", table, lambda: decimal_mark(table)) if table else None
        self._select("decimal", "Decimal mark", _MARKS, mark)
        if now.day_first is not None:
            self._select("day_first", "Dates", _DATES, None)
        if not table or used.header_row is not None or now.header_row is not None:
            automatic = f"Automatic: {used.header_row}" if used.header_row else "Automatic"
            hint = "The row of column names. 0 if there is none."
            field = self._field("header_row", "Header row")
            bind.number(field, least=0, whole=True, optional=True, placeholder=automatic, help=hint)

    def _row_controls(self) -> None:
        self._rows_box("skip_rows", "Rows to skip", "By their numbers in a spreadsheet.")
        skips_by_itself = self.role != "rule_" and not (self.table and self.table.origins[0].typed)
        if skips_by_itself or self.reading.keep_rows or self.reading.keep_totals:
            self._rows_box("keep_rows", "Rows to keep", "Rows that were skipped but belong to the table.")
            bind.checkbox(self._field("keep_totals", "Keep all rows that look like totals"))
        if self.reading.skip_hidden or (self.table and self.table.origins[0].hidden_rows):
            bind.checkbox(self._field("skip_hidden", f"Leave out the hidden rows of {self.source.name}"))

    def _rows_box(self, option: str, label: str, hint: str) -> None:
        field = self._field(option, label)
        bind.text(
            field, parse_rows, listing(field.value, "", len(field.value)), placeholder="Such as 2, 40-42", help=hint
        )

    def _answers(self, rows: tuple[int, ...]) -> None:
        def answer(option: str, row: int) -> None:
            self.change(option, tuple(sorted({*getattr(self.reading, option), row})))

        for row in rows:
            with st.container(horizontal=True):
                st.button(f"Skip row {row}", on_click=answer, args=("skip_rows", row))
                st.button(f"Row {row} is an applicant", on_click=answer, args=("keep_rows", row))

    def _select(self, option: str, label: str, names: dict[Any, str], detected: str | None) -> None:
        field = self._field(option, label)
        automatic = f"Automatic: {names.get(detected, detected)}" if detected else "Not chosen"
        choices = names if field.value is None else {None: "Automatic"} | names
        bind.select(field, choices, format_func=lambda value: choices.get(value, value), placeholder=automatic)

    def _field(self, option: str, label: str) -> bind.Field:
        return bind.Field(label, getattr(self.reading, option), partial(self.change, option), self.slot)

    def change(self, option: str, value: Any) -> None:
        self._kept.reading = replace(self.reading, **{option: value})
        self._visit.notice = None


def _preview(table: Table) -> None:
    """Both ends, as that is where titles and totals are."""
    every = range(len(table))
    show_rows(table, sorted({*every[:_PREVIEWED], *every[-_PREVIEWED:]}))


def show_rows(table: Table, rows: list[int]) -> None:
    cells = [as_text(column.take(np.array(rows, int))).to_pylist() for column in table.columns]
    index = pd.Index(table.row_numbers[rows], name="Row")
    show.table(pd.DataFrame(zip(*cells, strict=True), index, show.unique(table.names)), hide_index=False)
