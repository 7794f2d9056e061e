"""Uploading a file, and seeing and changing how it is read."""

from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any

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
from iaa.ui import show, visit
from iaa.words import about_files

_ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16"} | {name: f"{name} ({use})" for name, use in CODE_PAGES.items()}
_MARKS = {".": "point (1,234.5)", ",": "comma (1.234,5)"}
_DATES = {True: "day first (31/01/2026)", False: "month first (01/31/2026)"}
_ROW_OPTIONS = ("skip_rows", "keep_rows")
_PREVIEWED = 3  # rows at each end


@cache
def sample(name: str) -> Source:
    return Source.from_path(paths.sample(name))


def upload(slot: str, label: str, hint: str | None = None) -> Source | None:
    """The file is kept with the visit, as an uploader loses it on a change of page. Any name will do."""
    this = visit.current()
    key = f"upload-{slot}"

    def keep() -> None:
        this.forget_results()
        this.notice = None
        this.uploads.pop(slot, None)
        if file := st.session_state.get(key):
            this.uploads[slot] = Source(file.name, file.getvalue())

    shown = st.file_uploader(label, key=key, on_change=keep, help=hint)
    source = this.uploads.get(slot)
    if source and not shown:
        st.button(f"Remove {show.literal(source.name)}", key=f"remove-{slot}", on_click=keep, icon=":material/close:")
    return source


@dataclass
class _RowOwners:
    """Row numbers hold for one file only. These are the digests of the files that they were given for."""

    restored: dict[tuple[str, int], str] = field(default_factory=dict)  # by slot and edition
    in_use: dict[str, str] = field(default_factory=dict)  # by slot


class Reader:
    """One file's reading options. They are known before their widgets are drawn."""

    def __init__(self, slot: str, source: Source, start: Reading | None = None) -> None:
        this = visit.current()
        self.slot = slot
        self.source = source
        self.start = start or Reading()
        self.table: Table | None = None
        self.role = "" if slot == "applicants" else f"{slot}_"
        self._prefix = f"read-{slot}-{source.name}-{this.edition if start else ''}"
        if start and this.own(_RowOwners).restored.setdefault((slot, this.edition), source.digest) != source.digest:
            self.start = start.for_another_file()

    @property
    def reading(self) -> Reading:
        chosen = {}
        for option in fields(Reading):
            if option.name in _ROW_OPTIONS:
                with suppress(InputError):  # `read` says what is wrong
                    chosen[option.name] = self._rows(option.name)
            else:
                chosen[option.name] = st.session_state.get(self._key(option.name), getattr(self.start, option.name))
        return Reading(**chosen)  # type: ignore[arg-type]

    def read(self) -> Table:
        self._check_rows()
        reading = self.reading
        key = (self.source.name, self.source.digest, reading)
        self.table = visit.current().remember(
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
                show.sentences(f"{self.source.name}: {about_files.how_read(self.table.origins[0])}.", small=True)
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
            self._select("sheet", "Sheet", {name: name for name in (*sheets, now.sheet) if name}, used.sheet)
        if not table or used.encoding or now.encoding:
            self._select("encoding", "Encoding", _ENCODINGS, used.encoding)
        if not table or used.separator or now.separator:
            self._select("separator", "Separator", SEPARATORS, used.separator)
        mark = visit.current().remember(f"mark-{self.slot}", table, lambda: decimal_mark(table)) if table else None
        self._select("decimal", "Decimal mark", _MARKS, mark)
        if now.day_first is not None:
            self._select("day_first", "Dates", _DATES, None)
        if not table or used.header_row is not None or now.header_row is not None:
            st.number_input(
                "Header row",
                min_value=0,
                value=self.start.header_row,
                placeholder=f"Automatic: {used.header_row}" if used.header_row else "Automatic",
                help="The row of column names. 0 if there is none.",
                **self._kept("header_row"),
            )

    def _row_controls(self) -> None:
        hint = "By their numbers in a spreadsheet."
        start = self.start
        st.text_input(
            "Rows to skip",
            _typed(start.skip_rows),
            placeholder="Such as 2, 40-42",
            help=hint,
            **self._kept("skip_rows"),
        )
        now = self.reading
        skips_by_itself = self.role != "rule_" and not (self.table and self.table.origins[0].typed)
        if skips_by_itself or now.keep_rows or now.keep_totals:
            hint = f"Rows that were skipped but belong to the table. {hint}"
            st.text_input(
                "Rows to keep", _typed(start.keep_rows), placeholder="None", help=hint, **self._kept("keep_rows")
            )
            st.checkbox("Keep all rows that look like totals", start.keep_totals, **self._kept("keep_totals"))

    def _answers(self, rows: tuple[int, ...]) -> None:
        def answer(option: str, row: int) -> None:
            st.session_state[self._key(option)] = _typed((*getattr(self.reading, option), row))

        for row in rows:
            with st.container(horizontal=True):
                st.button(f"Skip row {row}", on_click=answer, args=("skip_rows", row))
                st.button(f"Row {row} is an applicant", on_click=answer, args=("keep_rows", row))

    def _select(self, option: str, label: str, names: dict[Any, str], detected: str | None) -> None:
        value = getattr(self.start, option)
        if value is not None:
            names = {value: value} | names
        automatic = f"Automatic: {names.get(detected, detected)}" if detected else "Not chosen"
        index = None if value is None else list(names).index(value)
        st.selectbox(label, names, index, names.__getitem__, placeholder=automatic, **self._kept(option))

    def _check_rows(self) -> None:
        this = visit.current()
        in_use = this.own(_RowOwners).in_use
        rows = [*self._rows("skip_rows"), *self._rows("keep_rows")]
        if self.slot in this.uploads and in_use.pop(self.slot, self.source.digest) != self.source.digest and not rows:
            this.tell("The rows that you skipped or kept by number were those of the previous file. Check them anew.")
        if self.slot in this.uploads and rows:
            in_use[self.slot] = self.source.digest

    def _rows(self, option: str) -> tuple[int, ...]:
        try:
            return parse_rows(st.session_state.get(self._key(option), _typed(getattr(self.start, option))))
        except InputError as error:
            raise InputError(str(error), setting=self.role + option.removesuffix("s")) from None

    def _key(self, option: str) -> str:
        return f"{self._prefix}-{option}-{self.source.digest if option in _ROW_OPTIONS else ''}"

    def _kept(self, option: str) -> dict[str, Any]:
        return visit.kept(self._key(option))


def _typed(rows: tuple[int, ...]) -> str:
    return listing(sorted(rows), "", len(rows))


def _preview(table: Table) -> None:
    """Both ends, as that is where titles and totals are."""
    every = range(len(table))
    rows = sorted({*every[:_PREVIEWED], *every[-_PREVIEWED:]})
    cells = [as_text(column.take(rows)).to_pylist() for column in table.columns]
    index = pd.Index(table.row_numbers[rows], name="Row")
    show.table(pd.DataFrame(zip(*cells, strict=True), index, show.unique(table.names)), hide_index=False)
