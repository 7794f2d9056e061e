import gzip
import io

import openpyxl
import pytest

from iaa import InputError
from iaa.settings.reading import Reading
from tests.reading.files import HEADER, PEOPLE, ROWS, parquet, people, text, workbook, zipped
from tests.support import design, notes

TABLE = [HEADER, *ROWS]
FORMS = {
    "utf-8": text().encode(),
    "utf-8 with a mark": text().encode("utf-8-sig"),
    "utf-16 with a mark": text(separator="\t").encode("utf-16"),
    "utf-16 without a mark": text().encode("utf-16-le"),
    "utf-16 big-endian": text().encode("utf-16-be"),
    "windows-1252": text().encode("cp1252"),
    "semicolons": text(separator=";"),
    "semicolons and decimal commas": text(separator=";").replace(".", ","),
    "tabs": text(separator="\t"),
    "not signs": text(separator="¬").encode("cp1252"),
    "commas in the header only": text([HEADER]) + text(ROWS, ";").replace(".", ","),
    "cells wrapped as formulas": text([HEADER, *([f'="{cell}"' for cell in row] for row in ROWS)]),
    "a web page": "<html><table>" + "".join(f"<tr><td>{text([row], '<td>')}" for row in TABLE) + "</table>",
    "bars": text(separator="|"),
    "a space after each comma": text(separator=", "),
    "a sep= line": "sep=~\n" + text(separator="~"),
    "CRLF": text(end="\r\n"),
    "CR": text(end="\r"),
    "no last line end": text().rstrip(),
    "a separator ending each line": text(end=",\n"),
    "a quoted line break": text().replace("Ana Peña", '"Ana\r\nPeña, ""Anita"""'),
    "gzip": gzip.compress(text().encode()),
    "zip": zipped({"export/a.csv": text(), "__MACOSX/._a.csv": "x"}),
    "xlsx in a zip": zipped({"a.xlsx": workbook({"A": TABLE})}),
    "xlsx": workbook({"A": TABLE}),
    "xlsx with numbers as text": workbook({"A": [list(map(str, row)) for row in TABLE]}),
    "xls": workbook({"A": TABLE}, "xls"),
    "ods": workbook({"A": TABLE}, "ods"),
    "parquet": parquet(),
    "title rows": "Admissions 2026\nPrinted by the registry,,,\n\n" + text(),
    "a two-row header": "Applicant,,Results,\n" + text(),
    "a header over two rows": text([["id", "Applicant", "", "group"], ["", "name", "score", ""], *ROWS]),
    "a units row": text([HEADER, ["", "", "(points)", ""], *ROWS]),
    "empty rows": text([HEADER, [], *ROWS[:3], [""] * 4, [" "], *ROWS[3:], []]),
    "empty columns": text([["", *row[:2], "", *row[2:]] for row in TABLE]),
    "a nameless column": text([["", *HEADER], *([n, *row] for n, row in enumerate(ROWS))]),
    "a totals row": text([*TABLE, ["Total", "", 3684.5, ""]]),
    "a totals row with no label": text([*TABLE, ["", "", 3684.5, ""]]),
    "subtotals": text([*TABLE[:4], ["North Total", "", 2458.5, ""], *TABLE[4:], ["Total sur", "", 1226, ""]]),
    "a sum under any label": text([*TABLE, ["All applicants", "", 3684.5, ""]]),
    "a block of statistics": text([*TABLE, ["Average", "", 614, ""], ["Max", "", 1090.75, ""], ["Min", "", -12.5, ""]]),
    "a repeated header": text([*TABLE[:3], HEADER, *TABLE[3:]]),
    "a footnote": text([*TABLE, ["Source: the registry"]]),
    "names in another case": text([[" ID", "Name", "S core ", "GROUP"], *ROWS]),
    "an untidy xlsx": workbook(
        {"A": [["Admissions"], [], *([None, *r] for r in TABLE), [None, "Total", None, 3684.5]]}
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_gives_the_same_applicants(form):
    assert people(FORMS[form]) == PEOPLE


@pytest.mark.parametrize(
    ("encoding", "groups"),
    [
        ("cp1251", ["город", "сельская местность"]),
        ("cp1250", ["województwo łódzkie", "świętokrzyskie"]),
        ("cp1253", ["Αθήνα", "Θεσσαλονίκη"]),
    ],
)
def test_other_code_pages(encoding, groups):
    data = text([["score", "group"], *([n, groups[n % 2]] for n in range(8))]).encode(encoding)
    assert {group for *_, group in people(data)} == set(groups)
    assert encoding in notes(design(data))


def test_skipped_rows_are_named_by_their_numbers_in_the_file():
    told = notes(design("Title\n\n" + text([HEADER, ["", "", "(points)", ""], *ROWS, ["Total", "", 1, ""]])))
    assert told.splitlines() == [
        "Skipped 1 row above the header: row 1.",
        "Skipped 1 row of units: row 4.",
        "Skipped 1 row of totals: row 11.",
    ]


def test_a_last_score_that_happens_to_be_the_sum_is_an_applicant():
    assert len(people("score,group\n1,a\n2,a\n3,a\n6,\n")) == 4


def test_a_person_called_like_a_total_is_an_applicant():
    rows = [["name", "score", "group"], ["Total Díaz", 5, "a"], ["Lee", 4, "a"], ["Sum", 3, "b"], ["Mean", 2, "b"]]
    assert len(people(text([*rows, ["Max", 1, ""]]))) == 5


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_the_first_sheet_with_a_table_is_read_unless_one_is_chosen(kind):
    book = workbook({"Read me": [["About this file"]], "2026": TABLE[:4], "2025": TABLE}, kind)
    assert people(book) == PEOPLE[:3]
    assert "Read the sheet “2026”" in notes(design(book))
    assert people(book, reading=Reading(sheet="2025")) == PEOPLE
    with pytest.raises(InputError, match="Choose from: Read me, 2026, 2025"):
        people(book, reading=Reading(sheet="2024"))


@pytest.mark.parametrize(
    ("content", "reading"),
    [
        (text().encode("mac-roman"), Reading(encoding="mac-roman")),
        (text(separator="~"), Reading(separator="~")),
        (text([["a", "b", "c", "d"], ["x", "y", 1, "sur"], *TABLE]), Reading(header_row=3)),
    ],
)
def test_detection_can_be_overridden(content, reading):
    assert people(content, reading=reading) == PEOPLE


def test_a_file_with_no_header():
    options = {"score": "Column 3", "by": ["Column 4"], "id": "Column 1", "reading": Reading(header_row=0)}
    assert people(text(ROWS), **options) == PEOPLE


def test_a_totals_row_can_be_kept():
    assert len(people(FORMS["a totals row"], reading=Reading(keep_totals=True))) == 7


def test_cells_with_errors_are_named():
    book = workbook({"Notes": [["#REF!"]], "A": [*TABLE, ["013", "Al", "#DIV/0!", "#N/A"]]})
    assert "2 cells with an error, read as blank: C8 (#DIV/0!), D8 (#N/A)." in notes(design(book))


def test_a_cell_merged_down_a_column_belongs_to_each_row():
    book = openpyxl.load_workbook(io.BytesIO(workbook({"A": [[], *([None, *row] for row in TABLE)]})))
    book.active.merge_cells("E3:E4")
    book.active.merge_cells("E5:E6")
    book.save(out := io.BytesIO())
    assert people(out.getvalue()) == PEOPLE
