"""Files of IDs as offices make them. Nobody is withdrawn by a guess, and no ID goes unmentioned."""

import io

import numpy as np
import pandas as pd
import pytest

from iaa.errors import InputError
from iaa.intake.withdrawals import ROW_POSITIONS, pasted_file, read_withdrawals
from iaa.settings.design import ROW_NUMBERS
from iaa.settings.parts import Selection
from tests.support import as_csv, design, source

IDS = ["007", "12", "13", "ann", "a b"]
APPLICANTS = design(
    as_csv([*((name, n, "a") for n, name in enumerate(IDS)), ("99", "", "a")], ("Rut", "score", "group")), id="Rut"
).applicants
NOBODY = np.zeros(len(IDS), dtype=bool)


def saved(method):
    out = io.BytesIO()
    getattr(pd.DataFrame({"number": [12, 13]}), method)(out, index=False)
    return out.getvalue()


def read(content, gone=NOBODY, **options):
    return read_withdrawals(source(content, "gone.csv"), APPLICANTS, gone, **options)


def names(found):
    return [IDS[person] for person in found.people]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("rut\n12\n13\n", ["12", "13"]),
        ("id\n12\n", ["12"]),
        ("12\n13\n", ["12", "13"]),  # no header: the first ID counts
        ("ann\n12\n", ["12", "ann"]),
        ("007", ["007"]),
        ("Desistentes\n12\n\n 13 \n", ["12", "13"]),
        ("name;RUT;date\nAna;12;1/2/2026\nBo;007;\n", ["007", "12"]),
        ("rut\n", []),
        pytest.param(saved("to_excel"), ["12", "13"], id="xlsx"),
        pytest.param(saved("to_parquet"), ["12", "13"], id="parquet"),
    ],
)
def test_the_ids_are_found_and_read_again_as_recorded(content, expected):
    found = read(content)
    assert (names(found), found.unknown) == (expected, [])
    assert names(read_withdrawals(source(content), APPLICANTS, NOBODY, found.origin.reading)) == expected


def test_unknown_repeated_and_unranked_ids_are_listed():
    found = read("555\n12\n12\n13\n7\n99\nTotal\n", gone=np.array(IDS) == "13")
    assert names(found) == ["12", "13"]
    assert (found.unknown, found.repeated, found.not_ranked) == (["555", "7", "Total"], ["12", "13"], ["99"])
    told = " ".join(map(str, found.notes))
    assert "3 IDs are not among the applicants, and had no effect: 555, 7, Total." in told
    assert "“7” beside “007”" in told


def test_a_row_with_no_id_is_named():
    assert "There is no ID: row 3." in map(str, read("name,rut\nAna,12\nBo,\nCy,13\n").notes)


@pytest.mark.parametrize(
    ("content", "message"), [("name,number\nAna,12\n", "gone.csv: There is no column “Rut”"), ("", "gone.csv")]
)
def test_a_file_without_ids_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("text", ["12, 13;a b\n", "RUT\r\n12\r\n13\r\na b", "12\t13\t a b "])
def test_pasted_ids_become_a_file(text):
    found = read(pasted_file(text, APPLICANTS).data)
    assert (names(found), found.unknown) == (["12", "13", "a b"], [])


def test_whole_rows_of_a_spreadsheet_are_not_taken_for_ids():
    with pytest.raises(InputError, match="several columns"):
        pasted_file("007\t12\nann\t13\n", APPLICANTS)


def test_spaces_part_pasted_ids_where_no_id_holds_one():
    numbered = design("score,group\n1,a\n2,a\n3,a\n").applicants
    assert read_withdrawals(pasted_file("3 1", numbered), numbered, NOBODY[:3]).people.tolist() == [0, 2]


def test_another_column_of_numbers_is_never_taken_for_the_ids():
    with pytest.raises(InputError, match="holds the column “score”, but this policy knows applicants by “Rut”"):
        read("score\n12\n")
    by_position = design("id,score,group\n3,1,a\n1,2,a\n2,3,a\n", id=ROW_NUMBERS).applicants
    exported = read_withdrawals(source("id,id_iaa\n3,1\n"), by_position, NOBODY[:3])
    assert (exported.people.tolist(), str(exported.notes[0])) == ([0], ROW_POSITIONS)
    with pytest.raises(InputError, match="holds the column “id”"):
        read_withdrawals(source("id\n3\n"), by_position, NOBODY[:3])


REPLIES = "rut,name,respuesta\n007,Ana,Acepta\n12,Bo,renuncia\n13,Cy,Acepta\nann,Di,\na b,Ed,Renuncia\n"


def test_a_sheet_of_replies_is_pointed_out_and_takes_a_condition():
    found = read(REPLIES)
    [status] = found.statuses
    assert (status.name, status.counts) == ("respuesta", {"Acepta": 2, "renuncia": 2, "": 1})
    assert [note.setting for note in found.notes if note.warning] == ["withdrawn_if"]
    assert len(found.people) == 5

    found = read(REPLIES, withdrawn_if=(Selection("Respuesta", ("Renuncia",)),))
    assert (names(found), found.statuses) == (["12", "a b"], ())
    with pytest.raises(InputError, match=r"Nobody has “No” in “respuesta”\. Choose from: Acepta"):
        read(REPLIES, withdrawn_if=(Selection("respuesta", ("No",)),))


@pytest.mark.parametrize("reply", ["Accepted", "acepta", "CONFIRMED"])
def test_a_sheet_in_which_everyone_accepts_is_pointed_out(reply):
    found = read(f"rut,reply\n12,{reply}\n13,{reply}\n")
    assert [status.counts for status in found.statuses] == [{reply: 2}]


@pytest.mark.parametrize(
    "content",
    [
        "rut,reply\n12,Declined\n13,declined\n",
        "rut,date\n12,2026-03-01\n13,2026-03-02\n007,2026-03-02\n",
        "rut,name\n12,Ana\n13,Bo\n007,Cy\nann,Di\n",
        "rut,decision\n12,admitted\n13,not admitted\n",
    ],
)
def test_other_columns_are_no_status(content):
    assert read(content).statuses == ()


def test_the_columns_of_a_rules_lists_are_no_status():
    assert read("rut,call_order,place_in_Reserved\n12,1,\n13,2,1\n").statuses == ()


def test_a_date_that_only_some_rows_have_is_pointed_out():
    [note] = read("rut,renunció el\n12,01/03/2026\n13,\n007,02/03/2026\n").notes
    assert str(note).endswith("no date in “renunció el”. Delete any who do not: row 3.")


def test_somebody_with_two_replies_is_named():
    found = read("rut,reply\n12,no\n12,yes\n13,yes\n", withdrawn_if=(Selection("reply", ("no",)),))
    assert "1 ID is withdrawn, though another row says otherwise: 12." in map(str, found.notes)


def test_ids_come_back_from_an_export_with_its_apostrophe():
    applicants = design(as_csv([("+56-1", 1, "a"), ("=2", 2, "a"), ("'t Hooft", 3, "a")])).applicants
    found = read_withdrawals(source("id\n'+56-1\n'=2\n't Hooft\n"), applicants, NOBODY[:3])
    assert (found.people.tolist(), found.unknown) == ([0, 1, 2], [])
