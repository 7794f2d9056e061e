"""Find rows by outcome, class or any text in them."""

import numpy as np
import pyarrow.compute as pc

from iaa.core.exact import Bools, Ints
from iaa.decide.design import Design
from iaa.reading.table import as_text, flags

OUTCOMES = ("Admitted", "Not admitted", "Not ranked", "Gain a seat", "Lose a seat", "Everyone")


def find_rows(design: Design, outcome: str, classes: list[int], text: str) -> Ints:
    """Best score first, and the unranked last."""
    applicants, frontier = design.applicants, design.frontier
    now, before = design.policy.admitted, frontier.score_only
    everyone = np.ones_like(now)
    wanted = dict(zip(OUTCOMES, (now, ~now, ~everyone, now & ~before, before & ~now, everyone), strict=True))[outcome]
    if classes:
        wanted = wanted & np.isin(frontier.pool.classes, classes)
    rows = applicants.rows[frontier.order[wanted[frontier.order]]]
    if outcome in ("Not ranked", "Everyone") and not classes:
        rows = np.concatenate([rows, np.flatnonzero(applicants.people < 0)])
    return rows[_containing(design, text.strip())[rows]] if text.strip() else rows


def _containing(design: Design, text: str) -> Bools:
    found = np.zeros(len(design.applicants.table), dtype=bool)
    for column in [*design.applicants.table.columns, design.applicants.ids]:
        found |= flags(pc.match_substring(as_text(column), text, ignore_case=True))
    return found


def look_up(design: Design, text: str) -> Ints:
    """The row with this ID, or with it but for case and leading zeros, or else all that contain the text."""
    ids, text = design.applicants.ids, text.strip()
    found = flags(pc.equal(ids, text))
    if not found.any():
        found = flags(pc.equal(pc.utf8_lower(pc.utf8_ltrim(ids, "0 ")), text.lstrip("0").lower()))
    return np.flatnonzero(found if found.any() else _containing(design, text))
