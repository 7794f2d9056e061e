import codecs
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from iaa import InputError
from iaa.decide.offers import Offers
from iaa.output import sheets
from iaa.output.design import lists
from iaa.output.offers import offer_lists
from tests.rule_support import rule_of
from tests.support import SAMPLE, THREE, as_csv, csv_rows, design

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\tx", "-1+1"]
HARMLESS = ["-12.5", "+3", "-", "a=b", "007", 'say "hi", twice\nplease']
RISKY = as_csv(
    [(f"p{n}", -n, "a", cell) for n, cell in enumerate(FORMULAS + HARMLESS)], ("id", "score", "group", "=note")
)


def test_the_admitted_come_best_first_and_the_decisions_in_the_files_order():
    result = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)
    admitted, decisions = (csv_rows(lists.list_file(result, which, "x.csv")) for which in ("admitted", "decisions"))
    typed = csv_rows(SAMPLE.read_bytes())
    scores = [float(row["score"]) for row in admitted]
    assert scores == sorted(scores, reverse=True)
    assert [{name: row[name] for name in typed[0]} for row in decisions] == typed
    assert sorted(row["id"] for row in admitted) == [row["id"] for row in decisions if row["decision"] == "admitted"]
    assert len(admitted) == 1_200


def test_the_decisions_explain_each_row():
    rows = [("a1", 9, "a"), ("a2", 8, "a"), ("b1", 5, "b"), ("b2", 5, "b"), ("x", 10, ""), ("y", "", "a")]
    listed = lists.decisions_list(design(as_csv(rows), seats=3, min_class_size=2, max_decrease=1)).to_pylist()
    assert [tuple(row.values())[3:] for row in listed] == [
        ("admitted", "group a", 1, "admitted", "within the class's seats"),
        ("not admitted", "group a", 2, "admitted", "beyond the class's seats"),
        ("admitted", "group b", 1, "not admitted", "tied at the last seat; won the lottery"),
        ("not admitted", "group b", 2, "not admitted", "tied at the last seat; lost the lottery"),
        ("admitted", "not stated", None, "admitted", "outside the policy; reached the score-only cut-off"),
        ("not ranked", "", None, "not ranked", "“score” is blank"),
    ]


def test_a_csv_keeps_the_inputs_separator_and_decimal_mark():
    result = design("id;score;group\n007;7,50;a\n008;-1,25;a\n", score={"score": 0.5})
    data = lists.list_file(result, "decisions", "x.csv")
    assert data.startswith(codecs.BOM_UTF8)
    cells = [(row["id"], row["score"], row["weighted_score"]) for row in csv_rows(data, ";")]
    assert cells == [("007", "7,50", "3,75"), ("008", "-1,25", "-0,625")]


def test_our_columns_never_overwrite_the_users():
    result = design("score,group,Decision,decision_iaa,class\n2,a,mine,too,3B\n1,a,,,\n")
    first = csv_rows(lists.list_file(result, "decisions", "x.csv"))[0]
    assert (first["Decision"], first["decision_iaa"], first["class"]) == ("mine", "too", "3B")
    assert (first["decision_iaa_iaa"], first["class_iaa"], first["id"]) == ("admitted", "group a", "1")


def test_no_text_becomes_a_formula_in_a_csv():
    rows = csv_rows(lists.list_file(design(RISKY), "decisions", "x.csv"))
    assert [row["'=note"] for row in rows] == [f"'{cell}" for cell in FORMULAS] + HARMLESS
    assert rows[1]["score"] == "-1"


def test_no_text_becomes_a_formula_in_a_workbook():
    book = openpyxl.load_workbook(io.BytesIO(lists.list_file(design(RISKY), "admitted", "x.xlsx")))
    assert book.sheetnames == ["admitted", "decisions", "classes", "settings"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [cell.value for cell in book["decisions"]["D"]] == ["=note", *FORMULAS, *HARMLESS]
    assert book["decisions"]["B3"].value == -1


def test_a_workbook_keeps_ids_as_text():
    book = openpyxl.load_workbook(io.BytesIO(lists.workbook(design("id,score,group\n7,2,a\n12,1,a\n"))))
    assert [cell.value for cell in book["decisions"]["A"]] == ["id", "7", "12"]


def test_parquet_and_tsv():
    result = design(RISKY)
    frame = pd.read_parquet(io.BytesIO(lists.list_file(result, "decisions", "x.parquet")))
    assert frame["=note"].tolist() == FORMULAS + HARMLESS
    assert csv_rows(lists.list_file(result, "admitted", "x.tsv"), "\t")[0]["id"] == "p0"


def test_a_list_too_long_for_a_sheet_offers_csv(monkeypatch):
    monkeypatch.setattr(sheets, "SHEET_ROWS", 5)
    with pytest.raises(InputError, match="Take the list as CSV"):
        lists.workbook(design(RISKY))


@pytest.mark.parametrize(
    "content", [f"score,group,{'h' * 32_768}\n1,a,x\n", f"score,group,h\n1,a,{'x' * 32_768}\n"], ids=["name", "cell"]
)
def test_text_too_long_for_a_cell_is_refused_and_never_cut(content):
    with pytest.raises(InputError, match="too long for a workbook"):
        lists.workbook(design(content))


def test_text_that_looks_like_the_workbooks_own_markup_stays_text():
    book = openpyxl.load_workbook(io.BytesIO(lists.workbook(design("score,group,note\n1,a,<r><t>x</t></r>\n"))))
    assert book["decisions"]["C2"].value == "<r><t>x</t></r>"


def test_a_workbook_is_refused_by_its_cells(monkeypatch):
    lists.check_workbook_size(design(RISKY))
    monkeypatch.setattr(lists, "WORKBOOK_CELLS", 100)
    with pytest.raises(InputError, match="about 180 cells"):
        lists.check_workbook_size(design(RISKY))


@pytest.mark.parametrize("which", ["admitted", "decisions", "changes"])
def test_a_workbook_keeps_codes_as_typed_and_scores_as_numbers(which):
    rows = [("a1", "9.50", "a", "2.1"), ("a2", "8.50", "a", "2.1"), ("b1", "7.50", "b", "2.10"), ("b2", "1", "b", "3")]
    result = design(as_csv(rows, ("id", "score", "group", "course")), min_class_size=1, max_decrease=9)
    sheet = openpyxl.load_workbook(io.BytesIO(lists.list_file(result, which, "x.xlsx"))).worksheets[0]
    assert ("b1", 7.5, "b", "2.10") in [row[:4] for row in sheet.values]


def test_the_changes_are_those_who_gain_a_seat_and_then_those_who_lose_one():
    rows = [(f"a{n}", 20 - n, "a") for n in range(4)] + [(f"b{n}", 10 - n, "b") for n in range(4)]
    listed = csv_rows(lists.list_file(design(as_csv(rows), max_decrease=9), "changes", "x.csv"))
    assert [(row["id"], row["change"]) for row in listed] == [
        ("b0", "gains a seat"),
        ("b1", "gains a seat"),
        ("a2", "loses a seat"),
        ("a3", "loses a seat"),
    ]
    assert csv_rows(lists.list_file(design(as_csv(rows)), "changes", "x.csv")) == []


RESERVE = design(
    as_csv([("a1", 9, "a"), ("a2", 8, "a"), ("a3", 7, "a"), ("b1", 5, "b"), ("b2", 4, "b"), ("b3", 3, "b")]), seats=2
).following(rule_of("label,group,seats\nfor b,b,1\n"))


def test_under_a_rule_both_lists_say_what_gave_each_seat():
    admitted, decisions = (csv_rows(lists.list_file(RESERVE, which, "x.csv")) for which in ("admitted", "decisions"))
    assert [(row["id"], row["given_by"]) for row in admitted] == [("a1", "score"), ("b1", "for b")]
    assert [row["given_by"] for row in decisions] == ["score", "", "", "for b", "", ""]
    assert [row["reason"] for row in decisions[:2]] == ["called by the rule", "not called by the rule"]
    facts = dict(openpyxl.load_workbook(io.BytesIO(lists.workbook(RESERVE)))["settings"].values)
    assert "for b" in facts["Rule in force"]
    assert "λ" not in facts


def test_under_a_rule_a_round_gives_its_offers_and_each_rows_waiting_list():
    offers = Offers.first(RESERVE).after(np.array([3]))
    new, waiting = (csv_rows(offer_lists.list_file(offers, which, "x.csv")) for which in ("new", "waiting"))
    assert [(row["id"], row["offer_round"], row["given_by"]) for row in new] == [("b2", "1", "for b")]
    assert [(row["id"], row["order"], row["place_in_for b"]) for row in waiting] == [
        ("a2", "1", ""),
        ("a3", "2", ""),
        ("b3", "3", "1"),
    ]
