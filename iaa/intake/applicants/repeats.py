"""One person in several rows: a form that was sent twice, or a row for each reviewer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from iaa.core.exact import MAX_DECIMALS, Ints
from iaa.errors import InputError, Note, counted, listing, warn_of
from iaa.intake.applicants.guess import is_called_an_id
from iaa.intake.applicants.ids import id_column, loosely, repeated_ids, surely_unique
from iaa.intake.applicants.scores import codes_for
from iaa.reading.numbers import coded, read_numbers
from iaa.reading.spelling import value_key
from iaa.reading.table import Table, as_text, blank, distinct, matching
from iaa.settings.design import Settings

_SAMPLE = 200
_MOST_ROWS_EACH = 10
_FIRST_ROWS = 50_000
_TOO_MANY_TO_CHECK = 200
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number
_CODE = r"@|\pL.*\d|\d{7}"  # such as D01, an e-mail address or a student's number
_AMOUNT_OR_DATE = r"^\s*-?\d+([.,]\d+\s*$|[-/.:]\d\d?[-/.:]\d)"


def one_row_each(table: Table, settings: Settings, tests: Sequence[str] = ()) -> Table:
    """Each ID's last row. Under `mean`, its score's columns and the `tests` hold the mean of all that ID's rows."""
    if settings.repeats is None:
        return table
    name = id_column(table, settings.id)
    if name is None:
        raise InputError("Only an ID can tell that two rows are one person.", "Choose the ID column.", setting="id")
    last = _last_rows(table.text(name))
    kept = np.unique(last)
    if len(kept) == len(table):
        return table
    count, cases = repeated_ids(table, name, table.text(name))
    effect = "Only each person's last row counts"
    if settings.repeats == "mean":
        effect = "Each person's scores are averaged, and their other cells come from their last row"
        for column in _personal_columns(settings):
            _refuse_disagreement(table, name, column, last)
        for test in dict.fromkeys(map(table.name, [*(part.column for part in settings.score), *tests])):
            table = _averaged(table, test, last, settings)
    note = Note(f"“{name}” repeats {counted(count, 'ID')}: {cases}. {effect}.")
    return replace(table.take(kept), notes=(*table.notes, note))


def _personal_columns(settings: Settings) -> list[str]:
    return [attribute.column for attribute in settings.attributes] + [selection.column for selection in settings.only]


def _last_rows(ids: pa.ChunkedArray) -> Ints:
    """For each row, the last one with its ID. A row with no ID stands alone."""
    values, index = distinct(ids)
    rows = np.arange(len(index))
    last = np.zeros(len(values), dtype=np.int64)
    np.maximum.at(last, index, rows)
    return np.where(blank(ids), rows, last[index])


def _averaged(table: Table, name: str, last: Ints, settings: Settings) -> Table:
    numbers = read_numbers(table, name)
    scored = np.isfinite(numbers.values) & ~coded(table, name, numbers.values, codes_for(name, settings.no_score))
    sums = np.bincount(last[scored], numbers.values[scored], minlength=len(table))
    counts = np.bincount(last[scored], minlength=len(table))
    means = np.round(sums / np.maximum(counts, 1), MAX_DECIMALS)
    columns = list(table.columns)
    columns[table.index(name)] = pa.chunked_array([pa.array(means, mask=counts == 0)])
    unscored = np.unique(table.row_numbers[~scored])
    left_out = warn_of(f"“{name}” holds no score, so the mean leaves it out", unscored, "row")
    notes = (*table.notes, *numbers.notes, *left_out)
    return replace(table, columns=columns, notes=notes, averaged={**table.averaged, name: numbers.decimal})


def _refuse_disagreement(table: Table, id_name: str, column: str, last: Ints) -> None:
    ids = table.text(id_name)
    cells = table.text(column)
    cases = []
    for row in _disagreeing(table, column, last).tolist():
        other = int(last[row])
        here = f"“{cells[row]}” in row {table.row_numbers[row]}"
        cases.append(f"{ids[row]} ({here}, “{cells[other]}” in row {table.row_numbers[other]})")
    if cases:
        cause = f"One person's rows disagree on “{table.name(column)}”: {listing(cases, '', 10)}."
        raise InputError(cause, "Make them agree, or keep each person's last row.", setting="repeats")


def _disagreeing(table: Table, column: str, last: Ints) -> Ints:
    """The rows whose value is not that of their `last` row."""
    spellings, index = distinct(table.column(column))
    values = np.unique(list(map(value_key, spellings.to_pylist())), return_inverse=True)[1][index]
    return np.flatnonzero(values != values[last])


def repeat_warnings(table: Table, settings: Settings) -> list[Note]:
    """For a file with no chosen ID, in which every row counts as another person."""
    candidates = _id_like_columns(table, settings)
    repeating = [name for name in candidates if not surely_unique(table.column(name))]
    for name in repeating:
        if _seems_to_repeat_people(table, name, settings):
            count, cases = repeated_ids(table, name, loosely(table.text(name)))
            text = f"“{name}” looks like an ID and repeats {counted(count, 'value')}, so one person may get two seats"
            fix = "Choose it as the ID, and say whether a person's last row counts or the mean of their scores."
            return [Note(f"{text}: {cases}. {fix}", warning=True, setting="repeats")]
    return _identical_rows_notes(table) if repeating == candidates else []


def _id_like_columns(table: Table, settings: Settings) -> list[str]:
    """Of those that the design does not use: the first, one called an ID, and any of codes or addresses."""
    used = set(map(table.index, [*(part.column for part in settings.score), *_personal_columns(settings)]))
    found = []
    for index, name in enumerate(table.names):
        sample = as_text(table.columns[index][:_SAMPLE])
        if index in used or matching(sample, _AMOUNT_OR_DATE).any():
            continue
        holds_codes = matching(sample, _CODE).mean() > 0.9
        if (index == 0 or is_called_an_id(name) or holds_codes) and table.has_one(name):
            found.append(name)
    return found


def _seems_to_repeat_people(table: Table, name: str, settings: Settings) -> bool:
    """Nearly all values differ, or else each has a few rows, which agree on the attributes as one person's would."""
    filled = ~blank(table.text(name))
    last = _last_rows(loosely(table.text(name)))
    people = len(np.unique(last[filled]))
    if people == filled.sum() or people < max(3, len(table) / _MOST_ROWS_EACH):
        return False
    if people >= 0.9 * filled.sum() or (is_called_an_id(name) and people >= filled.sum() / 2):
        return True
    return not any(len(_disagreeing(table, attribute.column, last)) for attribute in settings.attributes)


def _identical_rows_notes(table: Table) -> list[Note]:
    """A few coarse columns make many people alike. So only a few such rows, or a doubled file, get a warning."""
    many = Note("Many rows are the same in every column, as is usual with few columns. Each counts as a person.")
    if len(table) > _FIRST_ROWS and (_times_found(table, _FIRST_ROWS) > 1).sum() > _TOO_MANY_TO_CHECK:
        return [many]  # which spares a large file the whole search
    times = _times_found(table, len(table))
    is_doubled = not (times % 2).any() and 2 * (times == 2).sum() >= len(table)
    different = (1 / times).sum()
    if different < 0.8 * len(table) and not is_doubled:
        return [many]
    text = "Some rows are the same in every column, and each counts as a person. Skip any that was entered twice"
    return warn_of(text, table.row_numbers[times > 1], "row")


def _times_found(table: Table, count: int) -> Ints:
    """For each of the first rows, how many of them are the same as it, itself included."""
    hashes = np.zeros(count, dtype=np.uint64)
    for column in table.columns:
        values, index = distinct(column[:count])
        if len(values) == count:
            return np.ones(count, dtype=np.int64)
        hashes = (hashes + index.astype(np.uint64)) * _MIXER
    _, kinds, times = np.unique(hashes, return_inverse=True, return_counts=True)
    return times[kinds]
