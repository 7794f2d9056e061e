"""A DataFrame to a table. Arrow and pandas have dozens of types, and a table only text, numbers, truth and dates."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from iaa.errors import InputError
from iaa.reading.limits import check_shape
from iaa.reading.table import Table

if TYPE_CHECKING:
    import pandas as pd
_KEPT = (
    pa.types.is_string,
    pa.types.is_large_string,
    pa.types.is_integer,
    pa.types.is_float32,
    pa.types.is_float64,
    pa.types.is_decimal128,
    pa.types.is_boolean,
    pa.types.is_date,
    pa.types.is_timestamp,
)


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


def plain(column: pa.ChunkedArray) -> pa.ChunkedArray:
    kind = column.type
    if any(is_kept(kind) for is_kept in _KEPT):
        return column
    if pa.types.is_dictionary(kind):
        chunks = [plain(pa.chunked_array([chunk.dictionary])).take(chunk.indices) for chunk in column.chunks]
        return pa.chunked_array([part for chunk in chunks for part in chunk.chunks] or [pa.array([], pa.string())])
    if pa.types.is_float16(kind):  # by its shortest spelling, as widening would turn 0.1 into 0.09998
        return pa.chunked_array([column.to_numpy().astype(str).astype(float)])
    if pa.types.is_decimal(kind) and kind.precision <= 38:
        return column.cast(pa.decimal128(kind.precision, kind.scale))
    if not isinstance(kind, pa.BaseExtensionType):
        try:
            return column.cast(pa.string())
        except pa.ArrowException:
            pass
    return pa.chunked_array([[None if cell is None else str(cell) for cell in column.to_pylist()]], pa.string())
