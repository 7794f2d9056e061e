"""Encodings, separators and web pages."""

import subprocess
import sys

import pytest

from iaa import InputError
from iaa.reading.read import read_table
from iaa.settings.reading import Reading
from tests.reading.files import HEADER, PEOPLE, ROWS, parquet, people, text, workbook
from tests.support import design, notes, source


def with_groups(words, encoding):
    return text([["score", "group"], *enumerate(words * 2)]).encode(encoding)


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1254", ["Kırsal", "Şehir", "Doğu"]),
        ("cp1250", ["Přerov", "Třebíč", "Děčín"]),
        ("cp1250", ["Győr", "Hódmezővásárhely", "Gödöllő"]),
        ("cp1250", ["Đakovo", "Čakovec", "Gospić"]),
        ("cp1252", ["Ñuñoa", "Concepción", "Valparaíso"]),
        ("cp1252", ["Besançon", "Sète", "Nîmes"]),
        ("cp1252", ["Tromsø", "Ålesund", "Bærum"]),
        ("cp1252", ["NICCOLÒ", "FORLÌ", "CANTÙ", "CITTÀ"]),
        ("cp850", ["São Paulo", "Goiânia", "Ceará"]),
        ("cp850", ["München", "Köln", "Gießen"]),
        ("cp866", ["Москва", "село", "город"]),
        ("mac-roman", ["São Paulo", "Goiânia", "Ceará"]),
        ("gbk", ["农村", "城市", "少数民族"]),
        ("cp949", ["서울", "농어촌", "일반"]),
        ("cp932", ["東京", "地方", "その他"]),
    ],
)
def test_a_code_page_is_told_from_a_few_words(encoding, words):
    assert [group for *_, group in people(with_groups(words, encoding))] == words * 2


def test_where_likely_code_pages_disagree_a_word_is_shown_in_each():
    (note,) = design(with_groups(["Peña", "Muñoz"], "cp1252")).applicants.notes
    assert note.warning
    assert "That gives “Peña”. If it should be “Peńa”, choose the encoding cp1250" in str(note)


def test_a_typed_column_is_evidence_of_the_encoding():
    content = "成绩,group\n1,a\n2,b\n".encode("gbk")
    with pytest.raises(InputError, match="has that column if its encoding is gb18030") as raised:
        design(content, score="成绩", reading=Reading(encoding="cp1251"))
    assert raised.value.setting == "encoding"


@pytest.mark.parametrize(
    ("content", "options"),
    [(text(), {"score": "marks"}), (text(), {"score": "name"}), (text([HEADER]), {}), (text() + "1,2,3,4,5\n", {})],
)
def test_a_failure_says_how_the_file_was_read(content, options):
    with pytest.raises(InputError, match="read as UTF-8, comma-separated"):
        design(content, **options)


@pytest.mark.parametrize("end", ["", "\n", "\r\n"])
def test_a_quotation_left_open_in_the_last_row_is_refused(end):
    with pytest.raises(InputError, match="quotation mark in row 8"):
        design(text() + '013,Al,5,"sur' + end)


def test_a_closed_quotation_may_end_the_file_on_a_line_of_its_own():
    assert len(people(text() + '013,Al,5,"sur\n"')) == 7


def test_a_separator_of_any_script():
    content = text(separator="¬").replace("Ana Peña", '"Ana¬Peña"')
    assert people(content, reading=Reading(separator="¬")) == PEOPLE
    assert people(text(separator="、"), reading=Reading(separator="、")) == PEOPLE


def test_a_title_with_commas_is_no_header():
    assert people("List, final, signed, 2026\n" + text(separator=";")) == PEOPLE


def test_a_nameless_column_keeps_its_number_and_gains_a_letter():
    content = text([group, "", score, -score] for *_, score, group in ROWS)
    options = {"by": ["Column 1"], "reading": Reading(header_row=0)}
    assert people(content, score="Column 3", **options)[0][1] == -712.5
    assert people(content, score="column c", **options)[0][1] == 712.5
    assert "“Column 2” is column C, “Column 3” is column D" in notes(design(content, score="Column 3", **options))


def test_letters_count_the_empty_columns_before_a_sheets_table():
    book = workbook({"A": [[None, None, *row] for row in [HEADER, *ROWS]]})
    assert people(book, score="Column E") == PEOPLE


@pytest.mark.parametrize(
    ("content", "reading", "message"),
    [
        (text(), Reading(sheet="A"), "is text, so these choices have no effect: a sheet."),
        (workbook({"A": [HEADER, *ROWS]}), Reading(encoding="cp1252", separator=";"), "an encoding, a separator."),
        (parquet(), Reading(header_row=0, keep_totals=True), "a header row, keeping totals."),
        (text(), Reading(day_first=False), "the order of day and month has no effect"),
    ],
    ids=["text", "workbook", "parquet", "no dates"],
)
def test_a_choice_that_cannot_apply_is_reported(content, reading, message):
    assert message in notes(design(content, reading=reading))


def test_a_web_page_with_spans_markup_and_a_second_table():
    page = """<!DOCTYPE html><meta charset="windows-1250"><table><tr><td>Logo</table>
    <TABLE><tr><th colspan=3>Results<tr><th>id<th>group<th>score
    <tr><td><b>1</b><td rowspan=2>Ko&scaron;ice<br>vidiek<td>7<script>x = 1</script>
    <tr><td>2<td>6&nbsp;<tr><td>3<td>Trenčín &amp; okolie<td>5</TABLE>"""
    content = page.encode("cp1250")
    assert people(content) == [("1", 7, "Košice vidiek"), ("2", 6, "Košice vidiek"), ("3", 5, "Trenčín & okolie")]
    assert "only the longest was read" in notes(design(content))


def test_a_very_long_cell_is_read_without_changing_the_csv_module_for_others():
    assert len(read_table(source("a,b\n" + "x" * 200_000 + "\n1,2\n")).text("a")[0].as_py()) == 200_000
    script = (
        "import csv; limit = csv.field_size_limit(); import iaa.reading.read; print(csv.field_size_limit() - limit)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "0"


def test_a_macintosh_file_is_told_by_its_line_ends():
    content = text([["score", "group"], [1, "María"], [2, "Tarifa"]], end="\r").encode("mac-roman")
    assert [group for *_, group in people(content)] == ["María", "Tarifa"]


@pytest.mark.parametrize(
    ("label", "encoding", "word"),
    [
        ("ISO-8859-1", "cp1252", "Œuvre d’été"),
        ("latin1", "utf-8-sig", "Ñuñoa"),
        ("windows-1252", "utf-8", "Ñuñoa"),
        ("windows-1251", "utf-16", "село"),
        ("koi8-r", "koi8-r", "село"),
        ("gb2312", "gbk", "农村"),
        ("iso-8859-9", "cp1254", "Doğu’da"),
        ("nonsense", "utf-8", "Doğu"),
    ],
)
def test_a_web_pages_charset(label, encoding, word):
    page = f'<meta charset="{label}"><table><tr><th>score<th>group<tr><td>1<td>{word}</table>'
    assert people(page.encode(encoding)) == [("1", 1, word)]


def test_a_raised_figure_in_a_web_page_is_no_digit():
    page = "<table><tr><th>score<th>group<tr><td>7<sup>1</sup><td>a<tr><td>12<td>a</table>"
    assert people(page) == [("2", 12, "a")]


@pytest.mark.parametrize("irregular", ["", "\n"], ids=["by Arrow", "by Python"])
def test_both_parsers_read_a_quoted_nickname(irregular):
    content = f'id,score,group\n"Kit" Lee,1,a\n{irregular}Jo "JJ" Ng,2,a\n'
    assert [name for name, *_ in people(content)] == ["Kit Lee", 'Jo "JJ" Ng']


def test_an_open_quotation_does_not_swallow_rows_up_to_the_next_one():
    with pytest.raises(InputError, match="quotation mark in row 2"):
        design('id,score,group\n"Kit,1,a\nAl,2,a\n"Jo" Ng,3,a\n')


def test_a_quoted_line_break_at_the_edge_of_a_block_makes_no_row():
    filler = "".join(f"p{n:04},1,{'x' * 991}\n" for n in range(1048))
    start = "id,score,remark\n" + filler + 'last,2,"'
    content = start + "y" * (2**20 - len(start) - 2) + '\nghost,99,z"\nafter,3,z\n'
    table = read_table(source(content))
    assert table.text("id").to_pylist()[-2:] == ["last", "after"]
    assert [note.correction for note in table.notes] == ["1.2.0"]


def test_a_null_byte_is_refused_by_its_line():
    with pytest.raises(InputError, match="line 4 holds a null byte"):
        design(text().replace("Ana", "A\0na"))
