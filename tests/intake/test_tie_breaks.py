import datetime
from itertools import product

import pandas as pd
import pyarrow as pa
import pytest

from iaa import InputError
from iaa.reading.spelling import alphabetical_places
from iaa.settings.parts import TieBreak
from iaa.settings.reading import Reading
from tests.support import as_csv, design, notes


def tied(cells, day_first=None):
    content = as_csv([(n, 1, "a", cell) for n, cell in enumerate(cells)], ("id", "score", "group", "date"))
    return design(content, tie_breaks=(TieBreak("date", lowest_first=True),), reading=Reading(day_first=day_first))


def places(cells, day_first=None):
    return tied(cells, day_first).frontier.pool.ties.precedence.tolist()


@pytest.mark.parametrize(
    "in_order",
    [
        ["2025-12-31", "2026-1-9", "2026/01/10", "2026年2月1日"],
        ["31/12/2025", "02/01/2026", "1.2.2026", "2026-03-01"],
        ["12/31/2025", "01/02/2026", "2/1/2026"],
        ["01/01/2025", "02/01/2025", "03/02/2026"],  # in this order either way
        ["9 Dec 1999", "Monday, 1st March 2021", "Jan 2, 2026", "3-Feb-26", "1 de abril de 2026", "2 août 2026"],
        ["1/13/2026 12:05 AM", "1/13/2026 9:30:01 am", "1/13/2026 12:00 PM", "1/13/2026 1:00 p.m."],
        ["2026-01-31T10:00:00+02:00", "2026-01-31T09:00:00Z", "2026-01-31 09:00:00.5", "2026-01-31T05:00-0500"],
        ["۲۰۲۵/۱۲/۰۱", "2026/01/01"],
        ["2026/05/04 8:30:00 AM CEST", "2026/05/04 11:00:00 AM CEST", "2026/05/04 2:00:00 PM CEST"],
        ["8:30", "10:15:30", "1:05 pm"],
        ["Dec 2025", "2/2026", "août 2026"],
        ["2025-12", "2026-2", "2026-10"],
    ],
)
def test_dates_that_can_be_read_in_one_way_only(in_order):
    assert places(in_order[::-1]) == list(range(len(in_order)))[::-1]


@pytest.mark.parametrize("cells", [["02/01/2026", "01/02/2026"], ["02/01/99", "01/02/99"]])
def test_dates_that_read_both_ways_are_asked_about(cells):
    with pytest.raises(InputError, match="more than one way") as raised:
        places(cells)
    assert raised.value.setting == "day_first"
    assert places(cells, day_first=True) == [0, 1]
    assert places(cells, day_first=False) == [1, 0]


@pytest.mark.parametrize(
    ("cells", "day_first", "message"),
    [
        (["26/01/15", "25/02/16"], None, "more than one way"),
        (["13/01/2026", "01/13/2026"], None, "01/13/2026 cannot"),
        (["13/01/2026"], False, "the month first: 13/01/2026 cannot"),
        (["2026-01-01", "2026-02-30"], None, r"“2026-02-30” in “date” \(row 3\)"),
        (["3 Oca 2026"], None, "cannot be read as a date"),
        (["2026/03/07 9:05 EST", "2026/03/09 10:05 EDT"], None, "with no zone's name"),
        (["Mon Mar 02 09:05:00 2026"], None, "cannot be read as a date"),
        (["2026년 3월 2일"], None, "cannot be read as a date"),
        (["9am", "10.15 a.m."], None, "cannot be read as a date"),
        (["3.3.", "12.1."], None, "cannot be read as a date"),
        (["03mrt2026", "12okt2025"], None, "“03mrt2026”"),
        (["3 March", "12 April"], None, "have no year"),
        (["12/31", "1/2"], None, "have no year"),
    ],
)
def test_other_dates_are_refused(cells, day_first, message):
    with pytest.raises(InputError, match=message):
        places(cells, day_first)


def test_words_and_blanks_lose_to_dates():
    cells = ["", "absent", "2026-01-02", "2026-01-01"]
    assert places(cells) == [2, 2, 1, 0]
    assert "the earliest wins: 2026-01-01" in notes(tied(cells))
    assert "not a date, so it loses ties: row 3" in notes(tied(cells))


@pytest.mark.parametrize("zone", [None, datetime.UTC, "America/Santiago"])
def test_typed_moments(zone):
    moments = pd.to_datetime(["2026-01-31 10:00:00.002", "2026-01-31 10:00:00.001"]).tz_localize(zone)
    content = pd.DataFrame({"score": 1, "group": "a", "date": moments}).to_parquet()
    assert design(content, tie_breaks=(TieBreak("date"),)).admitted_rows.tolist() == [True, False]


def test_text_goes_in_unicodes_order():
    in_order = ["Álvarez", "Azúa", "de la Paz", "Delgado", "Łukasz", "Ñanco", "Nuñez", "Øst", "zapata", "Ёж", "Жук"]
    assert places(in_order[::-1]) == list(range(len(in_order)))[::-1]
    assert places(["José", "JOSE\u0301", "Jose"]) == [1, 1, 0]
    assert [note.corrects("1.1.0") for note in tied(in_order).applicants.notes] == [True]
    assert [note.correction for note in tied(["b", "a"]).applicants.notes] == [""]


def test_plain_codes_are_in_the_same_order_beside_accents():
    codes = ["".join(signs) for length in (1, 2, 3) for signs in product(" -./09az", repeat=length)]
    alone, beside = (alphabetical_places(pa.chunked_array([texts])).tolist() for texts in (codes, [*codes, "zzzé"]))
    assert alone == beside[:-1]


def test_codes_that_start_with_a_year_are_no_dates():
    assert "as text" in notes(tied(["2026-01", "2026-12", "2026-13"]))
