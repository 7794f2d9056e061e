"""What a sheet shows that its cells' values do not: hidden rows, errors, and raised footnote marks."""

import io
import re
import zipfile
from dataclasses import dataclass, field
from itertools import pairwise, product
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from xlsxwriter.utility import xl_cell_to_rowcol

from iaa.reading.limits import MAX_COLUMNS, check_shape
from iaa.reading.spelling import FOOTNOTE_MARK, raised

Cell = tuple[int, int]  # its row counted from 1, and its column from 0

# Parsing is slow, so a sheet is first searched for any sign of these.
_IN_XLSX = (b'hidden="1"', b'hidden="true"', b'ht="0"', b't="e"', b"superscript")
_IN_ODS = (b'visibility="collapse"', b'visibility="filter"', b">#", b">Err:", b"text-position")
_ODS_ERROR = re.compile(r"#\S+|Err:\d+")
_TABLE, _STYLE, _TEXT = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "style", "text"))


@dataclass
class Marks:
    hidden_rows: list[int] = field(default_factory=list)
    errors: dict[Cell, str] = field(default_factory=dict)
    footnoted: dict[Cell, str] = field(default_factory=dict)  # the whole text, such as 8¹


def read_marks(data: bytes, sheet: str) -> Marks:
    if not data.startswith(b"PK"):
        return _of_xls(data, sheet)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _of_ods(archive.read("content.xml"), sheet)
        return _of_xlsx(archive, sheet)


def _of_xlsx(archive: zipfile.ZipFile, name: str) -> Marks:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    entry = next(sheet for sheet in sheets if sheet.get("name") == name)
    link_id = next(value for key, value in entry.items() if key.endswith("}id"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == link_id)
    xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    shared = _footnoted_strings(archive)
    marks = Marks()
    if not shared and not any(sign in xml for sign in _IN_XLSX):
        return marks
    number = 0
    for _, row in ElementTree.iterparse(io.BytesIO(xml)):
        if not row.tag.endswith("}row"):
            continue
        number = int(row.get("r", number + 1))
        if row.get("hidden") in ("1", "true") or row.get("ht") == "0":
            marks.hidden_rows.append(number)
        for position, cell in enumerate(row):
            kind = cell.get("t")
            value = cell.findtext("{*}v", "")
            if kind == "e":
                marks.errors[number, _column(cell, position)] = value
            elif kind == "s" and value in shared:
                marks.footnoted[number, _column(cell, position)] = shared[value]
            elif kind == "inlineStr" and (text := _xlsx_footnoted(cell)):
                marks.footnoted[number, _column(cell, position)] = text
        row.clear()
    return marks


def _column(cell: Element, position: int) -> int:
    return int(xl_cell_to_rowcol(cell.attrib["r"])[1]) if "r" in cell.attrib else position


def _footnoted_strings(archive: zipfile.ZipFile) -> dict[str, str]:
    """By their numbers among the strings that cells share."""
    xml = archive.read("xl/sharedStrings.xml") if "xl/sharedStrings.xml" in archive.namelist() else b""
    if b"superscript" not in xml:
        return {}
    texts = map(_xlsx_footnoted, ElementTree.fromstring(xml))
    return {str(number): text for number, text in enumerate(texts) if text}


def _xlsx_footnoted(element: Element) -> str:
    runs = element.iterfind(".//{*}r")
    raising = ".//{*}vertAlign[@val='superscript']"
    return _footnoted([(run.findtext("{*}t", ""), run.find(raising) is not None) for run in runs])


def _footnoted(runs: list[tuple[str, bool]]) -> str:
    """From pieces of text, and whether each is raised. Empty unless a raised digit follows a figure."""
    text = "".join(raised(piece) if is_raised else piece for piece, is_raised in runs)
    return text if FOOTNOTE_MARK.search(text) else ""


def _of_ods(xml: bytes, name: str) -> Marks:
    marks = Marks()
    if not any(sign in xml for sign in _IN_ODS):
        return marks
    root = ElementTree.fromstring(xml)
    raising = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(re.match("super|[1-9]", part.get(f"{_STYLE}text-position", "")) for part in style)
    }
    sheet = next(table for table in root.iter(f"{_TABLE}table") if table.get(f"{_TABLE}name") == name)
    rows = range(1, 1)
    for row in sheet.iter(f"{_TABLE}table-row"):
        rows = range(rows.stop, rows.stop + int(row.get(f"{_TABLE}number-rows-repeated", 1)))
        check_shape(rows=rows.stop)
        if row.get(f"{_TABLE}visibility") in ("collapse", "filter"):
            marks.hidden_rows += rows
        columns = range(0)
        for cell in row:
            columns = range(columns.stop, columns.stop + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
            shown = cell.findtext("{*}p", "")
            if f"{_TABLE}formula" in cell.attrib and _ODS_ERROR.fullmatch(shown) and shown.strip("#"):
                marks.errors |= dict.fromkeys(product(rows, columns[:MAX_COLUMNS]), shown)
            elif raising and (spans := cell.findall("{*}p/{*}span")):
                runs = [(shown, False)]
                for span in spans:
                    runs += [(span.text or "", span.get(f"{_TEXT}style-name") in raising), (span.tail or "", False)]
                if text := _footnoted(runs):
                    marks.footnoted |= dict.fromkeys(product(rows, columns[:MAX_COLUMNS]), text)
    return marks


def _of_xls(data: bytes, name: str) -> Marks:
    import xlrd  # few files need it

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, on_demand=True, logfile=io.StringIO())
    sheet = book.sheet_by_name(name)
    marks = Marks(sorted(row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden))
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                marks.errors[row + 1, column] = xlrd.error_text_from_code[sheet.cell_value(row, column)]
    for (row, column), fonts in sheet.rich_text_runlist_map.items():  # each font holds from an offset on
        whole = str(sheet.cell_value(row, column))
        starts = [0, *(start for start, _ in fonts)]
        pieces = [whole[start:end] for start, end in pairwise([*starts, len(whole)])]
        are_raised = [False, *(book.font_list[font].escapement == 1 for _, font in fonts)]
        if text := _footnoted(list(zip(pieces, are_raised, strict=True))):
            marks.footnoted[row + 1, column] = text
    return marks
