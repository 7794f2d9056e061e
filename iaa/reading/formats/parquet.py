"""Parquet. It stores a repeated value once, so each column's full size is worked out before it is spelled out."""

import io
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from iaa.errors import SINCE_1_1, InputError, Note
from iaa.reading.data_frame import from_series, plain
from iaa.reading.grid import Grid, Header
from iaa.reading.limits import ALWAYS_ROOM, check_shape, check_size
from iaa.settings.reading import Reading

_VALUE_BYTES = 4  # the least that a value takes


def recognises(data: bytes) -> bool:
    return data.startswith(b"PAR1")


def read(data: bytes, reading: Reading) -> Grid:
    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        check_shape(file.metadata.num_rows, file.metadata.num_columns)
        for size in accumulate(_sizes(data, file)):
            check_size(size, len(data))
        table = _with_pandas_types(data, file.read())
        table.validate(full=True)
        table, notes = _with_index(table)
        columns = [plain(column) for column in table.columns]
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, LookupError, TypeError):  # the last three from its metadata
        raise InputError("The Parquet file is damaged or cut short.", "Export it again.") from None
    if reading.decimal and not all(pa.types.is_string(column.type) for column in columns):
        corrected = any(pa.types.is_decimal(column.type) or pa.types.is_float32(column.type) for column in columns)
        text = "The decimal mark applies to text, not to the file's typed numbers."
        notes.append(Note(text, correction=SINCE_1_1 if corrected else ""))
    used = replace(reading, encoding=None, separator=None, header_row=None, sheet=None)
    used = replace(used, keep_totals=False, skip_hidden=False)
    rows = np.arange(table.num_rows) + 1
    return Grid(Header(table.column_names), columns, rows, used, tuple(notes), "Parquet", typed=True)


def _sizes(data: bytes, file: pq.ParquetFile) -> Iterator[int]:
    """Bytes that the table will take, a part at a time, so that the caller can stop early."""
    for index in range(file.metadata.num_columns):
        column = file.schema.column(index)
        chunks = [file.metadata.row_group(group).column(index) for group in range(file.num_row_groups)]
        yield sum(chunk.num_values for chunk in chunks) * max(column.length or 0, _VALUE_BYTES)
        if column.physical_type != "BYTE_ARRAY":
            continue
        yield (stored := sum(chunk.total_uncompressed_size for chunk in chunks))
        if any(name.startswith("DELTA") for chunk in chunks for name in chunk.encodings):
            # These cannot be read as a dictionary. No value is longer than all that is stored.
            for batch in file.iter_batches(max(ALWAYS_ROOM // (stored + 1), 1), columns=[column.path]):
                yield _text_size(batch.column(0))
        else:
            encoded = pq.ParquetFile(pa.BufferReader(data), metadata=file.metadata, read_dictionary=[column.path])
            for group in range(file.num_row_groups):
                for chunk in encoded.reader.read_row_group(group, column_indices=[index]).column(0).chunks:
                    yield _text_size(chunk)


def _text_size(array: pa.Array) -> int:
    if isinstance(array, pa.ExtensionArray):
        return _text_size(array.storage)
    if isinstance(array, pa.StructArray):
        return sum(map(_text_size, array.flatten()))
    if pa.types.is_nested(array.type):
        return _text_size(array.values)
    if isinstance(array, pa.DictionaryArray):
        lengths = pc.binary_length(array.dictionary.cast(pa.large_binary()))
        return pc.sum(lengths.take(array.indices)).as_py() or 0
    size: int = array.nbytes
    return size


def _with_pandas_types(data: bytes, table: pa.Table) -> pa.Table:
    """Periods and bands are stored as bare numbers, which only pandas can name."""
    for column in (table.schema.pandas_metadata or {}).get("columns", []):
        index = table.schema.get_field_index(str(column["field_name"]))
        if index >= 0 and str(column["numpy_type"]).startswith(("period", "interval")):
            import pandas as pd  # slow to load, and few files need it

            frame = pd.read_parquet(io.BytesIO(data), columns=[table.column_names[index]])
            series = frame.iloc[:, 0] if frame.shape[1] else frame.index.to_series()
            table = table.set_column(index, table.column_names[index], from_series(series))
    return table


def _with_index(table: pa.Table) -> tuple[pa.Table, list[Note]]:
    """pandas stores an index of consecutive IDs as its first and last only."""
    for index in (table.schema.pandas_metadata or {}).get("index_columns", []):
        if not isinstance(index, dict) or index["name"] is None or str(index["name"]) in table.column_names:
            continue
        values = range(index["start"], index["stop"], index["step"])
        if len(values) == table.num_rows:
            name = str(index["name"])
            note = Note(f"The index “{name}” was read as a column.", correction=SINCE_1_1)
            return table.append_column(name, pa.array(values, pa.int64())), [note]
    return table, []
