"""Rows that are not applicants, and applicants who look as if they were not."""

import json

import pandas as pd
import pytest

from iaa import InputError, frontier
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.reading.read import read_table
from iaa.settings.reading import Reading, parse_rows
from tests.reading.files import parquet, text, workbook
from tests.support import design, notes, run, source

HEADER = ["name", "group", "score"]
NAMES = ["Ada", "Ben", "Cy", "Dov", "Eve", "Flo", "Gus"]
SCORES = [83, 78, 74, 69, 61, 58, 40]  # the sum is 463, the mean 66.14 and the median 69
PUPILS = [[name, "ab"[n % 2], score] for n, (name, score) in enumerate(zip(NAMES, SCORES, strict=True))]


def table(above=(), below=(), pupils=PUPILS):
    return text([HEADER, *above, *pupils, *below])


def names(content, **options):
    return design(content, **options).applicants.table.text("name").to_pylist()


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ([["  Points Possible", "(read only)", "100.00"]], []),
        ([["Max marks", "", 90]], []),
        ([], [["Cohort average", "", 65.9]]),
        ([], [["Highest", "-", 83], ["Lowest", "-", 40]]),
        ([], [["平均", "", 66.1], ["最低分", "", 40]]),
        ([], [["Keskiarvo", "", 66.14]]),
        ([], [["Keskiarvo", "", 66.143], ["Paras", "", 83], ["Hajonta", "", 14.6]]),
        ([["Keskiarvo", "", 66.14]], []),
        ([], [["Yhteensä", "", 463]]),
        ([], [["Soma", "", 463], ["Max", "", 83]]),
    ],
)
def test_a_sure_summary_is_skipped_and_named(above, below):
    result = design(table(above, below))
    assert result.applicants.table.text("name").to_pylist() == NAMES
    (note,) = result.applicants.notes
    assert note.correction
    assert all(f"(“{row[0].strip()}”)" in str(note) for row in above + below)


@pytest.mark.parametrize(
    ("above", "below", "row", "reason"),
    [
        ([["Täydet pisteet", "", 100]], [], 2, "above all others"),
        ([["Barème", "N/A", 100]], [], 2, "above all others"),
        ([["Barème", "*", 100]], [], 2, "above all others"),
        ([["Barème", "0", 100]], [], 2, "above all others"),
        ([], [["", "Maksimum", 100]], 9, "above all others"),
        ([], [["", "Korkein", 83]], 9, "the highest of the others"),
        ([], [["Paras", "", 83]], 9, "the highest of the others"),
        ([], [["Max", "", 83]], 9, "the highest of the others"),
        ([], [["Mediaani", "", 69]], 9, "the median of the others"),
        ([], [["Keskiarvo", "", 66.1]], 9, "the mean of the others"),
        ([], [["7B", "Keskiarvo", 66.14]], 9, "the mean of the others"),
        ([], [["Year 7", "Average", 70]], 9, "called like a statistic"),
    ],
)
def test_a_doubtful_row_is_asked_about_and_either_answer_holds(above, below, row, reason):
    content = table(above, below)
    with pytest.raises(DoubtfulRows, match=f"Is row {row} an applicant.*{reason}"):
        design(content)
    assert names(content, reading=Reading(skip_rows=(row,))) == NAMES
    assert len(names(content, reading=Reading(keep_rows=(row,)))) == 8


def test_a_label_over_two_columns_is_asked_about():
    rows = [["surname", *HEADER], ["Punteggio", "massimo", "", 100], *([row[0] * 2, *row] for row in PUPILS)]
    with pytest.raises(DoubtfulRows, match=r"Is row 2 an applicant.*above all others"):
        design(text(rows))


@pytest.mark.parametrize("first", [["Sur 100", "", 100], ["Hal", "rare", 100]])
def test_a_best_score_without_the_others_attributes_never_wins_without_a_word(first):
    warning = "has the best score of all, and none of the attributes"
    assert warning in notes(design(table([first]), id="name"))
    assert warning not in notes(design(table([first]), id="name", reading=Reading(keep_rows=(2,))))
    assert warning not in notes(design(table([[first[0], "a", 100]]), id="name"))


def test_full_marks_are_asked_about_in_parquet_and_pointed_out_in_a_data_frame():
    frame = pd.DataFrame([["Points Possible", None, 100], *PUPILS], columns=HEADER)
    with pytest.raises(DoubtfulRows) as question:
        design(frame.to_parquet())
    assert names(frame.to_parquet(), reading=Reading(skip_rows=question.value.rows)) == NAMES
    for data in (frame, frame.astype({"group": "category"})):
        assert "Row 1 (100) has the best score" in str(frontier(data, "score", ["group"], seats=2).notes)


def test_where_lower_is_better_the_best_possible_rank_is_asked_about():
    with pytest.raises(DoubtfulRows, match="below all others"):
        design(table([["Paras", "", 1]]), lower_is_better=True)


@pytest.mark.parametrize("score", [100, 83, 69, 66.14, 55, 40, 0])
@pytest.mark.parametrize("place", [0, 3, 7])
def test_an_applicant_with_an_id_and_no_attributes_is_neither_dropped_nor_asked_about(score, place):
    pupils = [[f"Pupil {n}", group, own] for n, (_, group, own) in enumerate(PUPILS)]
    pupils.insert(place, ["Pupil 77", "", score])
    assert "Pupil 77" in names(table(pupils=pupils))


@pytest.mark.parametrize("name", ["Hal", "Soma", "Mean", "Max", "Min"])
def test_an_applicant_with_only_a_name_and_an_ordinary_score_stays(name):
    assert names(table(below=[[name, "", 55]]))[-1] == name


def test_a_numbered_applicant_with_the_best_score_is_not_asked_about():
    rows = [[number, *row] for number, row in enumerate([["Hal", "", 99], *PUPILS], start=1)]
    assert names(text([["", *HEADER], *rows])) == ["Hal", *NAMES]


def test_an_applicant_just_above_the_average_stays():
    content = table(below=[["Hal", "", 40], ["Keskiarvo", "", 62.875]])
    assert names(content, reading=Reading(keep_rows=(9,))) == [*NAMES, "Hal"]


def test_a_value_that_others_have_is_no_label():
    rows = [["highest", "", 9], *(["highest" if n % 2 else "average", "ab"[n % 2], n + 5] for n in range(9))]
    assert len(read_table(source(text([["income", "group", "score"], *rows])))) == 10


def test_a_sure_row_can_be_kept():
    content = table(below=[["Average", "", 66.14]])
    assert names(content, reading=Reading(keep_rows=(9,)))[-1] == "Average"
    assert names(content, reading=Reading(keep_totals=True))[-1] == "Average"


@pytest.mark.parametrize("role", ["rule_", "programs_", "population_", "withdrawn_"])
@pytest.mark.parametrize("label", ["Open", "Average", ""])
def test_other_tables_lose_no_row_for_its_shape(role, label):
    content = table(below=[[label, "", 463]])
    assert len(read_table(source(content), role=role)) == 8


def test_a_rule_keeps_even_a_row_called_total():
    content = "label,income,seats\nTotal,low|medium,25%\nTotal,,40\n"
    assert read_table(source(content), role="rule_").text("seats").to_pylist() == ["25%", "40"]


def test_the_titles_and_numbers_of_pages_are_skipped():
    pages = []
    for number, pupils in enumerate([PUPILS[:3], PUPILS[3:5], PUPILS[5:]], start=1):
        pages += [["", f"List {number} of 3", ""], HEADER, *pupils, ["", "", f"Página {number}"]]
    result = design(text(pages), id="name")
    assert result.applicants.ids.to_pylist() == NAMES
    assert "5 rows of page titles and numbers: rows 6, 7, 11, 12, 16." in notes(result)


@pytest.mark.parametrize("content", [table(), workbook({"A": [HEADER, *PUPILS]})], ids=["csv", "xlsx"])
def test_rows_are_skipped_by_their_numbers(content):
    result = design(content, reading=Reading(skip_rows=(2, 8)))
    assert result.applicants.table.text("name").to_pylist() == NAMES[1:-1]
    assert "as you asked: rows 2 (“Ada”), 8 (“Gus”)." in notes(result)


def test_rows_of_parquet_are_counted_from_the_first_applicant():
    assert design(parquet(), reading=Reading(skip_rows=(1,))).applicants.ids[0].as_py() == "008"


def test_a_row_with_too_many_fields_can_be_skipped():
    assert names(table(below=[["Signed", "the", "board", "of", "exams"]]), reading=Reading(skip_rows=(9,))) == NAMES


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        (Reading(skip_rows=(1, 9)), "has no rows 1, 9"),
        (Reading(keep_rows=(30,)), "has no row 30"),
        (Reading(skip_rows=(3,), keep_rows=(3,)), "both skip and keep row 3"),
    ],
)
def test_a_row_number_that_can_do_nothing_is_refused(reading, message):
    with pytest.raises(InputError, match=message):
        design(table(), reading=reading)


def test_row_numbers_as_typed():
    assert parse_rows(" 9, 2;4 - 6 2") == (2, 4, 5, 6, 9)
    for wrong in ("two", "6-4", "-1", "1-99999999"):
        with pytest.raises(InputError, match="Write rows like"):
            parse_rows(wrong)


@pytest.fixture
def designed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(content, *flags):
        (tmp_path / "in.csv").write_text(content, "utf-8")
        return run("design", "in.csv", "--score", "score", "--by", "group", "--seats", 2, "--max-decrease", 0, *flags)

    return command


def test_the_answer_is_recorded_but_does_not_carry_over_to_another_file(designed):
    content = table([["Täydet pisteet", "", 100]])
    assert "(Use --skip-row or --keep-row.)" in designed(content).stderr
    assert designed(content, "--skip-row", 2, "--record", "r.json").exit_code == 0
    assert run("verify", "r.json", "in.csv").exit_code == 0
    other = designed(table(), "--settings", "r.json", "--json")
    assert json.loads(other.stdout)["applicants"] == 7
    assert "not carried over" in other.stderr


@pytest.mark.parametrize(
    ("first_cells", "heading", "is_skipped"),
    [
        (["B1", "B2", "B3", "B4"], "Lista de espera", True),
        (["101", "102", "103", "104"], "Round 2", True),
        (["B1", "B2", "B3", "B4"], "第2組", True),
        (["Ana Paz", "Li Na", "Omar Aziz", "Eva Berg"], "Appeals must reach the office within five days.", True),
        (["Ana Paz", "Li Na", "Omar Aziz", "Eva Berg"], "María de los Ángeles Paz", False),
        (["B1", "B2", "B3", "B4"], "XB-77", False),
    ],
)
def test_a_heading_is_told_from_an_applicant_with_only_an_id(first_cells, heading, is_skipped):
    lines = [f"{cell},{50 + n},a\n" for n, cell in enumerate(first_cells)]
    lines.insert(2, f"{heading},,\n")
    content = "id,score,group\n" + "".join(lines)
    result = design(content)
    assert len(result.applicants.table) == (4 if is_skipped else 5)
    assert (f"headings or notices: row 4 (“{heading[:40]}”)" in notes(result)) == is_skipped
    assert len(design(content, reading=Reading(keep_rows=(4,))).applicants.table) == 5


def test_a_row_with_no_id_does_not_hide_a_heading():
    table = read_table(source("id,score,group\nRégion Nord,,\n101,50,a\n102,51,b\n,,a\n103,52,a\n"))
    assert table.row_numbers.tolist() == [3, 4, 5, 6]
