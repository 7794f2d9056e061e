"""Everyone's letter in one file, after the applicant's own columns; and a sample of each kind to read first."""

import io
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
import pyarrow as pa

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.exact import Ints
from iaa.decide.offers import Offers
from iaa.output import sheets
from iaa.output.design import lists
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.words.letters.list_letters import Letters
from iaa.words.letters.placement_letters import PlacementLetters
from iaa.words.letters.template import Template

AnyLetters: TypeAlias = Letters | PlacementLetters
_BATCH = 20_000


def wording_of(decided: Offers | PlacementFigures) -> str:
    """The kind of wording that its letters take."""
    return "list" if isinstance(decided, Offers) else "programs"


def letters_of(decided: Offers | PlacementFigures, language: str, edited: Source | None, hide_under: int) -> AnyLetters:
    """`edited` is the office's own wording."""
    if isinstance(decided, Offers):
        return Letters(decided, Template.load("list", language, edited, decided.applicants.table), hide_under)
    template = Template.load("programs", language, edited, decided.placement.applicants.table)
    return PlacementLetters(decided, template, hide_under)


class Sample(NamedTuple):
    kind: str  # the part of the wording that gives its decision, such as “admitted”
    readers: int  # how many get a letter of this kind
    letter: str  # to the first of them in the file


def samples(letters: AnyLetters) -> list[Sample]:
    """A kind that nobody gets has no sample."""
    readers = {kind: np.flatnonzero(marked) for kind, marked in letters.kinds.items() if marked.any()}
    return [Sample(kind, len(rows), letters.to(rows[:1])[0].as_py()) for kind, rows in readers.items()]


def letters_file(letters: AnyLetters, name: str, progress: Progress = unwatched, only_new: bool = False) -> bytes:
    """To everybody, or only to those who got a seat in the last round."""
    table = letters.applicants.table
    dialect = sheets.Dialect.of(table, letters.applicants.id_column, letters.settings.score)
    batches = _batches(letters, letters.new_rows if only_new else np.arange(len(table)), progress)
    if sheets.check_format(name) in (".xlsx", ".parquet"):
        return sheets.to_file(pa.concat_tables(batches), name, dialect)

    # A million letters are nearly a gigabyte, so text is written as it comes and held only once.
    out = io.BytesIO()
    for batch in batches:
        header = sheets.to_file(batch.slice(0, 0), name, dialect)
        text = sheets.to_file(batch, name, dialect)
        out.write(text.removeprefix(header) if out.tell() else text)
    return out.getvalue()


def _batches(letters: AnyLetters, rows: Ints, progress: Progress) -> Iterator[pa.Table]:
    batches = np.array_split(rows, len(rows) // _BATCH + 1)
    for done, batch in enumerate(batches, start=1):
        ours = {} if letters.applicants.id_column else {"id": pa.array(batch + 1)}
        ours["letter"] = letters.to(batch)
        yield lists.beside_own_columns(letters.applicants.table, batch, ours)
        progress(done / len(batches))
