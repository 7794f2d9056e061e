"""Everyone's letter in one file: the applicant's own columns, and then the letter."""

import io
from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.output import sheets
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table

Writer = Callable[[Ints], pa.Array]  # from rows of the table to their letters
Progress = Callable[[float], object]  # is told the share that is done

_BATCH = 20_000


def letters_file(
    table: Table, id_column: str | None, write: Writer, name: str, progress: Progress | None = None
) -> bytes:
    """In the format that the name's extension asks for."""
    dialect = sheets.Dialect.of(table)
    batches = _batches(table, id_column, write, progress)
    if sheets.check_format(name) in (".xlsx", ".parquet"):
        ids = (table.headers[table.index(id_column)],) if id_column else ()
        return sheets.to_file(pa.concat_tables(batches), name, dialect, ids)

    # A million letters are nearly a gigabyte, so text is written as it comes and held only once.
    out = io.BytesIO()
    for batch in batches:
        header = sheets.to_file(batch.slice(0, 0), name, dialect)
        text = sheets.to_file(batch, name, dialect)
        out.write(text.removeprefix(header) if out.tell() else text)
    return out.getvalue()


def _batches(table: Table, id_column: str | None, write: Writer, progress: Progress | None) -> Iterator[pa.Table]:
    for start in range(0, len(table), _BATCH):
        rows = np.arange(start, min(start + _BATCH, len(table)))
        ours = {} if id_column else {"id": pa.array(rows + 1)}
        ours["letter"] = write(rows)
        taken = set(map(loose_name_key, table.names))
        names = [name + "_iaa" if name in taken else name for name in ours]
        own = [column.slice(start, _BATCH) for column in table.columns]
        yield pa.table([*own, *ours.values()], names=[*table.headers, *names])
        if progress:
            progress((start + len(rows)) / len(table))
