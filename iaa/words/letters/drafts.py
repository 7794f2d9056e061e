"""Many letters at once, written paragraph by paragraph. One applicant's look-up is a batch of one."""

from collections.abc import Callable, Sequence
from copy import copy
from decimal import Decimal
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.core.pool import Scale
from iaa.core.ranking import TieRule
from iaa.reading.table import Table, as_text
from iaa.words.letters.template import PLACEHOLDER, Template

Text: TypeAlias = str | pa.Array  # the same in every letter, or one for each

_TEXT = pa.large_string()


class Drafts:
    """The letters to some rows of the applicants' table. Every array here has one entry for each of those rows."""

    def __init__(self, template: Template, table: Table, ids: pa.ChunkedArray, rows: Ints) -> None:
        self._template = template
        self._table = table
        self._rows = rows
        self._pieces: list[pa.Array] = []
        self.ids = self._cells(ids)

    def blank(self) -> "Drafts":
        """For the same readers and with no text yet, to write what fills a placeholder such as {reason}."""
        other = copy(self)
        other._pieces = []
        return other

    def add(self, part: str, to: Bools | None = None, end: str = "\n\n", **values: Text) -> None:
        """Append a part of the wording to the letters that `to` marks, or to all."""
        text = self._template.parts[part]
        if to is None:
            to = np.ones(len(self._rows), dtype=bool)
        if not text or not to.any():
            return
        # Splitting leaves the placeholders' names at the odd places, so braces in a value are only text.
        pieces: list[Text] = list(PLACEHOLDER.split(text + end))
        pieces[1::2] = [self._value(name, values) for name in pieces[1::2]]
        self._pieces.append(pc.if_else(to, _joined(pieces), pa.scalar("", _TEXT)))

    def add_text(self, text: str, to: Bools) -> None:
        """Punctuation between parts."""
        self._pieces.append(pc.if_else(to, pa.scalar(text, _TEXT), pa.scalar("", _TEXT)))

    def add_footnote(self, ties: TieRule, people: Ints, to: Bools) -> None:
        """The lottery number of each reader whom `to` marks. `people` are the readers, as the tie rule numbers them."""
        if not to.any():
            return
        tickets = [ticket.hex() for ticket in ties.tickets(people[to])]
        texts = [f"{ties.seed}:{name}" for name in ties.ids(people[to])]
        index = np.maximum(to.cumsum() - 1, 0)
        self.add("footnote", to, ticket=picked(tickets, index), lottery_text=picked(texts, index))

    def letters(self) -> pa.Array:
        blank = pa.repeat(pa.scalar("", _TEXT), len(self._rows))
        return pc.utf8_rtrim_whitespace(_joined([blank, *self._pieces]))

    def counts(self, values: Ints) -> pa.Array:
        return self._written(values, "{:,}".format)

    def scores(self, units: Ints, scale: Scale) -> pa.Array:
        return self._written(units, lambda unit: f"{Decimal(scale.sign * unit).scaleb(-scale.decimals):,f}")

    def _written(self, values: Ints, in_english: Callable[[int], str]) -> pa.Array:
        different, index = np.unique(values, return_inverse=True)
        marks = self._template.marks
        return picked([in_english(value).translate(marks) for value in different.tolist()], index)

    def _value(self, name: str, values: dict[str, Text]) -> Text:
        if name in values:
            return values[name]
        if name == "id":
            return self.ids
        return self._cells(self._table.column(name))

    def _cells(self, column: pa.ChunkedArray) -> pa.Array:
        return as_text(column.take(self._rows)).cast(_TEXT).combine_chunks()


def picked(words: Sequence[str], index: Ints) -> pa.Array:
    """For each row, the word that its index names."""
    return pa.array(words, _TEXT).take(index)


def _joined(pieces: list[Text]) -> pa.Array | pa.Scalar:
    typed = [pa.scalar(piece, _TEXT) if isinstance(piece, str) else piece.cast(_TEXT) for piece in pieces]
    return pc.binary_join_element_wise(*typed, pa.scalar("", _TEXT))
