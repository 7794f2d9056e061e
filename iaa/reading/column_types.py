"""Arrow and pandas have dozens of types. A table has a few: text, numbers, true or false, and dates."""

import pyarrow as pa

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
