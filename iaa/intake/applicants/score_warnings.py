"""Scores that can be read, but may not mean what they say."""

import numpy as np

from iaa.core.exact import Bools, Floats, Ints
from iaa.errors import Note, counted, warn_of
from iaa.reading.table import Table, matching

_SAMPLE = 5_000
_NO_ROWS = np.zeros(0, dtype=np.int64)


def score_warnings(table: Table, name: str, values: Floats, ranked: Bools) -> list[Note]:
    notes = []
    among = ranked
    if zeros := _lone_zeros(values, ranked):
        text = f"{counted(zeros, 'applicant')} have 0 in “{name}”, far from all other scores."
        notes.append(Note(f"{text} If 0 means no score, name it as a code for that.", warning=True))
        among = ranked & (values != 0)
    text = f"“{name}” is far from all other scores, as a typo, a code or a total would be. Check it"
    notes += warn_of(text, table.row_numbers[_far_off(values, among)], "row")
    text = f"“{name}” has per cent signs, and 85% is read as 85, but some values are at most 1"
    return notes + warn_of(text, table.row_numbers[_shares_among_per_cents(table, name, values, ranked)], "row")


def _lone_zeros(values: Floats, ranked: Bools) -> int:
    """Real zeros are the end of a slope. These stand alone, with hardly anybody just above them."""
    zeros = int(np.count_nonzero((values == 0) & ranked))
    if zeros < 5:
        return 0
    others = values[ranked & (values != 0)]
    if len(np.unique(others[:1000])) <= 5 or others.min() < 0:
        return 0
    just_above = np.count_nonzero(others <= others.max() / 5)
    return zeros if zeros > 3 * just_above else 0


def _shares_among_per_cents(table: Table, name: str, values: Floats, ranked: Bools) -> Ints:
    """Rows with such as 0.85, where others have 85%."""
    if "string" not in str(table.column(name).type) or not values.min() < 1 < values.max():
        return _NO_ROWS
    signed = matching(table.text(name), "%")
    return np.flatnonzero(ranked & ~signed & (values > 0) & (values <= 1)) if signed.any() else _NO_ROWS


def _far_off(values: Floats, among: Bools) -> Ints:
    """Rows beyond an empty stretch that is wider than the middle of the scores, and half as wide as the rest."""
    stride = len(values) // _SAMPLE + 1
    sample = np.sort(values[::stride][among[::stride]])
    if len(sample) < 20 or len(np.unique(sample)) <= 5:
        return _NO_ROWS
    low = sample[len(sample) // 7]
    high = sample[-1 - len(sample) // 7]
    if low == high:
        return _NO_ROWS
    return np.flatnonzero(_far_above(values, among, low, high) | _far_above(-values, among, -high, -low))


def _far_above(values: Floats, among: Bools, low: float, high: float) -> Bools:
    """`low` and `high` bound the middle of the scores."""
    tail = np.unique(np.append(values[among & (values > high)], high))
    gaps = np.flatnonzero(np.diff(tail) > np.maximum((tail[:-1] - low) / 2, high - low))
    last_ordinary = tail[gaps[0]] if len(gaps) else np.inf
    return among & (values > last_ordinary)
