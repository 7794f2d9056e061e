"""Files of IDs as offices make them. Nobody is withdrawn by a guess, and no ID goes unmentioned."""

import io

import numpy as np
import pandas as pd
import pytest

from iaa.errors import InputError
from iaa.intake.withdrawals import ROW_POSITIONS, pasted_file, read_withdrawals
from iaa.settings.design import ROW_NUMBERS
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


def read(content, gone=NOBODY):
    return read_withdrawals(source(content, "gone.csv"), APPLICANTS, gone)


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
