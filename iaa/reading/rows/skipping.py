"""Which rows under the header belong to the table. Every row that is left out is named, unless it is empty."""

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.errors import SINCE_1_1, SINCE_1_2, InputError, Note, counted, listing
from iaa.reading.grid import Grid
from iaa.reading.rows import layout, statistics
from iaa.reading.rows.cells import cells_of, label_of


def rows_to_keep(grid: Grid, role: str) -> tuple[Bools, list[Note]]:
    """Only applicants are judged by shape. In other tables a row with blanks is ordinary, and in a rule any row is."""
    rows = _Rows(grid)
    if not grid.typed:
        rows.keep[layout.empty_rows(grid.columns)] = False
    rows.skip_chosen()
    if grid.reading.skip_hidden:
        hidden = np.flatnonzero(np.isin(grid.row_numbers, grid.hidden_rows))
        rows.skip("that the sheet hides or filters out", hidden.tolist())
    if grid.typed or role == "rule_":
        return rows.keep, rows.notes
    rows.skip("of units", layout.units(grid))
    rows.skip("repeating the header", layout.repeated_headers(grid))
    rows.skip("of page titles and numbers", layout.page_titles(grid, rows.left()), correction=SINCE_1_1)
    if grid.reading.keep_totals:
        return rows.keep, rows.notes
    rows.skip("of footnotes", layout.footnotes(grid.columns, rows.left()))
    found = statistics.totals(grid.columns, rows.left(), only_plain=bool(role))
    rows.skip("of totals", found)
    if not role:
        rows.skip_statistics(among_totals=bool(found))
    rows.skip("of headings or notices", layout.headings(grid.columns, rows.left()), SINCE_1_2, labelled=True)
    return rows.keep, rows.notes


class _Rows:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.keep = np.ones(len(grid.row_numbers), dtype=bool)
        self.notes: list[Note] = []
        self._wanted = set(self._chosen(grid.reading.keep_rows, "keep_row"))
        if titles := list(grid.header.titles):
            self.notes.append(Note(f"Skipped {counted(len(titles), 'row')} above the header", titles))

    def left(self) -> Ints:
        return np.flatnonzero(self.keep)

    def skip(self, what: str, rows: list[int], correction: str = "", labelled: bool = False) -> None:
        rows = [row for row in rows if self.keep[row] and row not in self._wanted]
        if rows:
            self.keep[rows] = False
            named = [self._with_label(row) for row in rows] if labelled else self.grid.row_numbers[rows].tolist()
            self.notes.append(Note(f"Skipped {counted(len(rows), 'row')} {what}", named, correction=correction))

    def skip_chosen(self) -> None:
        header = self.grid.header
        if both := sorted(set(self.grid.reading.skip_rows) & set(self.grid.reading.keep_rows)):
            raise InputError(f"You both skip and keep {listing(both)}.", "Choose one.", setting="skip_row")
        asked = tuple(number for number in self.grid.reading.skip_rows if number not in header.titles)
        self.skip("as you asked", self._chosen(asked, "skip_row"), labelled=not self.grid.typed)

    def skip_statistics(self, among_totals: bool) -> None:
        found = statistics.summary_rows(self.grid.columns, self.left(), among_totals)
        self.skip("of statistics or maximum marks", found, correction=SINCE_1_1, labelled=True)
        namesakes = [self._with_label(row) for row in statistics.namesakes(self.grid.columns, self.left())]
        if namesakes:
            text = "Called like a statistic, but read as an applicant, as the numbers are not that statistic"
            self.notes.append(Note(text, namesakes, correction=SINCE_1_1))

    def _chosen(self, numbers: tuple[int, ...], setting: str) -> list[int]:
        if not numbers:
            return []
        known = self.grid.row_numbers
        # A range may well take in empty rows, which some formats leave out.
        last = int(known[-1]) if len(known) else 0
        if absent := [number for number in numbers if not self.grid.header.row < number <= last]:
            raise InputError(
                f"The table under the header has no {listing(absent)}.",
                "Count rows as a spreadsheet shows them.",
                setting=setting,
            )
        return np.flatnonzero(np.isin(known, numbers)).tolist()

    def _with_label(self, row: int) -> str:
        label = label_of(cells_of(self.grid.columns, row))
        number = self.grid.row_numbers[row]
        return f"{number} (“{label[:40]}”)" if label else str(number)
