"""What a workbook knows beside its cells' text: hidden rows, typed numbers, errors and raised figures."""

import io
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from iaa import InputError
from iaa.intake.withdrawals import read_withdrawals
from iaa.reading.read import read_table
from iaa.settings.reading import Reading
from tests.reading.files import HEADER, PEOPLE, ROWS, people, text, workbook, zipped
from tests.support import design, notes, source

TABLE = [["Results"], HEADER, *ROWS]


def edited(data, part, edit):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return zipped(files | {part: edit(files[part].decode())})


def hiding(kind, hidden):
    out = io.BytesIO()
    if kind == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(workbook({"Cover": [["Cover"]], "All": TABLE})))
        for number in hidden:
            book["All"].row_dimensions[number].hidden = True
    elif kind == "xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("All")
        for r, row in enumerate(TABLE):
            sheet.row(r).hidden = r + 1 in hidden
            for c, cell in enumerate(row):
                sheet.write(r, c, cell)
    elif kind == "ods":

        def hide(xml):
            start, *rows = xml.split("<table:table-row")
            marks = [' table:visibility="filter"' if n + 1 in hidden else "" for n in range(len(rows))]
            return start + "".join(f"<table:table-row{mark}{row}" for mark, row in zip(marks, rows, strict=True))

        return edited(workbook({"All": TABLE}, "ods"), "content.xml", hide)
    else:
        styles = ["display: none" if n + 1 in hidden else "" for n in range(len(TABLE))]
        cells = ["".join(f"<td>{cell}" for cell in row) for row in TABLE]
        return "<table>" + "".join(map("<tr style='{}'>{}".format, styles, cells)) + "</table>"
    book.save(out)
    return out.getvalue()


def scored(cells, kind="xlsx"):
    return workbook({"S": [["id", "score", "group"], *([f"p{n}", cell, "a"] for n, cell in enumerate(cells))]}, kind)


def scores(content, **options):
    return [score for _, score, _ in people(content, **options)]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "html"])
def test_hidden_rows_are_named_or_skipped(kind):
    content = hiding(kind, (3, 6))
    [note] = [note for note in design(content).applicants.notes if note.setting == "skip_hidden"]
    assert (list(note.items), note.warning) == ([3, 6], True)
    assert people(content, reading=Reading(skip_hidden=True)) == [PEOPLE[n] for n in (1, 2, 4, 5)]


def test_hidden_rows_of_other_files():
    content = source(hiding("xlsx", (4, 5, 6, 7, 8)))
    assert len(read_table(content, Reading(skip_hidden=True), "rule_")) == 1
    applicants = design(text()).applicants
    nobody = applicants.rows < 0
    assert read_withdrawals(content, applicants, nobody).origin.hidden_rows == (4, 5, 6, 7, 8)
    assert read_withdrawals(content, applicants, nobody, skip_hidden=True).people.tolist() == [0]
    assert "no effect: skipping hidden rows" in notes(design(text(), reading=Reading(skip_hidden=True)))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ([6.125, 7.375, "8,5"], [6.125, 7.375, 8.5]),
        ([6.125, 7.5, "8,5"], [6.125, 7.5, 8.5]),
        ([6.125, "1.234", "1.000,5"], [6.125, 1234, 1000.5]),
    ],
)
def test_a_typed_number_is_never_guessed_at(cells, values):
    assert scores(scored(cells)) == values


def test_typed_numbers_do_not_settle_text_without_a_word():
    with pytest.raises(InputError, match="7,125 may be 7125"):
        design(scored([6.125, "7,125"]))
    assert "comma was read as marking thousands: 7,125" in notes(design(scored([6.5, "7,125"])))
    assert scores(scored([6.5, "7,125"]), reading=Reading(decimal=",")) == [6.5, 7.125]


def test_an_error_that_stores_a_zero_is_no_score():
    def spoil(xml):
        xml = xml.replace('office:value="77"', 'office:value="0" table:formula="of:=NA()"')
        return xml.replace(">77<", ">#N/A<")

    content = edited(scored([5, 77, 0], "ods"), "content.xml", spoil)
    assert scores(content) == [5, 0]
    [note] = [note for note in design(content).applicants.notes if note.correction]
    assert note.items == ["B3 (#N/A)"]


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}], ids=["shared", "inline"])
def test_a_raised_figure_is_no_digit(options):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["id", "score", "group"], ["x", "62", "a"], ["y", "", "a"]]):
            sheet.write_row(number, 1, row)
        sheet.write_rich_string(2, 2, "6", book.add_format({"font_script": 1}), "2")
    assert people(out.getvalue()) == [("x", 62, "a")]
    assert "“6²”" in notes(design(out.getvalue()))


def test_a_raised_figure_in_ods():
    def spoil(xml):
        style = '<s:style xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0" s:name="up">'
        style += '<s:text-properties s:text-position="super 58%"/></s:style>'
        xml = xml.replace("<office:automatic-styles/>", f"<office:automatic-styles>{style}</office:automatic-styles>")
        return xml.replace(">77<", '>7<text:span text:style-name="up">7</text:span><')

    assert scores(edited(scored([5, "77"], "ods"), "content.xml", spoil)) == [5]


def test_a_raised_figure_and_an_error_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for number, row in enumerate([["group", "score"], ["a", 5], ["a"], ["a"]]):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    sheet.write_rich_text(2, 1, ["7", ("1", xlwt.easyfont("escapement superscript"))])
    sheet.row(3).set_cell_error(1, "#REF!")
    out = io.BytesIO()
    book.save(out)
    assert scores(out.getvalue()) == [5]
    assert "B4 (#REF!)" in notes(design(out.getvalue()))
