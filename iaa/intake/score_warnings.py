"""Scores that can be read, but may not mean what they say."""

import numpy as np
import pyarrow.compute as pc

from iaa.core.exact import Bools, Floats, Ints
from iaa.errors import Note, counted
from iaa.reading.table import Table, flags

_SAMPLE = 5_000


def score_warnings(table: Table, name: str, values: Floats, ranked: Bools) -> list[Note]:
    notes = []
    zeros = int(np.count_nonzero((values == 0) & ranked))
    if zeros >= 5 and len(others := values[ranked & (values != 0)]) and others.min() > 0:
        # Real zeros are the end of a slope. These stand alone, with hardly anybody just above them.
        near = np.count_nonzero(others <= others.max() / 5)
        if zeros > 3 * near and len(np.unique(others[:1000])) > 5:
            text = f"{counted(zeros, 'applicant')} have 0 in “{name}”, far from all other scores."
            notes.append(Note(f"{text} If 0 means no score, name it as a code for that.", warning=True))
    if len(far := _far_off(values, ranked & (values != 0) if notes else ranked)):
        text = f"“{name}” is far from all other scores, as a typo, a code or a total would be. Check it"
        notes.append(Note(text, table.row_numbers[far], warning=True))
    if values.min() < 1 < values.max() and "string" in str(table.column(name).type):
        signed = flags(pc.match_substring(table.text(name), "%"))
        if signed.any() and (bare := ranked & ~signed & (values > 0) & (values <= 1)).any():
            text = f"“{name}” has per cent signs, and 85% is read as 85, but some values are at most 1"
            notes.append(Note(text, table.row_numbers[bare], warning=True))
    return notes


def _far_off(values: Floats, among: Bools) -> Ints:
    """Rows beyond an empty stretch that is wider than the middle of the scores, and half as wide as the rest."""
    stride = len(values) // _SAMPLE + 1
    sample = np.sort(values[::stride][among[::stride]])
    if len(sample) < 20:
        return np.zeros(0, dtype=np.int64)
    low, high = sample[len(sample) // 7], sample[-1 - len(sample) // 7]
    found = np.zeros(len(values), dtype=bool)
    for signed, near, other in ((values, high, low), (-values, -low, -high)):
        tail = np.unique(np.append(signed[among & (signed > near)], near))
        gaps = np.flatnonzero(np.diff(tail) > np.maximum((tail[:-1] - other) / 2, near - other))
        if len(gaps) and near > other and len(np.unique(sample)) > 5:
            found |= among & (signed > tail[gaps[0]])
    return np.flatnonzero(found)
