"""Run as a script: a workbook on standard input, one of its sheets as CSV on standard output.

The first line out is JSON: the sheets' names, and the one chosen. The reader holds a sheet as a full
rectangle, so one far-off cell or one damaged byte can end the process. That must not be the server's.
"""

import contextlib
import csv
import datetime
import io
import json
import sys
from collections import defaultdict
from collections.abc import Iterator

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY = 4 * 2**30


def as_text(cell: object, decimal: str) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}".replace(".", decimal)
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ")
    return str(cell)


def rows(sheet: CalamineSheet, decimal: str) -> Iterator[list[str]]:
    """A cell that is merged down a column belongs to each of its rows."""
    ranges = sheet.merged_cell_ranges or []
    merged = defaultdict(list)
    for (top, left), (bottom, right) in ranges:
        for number in range(top + 1, min(bottom + 1, top + sheet.height)) if left == right else ():
            merged[number].append(left - (sheet.start or (0, 0))[1])
    above: list[str] = []
    for number, row in enumerate(sheet.iter_rows()):
        cells = [as_text(cell, decimal) for cell in row]
        for column in merged.get(number, ()):
            if 0 <= column < len(above):
                cells[column] = above[column]
        yield (above := cells)


def first_table(workbook: CalamineWorkbook, names: list[str]) -> str:
    """The first sheet that is more than a cover page. Measuring one means parsing it."""
    if len(names) == 1:
        return names[0]
    lengths = [table.height * (table.width > 1) for table in map(workbook.get_sheet_by_name, names)]
    return next(name for name, length in zip(names, lengths, strict=True) if 4 * length >= max(lengths))


def main(wanted: str | None, decimal: str) -> None:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible] or names
        chosen = workbook.get_sheet_by_name(first_table(workbook, visible))
    else:
        matches = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
        if not matches:
            print(json.dumps([names, None]))
            return
        chosen = workbook.get_sheet_by_name(matches[0])
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="") as out:
        print(json.dumps([names, chosen.name]), file=out)
        if chosen.height:
            csv.writer(out).writerows(rows(chosen, decimal))


if __name__ == "__main__":
    with contextlib.suppress(ImportError, ValueError):  # Windows and macOS cannot cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a dump would put applicants on disk
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    main(*json.loads(sys.argv[1]))
