"""A table in HTML. Student systems export these, often under the name of a workbook."""

import csv
import io
import re
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser

import webencodings

from iaa.errors import InputError, Note
from iaa.reading.encoding import to_utf8
from iaa.reading.formats.delimited import split
from iaa.reading.formats.separators import Splitter
from iaa.reading.grid import Grid, Row
from iaa.reading.limits import MAX_COLUMNS, check_shape, check_size
from iaa.reading.spelling import raised
from iaa.settings.reading import Reading

_START = re.compile(
    rb"(?is)\W*?(<\?xml[^>]*>\s*|<!--.*?-->\s*)?<(!doctype html|html|head|meta|body|style|div|table)[\s>]"
)
_CHARSET = re.compile(rb"(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*[\"']?([\w:.-]+)")


def recognises(data: bytes) -> bool:
    return bool(_START.match(data[:4096].replace(b"\0", b"")))  # UTF-16 has zeros between the letters


def read(data: bytes, reading: Reading) -> Grid:
    text = to_utf8(data, reading.encoding, _declared_code_page(data))
    parser = _Tables(stored=len(data))
    try:
        parser.feed(text.utf8.decode())
        parser.close()
    except AssertionError:  # the parser's way to refuse a broken declaration
        raise InputError("The file is a damaged web page.", "Export it again.") from None
    tables = [table for table in parser.tables if table.rows]
    if not tables:
        raise InputError("The file is a web page with no table.", "Open it in a spreadsheet and save it as CSV.")
    out = io.StringIO()
    longest = max(tables, key=lambda table: len(table.rows))
    csv.writer(out).writerows(longest.rows)
    used = replace(reading, encoding=text.encoding, separator=None, sheet=None)
    grid = split(out.getvalue().encode(), Splitter(","), used)
    notes = [*text.notes, *grid.notes]
    if len(tables) > 1:
        notes.append(Note(f"The web page has {len(tables):,} tables, and only the longest was read.", warning=True))
    return replace(grid, kind="a web page", notes=tuple(notes), hidden_rows=tuple(longest.hidden_rows))


def _declared_code_page(data: bytes) -> str | None:
    """As a browser understands the name: iso-8859-1 means Windows' code page, which has more letters."""
    label = _CHARSET.search(data[:4096])
    declared = label and webencodings.lookup(label[1].decode())
    return declared.codec_info.name if declared and not declared.name.startswith(("utf", "x-user", "repl")) else None


@dataclass
class _Cell:
    across: int
    down: int
    pieces: list[str] = field(default_factory=list)


class _Table:
    """As in a workbook, a cell that spans rows belongs to each of them."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.hidden_rows: list[int] = []
        self.hides_row = False  # the one that is open
        self.cells: list[_Cell] = []  # of the row that is open
        self._hanging: dict[int, tuple[str, int]] = {}  # by column: a text, and the last row that it reaches

    def end_row(self) -> Row:
        if not self.cells:
            return []
        number = len(self.rows)
        filled = {column: text for column, (text, last) in self._hanging.items() if last >= number}
        if self.hides_row:
            self.hidden_rows.append(number + 1)
        column = 0
        for cell in self.cells:
            while column in filled:
                column += 1
            filled[column] = " ".join("".join(cell.pieces).split())
            self._hanging[column] = (filled[column], number + cell.down - 1)
            column += cell.across
            check_shape(columns=column)
        self.cells = []
        self.rows.append([filled.get(index, "") for index in range(max(column, max(filled) + 1))])
        return self.rows[-1]


class _Tables(HTMLParser):
    def __init__(self, stored: int) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []  # tables nest
        self._stored = stored
        self._size = 0
        self._is_raised = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif tag == "tr" and self._open:
            self._end_row()
            style = dict(attrs).get("style") or ""
            self._open[-1].hides_row = "hidden" in dict(attrs) or bool(re.search(r"(?i)display\s*:\s*none", style))
        elif tag in ("td", "th") and self._open:
            spans = dict(attrs)
            self._open[-1].cells.append(_Cell(min(_span(spans, "colspan"), MAX_COLUMNS), _span(spans, "rowspan")))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        if tag in ("sup", "td", "th"):
            self._is_raised = tag == "sup"

    def handle_endtag(self, tag: str) -> None:
        if tag == "sup":
            self._is_raised = False
        if tag in ("tr", "table") and self._open:
            self._end_row()
            if tag == "table":
                self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1].cells and self.cdata_elem is None:  # not a script or a style
            self._open[-1].cells[-1].pieces.append(raised(data) if self._is_raised else data)

    def close(self) -> None:
        super().close()
        if self._open:
            raise InputError("The web page is cut short: its table does not end.", "Export it again.")

    def _end_row(self) -> None:
        self._size += sum(len(cell) + 8 for cell in self._open[-1].end_row())
        check_size(self._size, self._stored)


def _span(attributes: dict[str, str | None], name: str) -> int:
    digits = re.match(r"[1-9][0-9]{0,6}", attributes.get(name) or "")
    return int(digits[0]) if digits else 1
