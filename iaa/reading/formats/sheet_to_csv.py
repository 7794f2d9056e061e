"""Run as a script: a workbook on standard input, one of its sheets as CSV on standard output.

The last line out is `About`, as JSON. The reader holds a sheet as a full rectangle, so one far-off cell
or one damaged byte can end the process. That must not be the server's.
"""

import contextlib
import csv
import datetime
import io
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY = 4 * 2**30
_READS_TWO_WAYS = re.compile(r"-?\d{1,3}\.\d{3}")


class About(NamedTuple):
    names: list[str]
    chosen: str | None = None
    first_column: int = 0
    text_decimals: Sequence[str] = ()  # cells such as 1.234 that are text, which the CSV cannot tell from numbers


def as_text(cell: object, decimal: str) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}".replace(".", decimal)
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ")
    return str(cell)


def first_column(sheet: CalamineSheet) -> int:
    return sheet.start[1] if sheet.start else 0


def rows(sheet: CalamineSheet) -> Iterator[list[object]]:
    """A cell that is merged down a column belongs to each of its rows."""
    if not sheet.height:
        return
    merged = defaultdict(list)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        if left == right:
            for number in range(top + 1, min(bottom + 1, top + sheet.height)):
                merged[number].append(left - first_column(sheet))
    above: list[object] = []
    for number, row in enumerate(sheet.iter_rows()):
        cells: list[object] = list(row)
        for column in merged.get(number, ()):
            if 0 <= column < len(above):
                cells[column] = above[column]
        yield cells
        above = cells


def first_table(workbook: CalamineWorkbook, names: list[str]) -> str:
    """The first sheet that is more than a cover page. Measuring one means parsing it."""
    if len(names) == 1:
        return names[0]
    lengths = [sheet.height if sheet.width > 1 else 0 for sheet in map(workbook.get_sheet_by_name, names)]
    return next(name for name, length in zip(names, lengths, strict=True) if 4 * length >= max(lengths))


def main(wanted: str | None, decimal: str, room: int) -> None:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        matches = [first_table(workbook, visible or names)]
    else:
        matches = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if not matches:
        print(json.dumps(About(names)), end="")
        return
    chosen = workbook.get_sheet_by_name(matches[0])
    texts: set[str] = set()
    numbers: set[str] = set()
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="") as out:
        writer = csv.writer(out)
        for row in rows(chosen):
            cells = [as_text(cell, decimal) for cell in row]
            for cell, text in zip(row, cells, strict=True):
                if text[-4:-3] == "." and _READS_TWO_WAYS.fullmatch(text):
                    kind = texts if isinstance(cell, str) else numbers
                    kind.add(text)
            room -= writer.writerow(cells)
            if room < 0:
                break
        out.write(json.dumps(About(names, chosen.name, first_column(chosen), sorted(texts - numbers))))


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError):  # Windows and macOS cannot cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a dump would put applicants on disk
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    main(*json.loads(sys.argv[1]))
