"""Everyone's letter in one file: the applicant's own columns, and then the letter."""

import io
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.output import sheets
from iaa.output.design import lists
from iaa.output.offers import offer_lists
from iaa.progress import Progress
from iaa.reading.table import Table
from iaa.words.letters.drafts import Writer
from iaa.words.letters.list_letters import Letters

_BATCH = 20_000


def letters_file(
    table: Table,
    id_column: str | None,
    write: Writer,
    name: str,
    progress: Progress | None = None,
    rows: Ints | None = None,
) -> bytes:
    """To the given rows or to all, in the format that the name's extension asks for."""
    batches = _batches(table, id_column, write, np.arange(len(table)) if rows is None else rows, progress)
    if sheets.check_format(name) in (".xlsx", ".parquet"):
        return sheets.export(pa.concat_tables(batches), name, table, id_column)

    # A million letters are nearly a gigabyte, so text is written as it comes and held only once.
    out = io.BytesIO()
    dialect = sheets.Dialect.of(table)
    for batch in batches:
        header = sheets.to_file(batch.slice(0, 0), name, dialect)
        text = sheets.to_file(batch, name, dialect)
        out.write(text.removeprefix(header) if out.tell() else text)
    return out.getvalue()


def list_letters_file(letters: Letters, name: str, progress: Progress | None = None, only_new: bool = False) -> bytes:
    """About the single list: to everybody, or only to those who got an offer in the last round."""
    applicants = letters.offers.design.applicants
    rows = applicants.rows[offer_lists.newcomers(letters.offers)] if only_new else None
    return letters_file(applicants.table, applicants.id_column, letters.to, name, progress, rows)


def _batches(
    table: Table, id_column: str | None, write: Writer, rows: Ints, progress: Progress | None
) -> Iterator[pa.Table]:
    batches = np.array_split(rows, len(rows) // _BATCH + 1)
    for done, batch in enumerate(batches, start=1):
        ours = {} if id_column else {"id": pa.array(batch + 1)}
        ours["letter"] = write(batch)
        yield lists.beside_own_columns(table, batch, ours)
        if progress:
            progress(done / len(batches))
