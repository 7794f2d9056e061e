"""A rule as a table to type in, for one list or for programs."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.intake.rules.read import LABEL, OWN_COLUMNS, PROGRAM, UNFILLED_TO, alternatives
from iaa.output.compare.rule_files import header, rule_cells
from iaa.reading.spelling import text_key
from iaa.reading.table import Table
from iaa.settings.rules import EITHER, Kind, Rule
from iaa.ui import show

Cells = dict[str, list[str]]  # by header, as a rule's file has them

_OWN_COLUMNS = {
    LABEL: ("Label", "A name for the row."),
    Kind.POINTS: ("Points", "Such as 15 or -2.5. They are added before any seats are given."),
    Kind.SEATS: ("Seats", "A count, a per cent of all seats such as 25%, or “at least 25%”, which rounds up."),
    Kind.RUNNING_SHARE: ("Running share", "A per cent. There may be one or two rows."),
    UNFILLED_TO: ("Unfilled to", "The rows that get its unfilled seats: second|third. (nobody) leaves them empty."),
    PROGRAM: ("Program", "The programs that the row is for: 101|102. None means all."),
}
_WHOM = "Whom the row covers. Pick or type values: several for either, none for anyone."


@dataclass
class Grid:
    rule: Rule | None  # the last good one
    cells: Cells
    is_refused: bool = False
    key: str = ""
    # Streamlit keeps the edits apart from the table that it was opened on, so that table must stay as it is.
    _opened_on: pd.DataFrame | None = None
    _opened_for: Hashable = None

    @classmethod
    def of(cls, rule: Rule | None) -> "Grid":
        return cls(rule, rule_cells(rule) if rule else {LABEL: [""]})

    def whom(self, columns: Sequence[str]) -> list[str]:
        """The headers for these columns of the applicants, and for any others that the rule names."""
        named = [name for name, cells in self.cells.items() if any(cells) and name not in (*OWN_COLUMNS, PROGRAM)]
        return list(dict.fromkeys([*map(header, columns), *named]))

    def draw(self, choices: Cells, amounts: Sequence[str]) -> bool:
        """`choices` are the values to pick from under each of `whom`. Returns whether a cell has been edited."""
        in_use = [name for name in (*Kind, UNFILLED_TO, PROGRAM) if any(self.cells.get(name, ()))]
        amounts = list(dict.fromkeys(map(str, [*amounts, *in_use])))
        if self._opened_for != (layout := repr((choices, sorted(amounts)))) or self.key not in st.session_state:
            self.key = f"rule-editor-{uuid4().hex}"
            self._opened_for = layout
            self._opened_on = _as_frame(self.cells, choices, amounts)
            self.cells = _as_cells(self._opened_on)
        columns: dict[str, Any] = {
            str(name): st.column_config.TextColumn(title, help=hint) for name, (title, hint) in _OWN_COLUMNS.items()
        }
        for name, values in choices.items():
            columns[name] = st.column_config.MultiselectColumn(options=values, accept_new_options=True, help=_WHOM)
        size = show.table_size(len(self.cells[LABEL]))
        options: dict[str, Any] = {"num_rows": "dynamic", "hide_index": True, "placeholder": "", **size}
        before = self.cells
        self.cells = _as_cells(st.data_editor(self._opened_on, column_config=columns, key=self.key, **options))
        return self.cells != before

    def table(self) -> Table:
        columns = [pa.chunked_array([column], pa.string()) for column in self.cells.values()]
        return Table(list(self.cells), columns, np.arange(len(self.cells[LABEL])) + 1)


def _as_frame(cells: Cells, choices: Cells, amounts: list[str]) -> pd.DataFrame:
    """The first amount follows the label, so that a narrow window shows it."""
    blank = [""] * len(cells[LABEL])
    columns = {name: pd.Series(cells.get(name, blank), dtype="string") for name in (LABEL, *amounts)}
    for name, values in choices.items():
        known = set(map(text_key, values))
        picked = [alternatives(cell, known) if cell else [] for cell in cells.get(name, blank)]
        columns[name] = pd.Series(picked, dtype=object)
    return pd.DataFrame(columns)[[LABEL, amounts[0], *choices, *amounts[1:]]]


def _as_cells(frame: pd.DataFrame) -> Cells:
    def text(cell: Any) -> str:
        if isinstance(cell, list | tuple | np.ndarray):
            return EITHER.join(cell)
        return "" if pd.isna(cell) else cell

    return {name: list(map(text, frame[name])) for name in frame.columns}
