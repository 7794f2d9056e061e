"""Who is who: the ID column, and a second file matched by it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Ints
from iaa.errors import InputError, Note, counted, listing, warn_of
from iaa.reading.apostrophes import without_apostrophes
from iaa.reading.limits import check_shape
from iaa.reading.spelling import name_key
from iaa.reading.table import Table, as_text, blank, distinct
from iaa.settings.design import ROW_NUMBERS


def id_column(table: Table, chosen: str | None) -> str | None:
    """The name of the ID column, or None where rows are known by their position."""
    if chosen == ROW_NUMBERS or (chosen is None and table.find("id") is None):
        return None
    return table.name(chosen or "id")


def id_text(table: Table, column: str | None) -> pa.ChunkedArray:
    return table.text(column) if column else as_text(pa.chunked_array([np.arange(len(table)) + 1]))


def id_lookup(table: Table, column: str | None, rows: Ints) -> Callable[[Ints], list[str]]:
    """From people, numbered along `rows`, to their IDs."""
    if column is None:
        return lambda people: [str(row + 1) for row in rows[people].tolist()]
    ids = table.column(column)
    if pa.types.is_integer(ids.type) and ids.null_count == 0:
        numbers = ids.to_numpy()
        return lambda people: list(map(str, numbers[rows[people]].tolist()))
    text = as_text(ids).cast(pa.large_string()).combine_chunks()  # or every call would join the chunks
    return lambda people: text.take(rows[people]).to_pylist()


def check_unique(table: Table, column: str, kind: str = "ID") -> list[Note]:
    """Refuse repeats, and point out those that only case or spaces keep apart."""
    if surely_unique(table.column(column)):
        return []
    ids = table.text(column)
    count, cases = repeated_ids(table, column, ids)
    if count:
        place = f" of {table.origins[0].name}" if table.origins else ""
        cause = f"The column “{column}”{place} repeats {counted(count, kind)}: {cases}."
        if kind != "ID":
            raise InputError(cause, f"Remove the doubled rows, or choose another {kind} column.")
        fix = "Say whether a person's last row counts or the mean of their scores, or choose another ID column."
        raise InputError(cause, fix, setting="repeats")
    count, cases = repeated_ids(table, column, loosely(ids))
    text = f"These {kind}s differ only in case or spaces, and count as different people: {cases}."
    return [Note(text, warning=True)] if count else []


def loosely(ids: pa.ChunkedArray) -> pa.ChunkedArray:
    return pc.ascii_lower(pc.utf8_trim_whitespace(ids))


def surely_unique(ids: pa.ChunkedArray) -> bool:
    """Sorting numbers is many times quicker than hashing, and different numbers come from different text."""
    if ids.null_count or not pa.types.is_integer(ids.type):
        ids = as_text(ids)
        try:
            ids[:100].cast(pa.int64())  # a cast that fails is slow
            ids = ids.cast(pa.int64())
        except pa.ArrowInvalid:
            return len(pc.unique(loosely(ids))) == len(ids)
    ordered = np.sort(ids.to_numpy())
    return bool((ordered[1:] != ordered[:-1]).all())


def repeated_ids(table: Table, column: str, keys: pa.ChunkedArray) -> tuple[int, str]:
    """How many there are, and the first few with their rows. `keys` are the column's IDs as they are compared."""
    values, index = distinct(keys)
    repeated = np.flatnonzero((np.bincount(index) > 1) & ~blank(values))
    ids = table.text(column)
    cases = []
    for rows in (np.flatnonzero(index == value) for value in repeated[:10]):
        cases.append(f"“{ids[int(rows[0])]}” in {listing(np.unique(table.row_numbers[rows]), limit=10)}")
    if len(repeated) > len(cases):
        cases.append(f"and {len(repeated) - len(cases):,} more")
    return len(repeated), "; ".join(cases)


def check_present(table: Table, column: str, rows: Ints) -> None:
    ids = table.column(column)
    if pa.types.is_integer(ids.type) and ids.null_count == 0:
        return
    missing = rows[blank(as_text(ids))[rows]]
    if len(missing):
        raise InputError(
            f"There is no ID in “{column}” in {listing(table.row_numbers[missing])}.",
            "Fill it in, or choose another ID column.",
        )


def match(ids: pa.ChunkedArray, known: pa.ChunkedArray) -> Ints:
    """For each ID its row among the known ones, or −1. Blanks match nothing."""
    found = pc.index_in(ids, value_set=known.cast(ids.type)).fill_null(-1).to_numpy()
    return np.where(blank(ids), -1, found).astype(np.int64)


def rows_with_ids(ids: pa.ChunkedArray, known: pa.ChunkedArray) -> Ints:
    """As `match`, but spaces around an ID are forgiven. Anything looser could take the wrong person's seat."""
    rows = match(ids, known)
    missed = rows < 0
    if missed.any():
        # A typed file's IDs keep an apostrophe that reading takes off the same IDs in a sheet.
        rows[missed] = match(_trimmed(ids.filter(missed)), _trimmed(known))
    return rows


def _trimmed(ids: pa.ChunkedArray) -> pa.ChunkedArray:
    return pc.utf8_trim_whitespace(without_apostrophes(ids))


def near_matches(unmatched: pa.ChunkedArray, known: pa.ChunkedArray) -> str:
    """A sentence that sets unmatched IDs beside the known ones that they nearly are. Empty if none is near."""
    found = match(_bare(unmatched), _bare(known))
    near = np.flatnonzero(found >= 0)
    if not len(near):
        return ""
    pairs = dict.fromkeys(f"“{unmatched[row]}” beside “{known[found[row]]}”" for row in near[:100])
    examples = ", ".join(list(pairs)[:3])
    count = len(pc.unique(unmatched.take(near)))
    return f"{count:,} of those IDs would match but for case, spaces, punctuation or zeros: {examples}."


def _bare(ids: pa.ChunkedArray) -> pa.ChunkedArray:
    """Without what spreadsheets and typists add or lose."""
    bare = pc.utf8_lower(ids)
    for pattern in (r"[.,]0{1,2}\s*$", r"[^\pL\pN]"):
        bare = pc.replace_substring_regex(bare, pattern, "")
    return pc.replace_substring_regex(bare, r"^0+(.)", r"\1")


def join(first: Table, second: Table, chosen_id: str | None, second_id: str | None, repeats: bool = False) -> Table:
    """The first file's rows, each with the columns of the second file's row that has its ID.

    With `repeats`, an ID may have several rows in either file, and gets a row for each pair of them.
    """
    own = id_column(first, chosen_id)
    if own is None:
        raise InputError("Two files can only be joined by ID.", "Choose the ID column.")
    other = second.name(second_id or (own if second.find(own) is not None else "id"))
    if not repeats:
        check_unique(first, own)
        check_unique(second, other)
    ids, other_ids = first.text(own), second.text(other)
    rows = match(ids, other_ids)
    first_name, second_name = first.origins[0].name, second.origins[0].name
    if (rows < 0).all():
        raise InputError(
            f"No ID in {first_name} (such as “{ids[0]}”) is in {second_name} (such as “{other_ids[0]}”).",
            f"{near_matches(ids, other_ids)} Check both ID columns.".strip(),
        )

    notes = [*first.notes, *(note.about(second_name) for note in second.notes)]
    only_first = ids.filter(rows < 0)
    only_second = other_ids.filter(match(other_ids, ids) < 0)
    for lone, where in (
        (only_first, f"only in {first_name}, so the joined columns are blank"),
        (only_second, f"only in {second_name}, and left out"),
    ):
        notes += warn_of(f"{counted(len(lone), 'ID')} {where}", lone.to_pylist())
    if near := near_matches(only_first, only_second):
        notes.append(Note(near, warning=True))
    if repeats:
        own_rows, rows = _pairs(rows, match(other_ids, other_ids))
        first = first.take(own_rows)
    joined = _side_by_side(first, second, rows, without=second.index(other))
    return replace(joined, notes=tuple(notes))


def _pairs(first: Ints, second: Ints) -> tuple[Ints, Ints]:
    """The rows of two files that have the same key, in order. A first row with the key −1 is paired with −1."""
    left = pa.table({"key": first, "first": np.arange(len(first))})
    right = pa.table({"key": second, "second": np.arange(len(second))}).filter(second >= 0)
    check_shape(rows=int(np.bincount(second[second >= 0])[first[first >= 0]].sum()))
    pairs = left.join(right, "key").sort_by([("first", "ascending"), ("second", "ascending")])
    return pairs["first"].to_numpy(), pairs["second"].fill_null(-1).to_numpy()


def _side_by_side(first: Table, second: Table, rows: Ints, without: int) -> Table:
    taken = set(map(name_key, first.names))
    positions = pa.array(rows, mask=rows < 0)
    headers = list(first.headers)
    columns = list(first.columns)
    for index, header in enumerate(second.headers):
        if index != without:
            headers.append(f"{header} (2)" if name_key(second.names[index]) in taken else header)
            columns.append(second.columns[index].take(positions))
    origins = first.origins + second.origins
    return replace(first, headers=headers, columns=columns, origins=origins, joined=len(second.headers) - 1)
