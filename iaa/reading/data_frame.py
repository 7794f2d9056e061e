"""A DataFrame to a table."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from iaa.errors import InputError
from iaa.reading.column_types import plain
from iaa.reading.limits import check_shape
from iaa.reading.table import Table

if TYPE_CHECKING:
    import pandas as pd


def table_of(frame: "pd.DataFrame", needed: Iterable[str] | None = None, optional: Iterable[str] = ()) -> Table:
    """Only the named columns are converted and can be used, as a frame may hold much else. None means all."""
    if not len(frame):
        raise InputError("The DataFrame has no rows.", "Give one row for each applicant.")
    check_shape(rows=len(frame))
    table = Table(list(map(str, frame.columns)), [None] * frame.shape[1], np.arange(len(frame)) + 1)
    wanted = range(frame.shape[1]) if needed is None else map(table.index, needed)
    for index in {*wanted, *map(table.find, optional)}:
        if index is not None:
            table.columns[index] = from_series(frame.iloc[:, index])
    return table


def from_series(series: "pd.Series") -> pa.ChunkedArray:
    if series.dtype.name.startswith("interval"):
        series = series.astype("category")
    if series.dtype.name == "category":
        return _from_categories(series)
    if series.dtype.name.startswith("period"):
        series = series.astype("string")
    try:
        cells = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # numbers and text in one column
        cells = pa.array(series.astype("string"), from_pandas=True)
    return plain(cells if isinstance(cells, pa.ChunkedArray) else pa.chunked_array([cells]))


def _from_categories(series: "pd.Series") -> pa.ChunkedArray:
    categories = series.cat.categories
    if categories.dtype.name.startswith("interval"):
        values = pa.chunked_array([list(map(_band_name, categories))], pa.string())
    else:
        values = from_series(categories.to_series())
    codes = series.cat.codes.to_numpy()
    indices = pa.array(codes, mask=codes < 0)
    if pa.types.is_string(values.type) or pa.types.is_large_string(values.type):
        # Left encoded, as forming classes starts by encoding.
        return pa.chunked_array([pa.DictionaryArray.from_arrays(indices, values.combine_chunks())])
    return values.take(indices)


def _band_name(band: Any) -> str:
    """A band of `pd.cut`, in the words of our own bands."""
    low, high = (f"{edge:.10g}" if isinstance(edge, float) else str(edge) for edge in (band.left, band.right))
    if band.left == -math.inf:
        return f"up to {high}" if band.closed_right else f"under {high}"
    if band.right == math.inf:
        return f"{low} or more" if band.closed_left else f"over {low}"
    start = low if band.closed_left else f"over {low}"
    end = high if band.closed_right else f"under {high}"
    return f"{start} to {end}"
