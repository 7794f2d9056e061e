"""Find rows by outcome, class or any text in them."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.decide.design import Design
from iaa.reading.table import Table, as_text, flags

OUTCOMES = ("Admitted", "Not admitted", "Not ranked", "Gain a seat", "Lose a seat", "Everyone")


def find_rows(design: Design, outcome: str, classes: list[int], text: str) -> Ints:
    """Best score first, and the unranked last."""
    applicants, frontier = design.applicants, design.frontier
    now, before = design.admitted, frontier.score_only
    wanted = {
        "Admitted": now,
        "Not admitted": ~now,
        "Not ranked": np.zeros_like(now),
        "Gain a seat": now & ~before,
        "Lose a seat": before & ~now,
        "Everyone": np.ones_like(now),
    }[outcome]
    if classes:
        wanted = wanted & np.isin(frontier.pool.classes, classes)
    rows = applicants.rows[frontier.order[wanted[frontier.order]]]
    if outcome in ("Not ranked", "Everyone") and not classes:
        rows = np.concatenate([rows, np.flatnonzero(applicants.people < 0)])
    if text.strip():
        rows = rows[_containing(applicants.table, applicants.ids, text.strip())[rows]]
    return rows


def look_up(table: Table, ids: pa.ChunkedArray, text: str) -> Ints:
    """The row with this ID, or with it but for case and leading zeros, or else all that contain the text."""
    text = text.strip()
    found = flags(pc.equal(ids, text))
    if not found.any():
        found = flags(pc.equal(pc.utf8_lower(pc.utf8_ltrim(ids, "0 ")), text.lstrip("0").lower()))
    if not found.any():
        found = _containing(table, ids, text)
    return np.flatnonzero(found)


def _containing(table: Table, ids: pa.ChunkedArray, text: str) -> Bools:
    found = np.zeros(len(table), dtype=bool)
    for column in [*table.columns, ids]:
        found |= flags(pc.match_substring(as_text(column), text, ignore_case=True))
    return found
