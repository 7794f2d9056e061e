"""Small files that stand for huge tables, and a large one that only seems to."""

import io

import numpy as np
import pyarrow as pa
import pytest
import xlsxwriter

from iaa import InputError
from iaa.reading import limits
from iaa.reading.read import read_table
from tests.reading.test_types import stored
from tests.support import source

WIDE_HEADER = ",".join(["score", "group", *(f"c{n}" for n in range(998))]) + "\n"


def empty_lines(count):
    return (WIDE_HEADER + ("1,a" + "," * 998 + "\n") * 3 + "\n" * count).encode()


def merged_down(rows, length):
    with xlsxwriter.Workbook(out := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["score", "group"])
        sheet.write_column(1, 0, [1] * rows)
        sheet.merge_range(1, 1, rows, 1, "x" * length)
    return out.getvalue()


def repeated(rows, length):
    column = pa.DictionaryArray.from_arrays(np.zeros(rows, np.int32), ["x" * length])
    table = pa.table({"score": np.ones(rows), "group": column})
    return stored(table, store_schema=False, compression="zstd", dictionary_pagesize_limit=2**30)


def test_empty_lines_take_no_room():
    table = read_table(source(empty_lines(1_000_000)))
    assert table.row_numbers.tolist() == [2, 3, 4]


@pytest.mark.parametrize(
    "content",
    [
        lambda: (WIDE_HEADER + "1,a\n" * 5_000).encode(),
        lambda: merged_down(2_000, 30_000),
        lambda: repeated(100_000, 1_000_000),
        lambda: stored(pa.table({"group": [["x" * 10_000] * 100] * 20}), compression="zstd"),
        lambda: stored(
            pa.table({"group": ["x" * 10_000] * 2_000}), use_dictionary=False, column_encoding="DELTA_BYTE_ARRAY"
        ),
        lambda: b"<table><tr><td rowspan=9999>" + b"x" * 30_000 + b"<tr><td>1" * 2_000 + b"</table>",
    ],
    ids=["short rows", "merged cell", "repeated text", "in lists", "shared prefixes", "web page"],
)
def test_a_table_far_larger_than_its_file_is_refused(monkeypatch, content):
    monkeypatch.setattr(limits, "ALWAYS_ROOM", 2**20)
    with pytest.raises(InputError, match=r"times as large as its file|larger than 2 GB"):
        read_table(source(content()))


def test_a_category_with_many_values_is_counted_once(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 5_000_000)
    ids = pa.array([f"p{n}" for n in range(100_000)])
    table = read_table(source(stored(pa.table({"id": ids.dictionary_encode()}))))
    assert table.text("id").to_pylist() == ids.to_pylist()
