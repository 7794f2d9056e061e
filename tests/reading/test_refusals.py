import contextlib
import gzip
import io
import random

import openpyxl
import pandas as pd
import pytest

from iaa import InputError
from iaa.reading import limits
from tests.reading.files import parquet, text, workbook, zipped
from tests.reading.test_formats import FORMS
from tests.support import as_csv, design

MANY = [(f"p{n}", n + 0.5, f"g{n % 50}", f"h{n // 50}") for n in range(2_500)]
WIDE = as_csv(MANY, ("id", "score", "group", "other"))


def stata(version):
    pd.DataFrame({"score": [1]}).to_stata(out := io.BytesIO(), version=version)
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("id,score,group\n", {}, "no rows under its header"),
        (b"%PDF-1.7 ...", {}, "not a table"),
        (stata(114), {}, "Stata data set.*export delimited"),
        (stata(118), {}, "Stata data set"),
        (b"$FL2@(#) SPSS DATA FILE\0\0", {}, "SPSS data set.*CSV"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), {}, "Word document"),
        ("<html><body>Please sign in</body></html>", {}, "web page with no table"),
        ("<table><tr><td>score<td>group<tr><td>1<td>a", {}, "cut short"),
        ("id,score,group\n1,5,a\n2,4,a\n1,3,b\n", {}, "repeats 1 ID: “1” in rows 2, 4"),
        ("id,score,group\n1,5,a\n,4,a\n", {}, "no ID in “id” in row 3"),
        ("id,score,Score,group\n1,5,6,a\n", {}, "“score” occurs more than once.*columns 2, 3"),
        ("id,score,group\n1,5,a\n2,4,5,a\n3,3,b\n4,2,b,x\n5,1,a\n", {}, "more in rows 3, 5"),
        ("id,score,group\n1,5,5,a\n2,4,5,a\n3,3,1,b\n", {}, "more in rows 2, 3, 4"),
        ('id,score,group\n1,5,a\n2,4,"a\n3,3,b\n', {}, "quotation mark in row 3"),
        (text(), {"score": "scor"}, "Did you mean “score”"),
        (text(), {"score": "name"}, "holds no numbers: row 2 has “José Muñoz”"),
        (text(), {"seats": 7}, "7 seats but only 6"),
        (text(), {"rate": 15}, "such as 0.15"),
        (text(), {"max_decrease": float("nan")}, "0 or a positive number"),
        (text(), {"by": ["id"]}, "is the ID"),
        ("score,group\n1e300,a\n1,a\n", {}, "too large"),
        (WIDE, {"by": ["score"]}, "looks like an ID or a measurement"),
        (WIDE, {"by": ["group", "other"]}, "more than 2,000 classes"),
        (text([range(1_001)] * 3), {}, "1,001 columns"),
        (zipped({"a.csv": text(), "b.csv": text()}), {}, "holds a.csv, b.csv"),
        (gzip.compress(text().encode())[:-9], {}, "damaged"),
        (parquet()[:-20], {}, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_a_refusal_names_the_cause(content, options, message):
    with pytest.raises(InputError, match=message):
        design(content, **options)


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="more than 20,000,000 rows"):
        design(b"score,group\n" + b"1,a\n" * 20_001_000)


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a.csv": data})])
def test_the_unpacked_size_is_capped(monkeypatch, pack):
    monkeypatch.setattr(limits, "MAX_BYTES", 10_000)
    with pytest.raises(InputError, match="Unpacked, the file is larger"):
        design(pack(WIDE.encode()))


def test_a_workbook_with_a_far_off_cell_does_not_take_the_process_down():
    book = openpyxl.load_workbook(io.BytesIO(workbook({"A": [["score", "group"], [1, "a"]]})))
    book.active["XFD1048576"] = "x"
    book.save(out := io.BytesIO())
    with pytest.raises(InputError, match="far from its table"):
        design(out.getvalue())


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 8])):
        at = rng.randrange(len(data) + 1)
        junk = rng.choice([b"", b'"', b",", b"\n", b"\r", b"\0", rng.randbytes(1), rng.randbytes(4)])
        data[at : at + rng.choice([0, 1, 1, 1, 5, len(data)])] = junk
    return bytes(data)


@pytest.mark.parametrize("form", FORMS)
def test_damaged_bytes_give_a_list_or_our_own_error(form):
    data, rng = FORMS[form], random.Random(form)
    for _ in range(8 if "xls" in form or form == "ods" else 60):
        with contextlib.suppress(InputError):
            result = design(damaged(data if isinstance(data, bytes) else data.encode(), rng))
            assert result.admitted_rows.sum() == result.frontier.seats
