"""Parquet files and DataFrames, whose columns have types."""

import datetime
import io
import uuid
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import iaa
from iaa.output.design import lists
from iaa.settings.reading import Reading
from tests.reading.files import people
from tests.support import csv_rows, design, notes

CODE = uuid.UUID(int=7)


def stored(table, **options):
    pq.write_table(table, out := io.BytesIO(), **options)
    return out.getvalue()


def pair(**columns):
    return stored(pa.table({"id": ["x", "y"], "score": [2, 1], "group": ["a", "b"]} | columns))


@pytest.mark.parametrize(
    ("column", "first"),
    [
        (pa.array(["low", None], pa.string_view()), "low"),
        (pa.array(np.array([0.1, np.nan], np.float16)), "0.1"),
        (pa.array([Decimal("1.25"), None], pa.decimal32(5, 2)), "1.25"),
        (pa.array([Decimal("1.25"), None], pa.decimal256(50, 2)), "1.25"),
        (pa.array([CODE.bytes, None], pa.uuid()), str(CODE)),
        (pa.array(["[1]", None], pa.json_()), "[1]"),
        (pa.array([["p", "q"], None]), "['p', 'q']"),
        (pa.array([{"p": "q"}, None]), "{'p': 'q'}"),
        (pa.array([[("p", "q")], None], pa.map_(pa.string(), pa.string())), "[('p', 'q')]"),
        (pa.array([b"\xff", None]), "b'\\xff'"),
        (pa.array([datetime.date(2026, 1, 31), None]), "2026-01-31"),
        (pa.array([datetime.time(9, 30), None], pa.time32("ms")), "09:30:00.000"),
        (pa.array([True, None]), "true"),
    ],
    ids=lambda value: str(getattr(value, "type", "")),
)
def test_any_type_can_be_an_attribute_and_is_exported(column, first):
    result = design(pair(group=column, empty=pa.nulls(2)))
    assert result.frontier.pool.labels == [(first,)]
    assert csv_rows(lists.list_file(result, "decisions", "out.csv"))[0]["group"] == first


def test_periods_and_bands_from_pandas():
    frame = pd.DataFrame({"score": [2, 1], "group": pd.period_range("2026-01", periods=2, freq="M")})
    frame["band"] = pd.arrays.IntervalArray.from_breaks([0, 10, 20])
    assert [group for *_, group in people(frame.to_parquet())] == ["2026-01", "2026-02"]
    assert [band for *_, band in people(frame.to_parquet(), by=["band"])] == ["over 0 to 10", "over 10 to 20"]


def test_row_groups_with_dictionaries_of_their_own():
    kind = pa.dictionary(pa.int8(), pa.string())
    chunks = [pa.array([f"{side}{n}" for n in range(100)] * 2, kind) for side in "ab"]
    content = stored(pa.table({"score": range(400), "group": pa.chunked_array(chunks)}), row_group_size=200)
    assert [group for *_, group in people(content)] == pa.chunked_array(chunks).to_pylist()


@pytest.mark.parametrize("scores", [[Decimal("1.125"), Decimal("2.500")], np.array([1.125, 2.5], np.float32)])
def test_a_typed_number_has_no_decimal_mark(scores):
    content = pair(score=scores)
    assert [score for _, score, _ in people(content, reading=Reading(decimal=","))] == [1.125, 2.5]
    assert "not to the file's typed numbers" in notes(design(content, reading=Reading(decimal=",")))


@pytest.mark.parametrize("index", [pd.RangeIndex(501, 505, 2), pd.Index([501, 503])])
def test_an_index_of_ids_is_a_column(index):
    frame = pd.DataFrame({"score": [2, 1], "group": "a"}, index=index.rename("id"))
    assert [name for name, *_ in people(frame.to_parquet())] == ["501", "503"]


@pytest.mark.parametrize(
    ("right", "names"),
    [(True, {"up to 18", "over 18 to 25.5", "over 25.5"}), (False, {"under 18", "18 to under 25.5", "25.5 or more"})],
)
def test_bands_of_a_data_frame_get_readable_names(right, names):
    frame = pd.DataFrame({"score": range(9), "age": [17, 20, 30] * 3})
    frame["age"] = pd.cut(frame["age"], [-np.inf, 18, 25.5, np.inf], right=right)
    classes = iaa.frontier(frame, "score", "age", seats=3).within(0).classes
    assert {name for found in classes for name in found["attributes"].values()} == names


def test_a_categorical_score_and_categories_that_are_spelled_alike():
    frame = pd.DataFrame({"score": pd.Categorical([10, 9, 2, None]), "group": pd.Categorical([1, "1", None, 2])})
    assert iaa.frontier(frame, "score", "group", seats=1).within(0).admitted.tolist() == [True, False, False, False]
