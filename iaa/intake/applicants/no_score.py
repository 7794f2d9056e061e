"""Codes that mean no score. `0` holds for every test, and `history=0` for one."""

from collections.abc import Sequence

from iaa.errors import SINCE_1_1, Note, listing, warn_of
from iaa.reading.spelling import loose_name_key


def codes_for(column: str, codes: Sequence[str]) -> tuple[str, ...]:
    """Every code counts as it was typed too, since a cell may hold an equals sign."""
    own = [code.partition("=")[2] for code in codes if _names(code, column)]
    return (*codes, *own)


def no_score_notes(codes: Sequence[str], columns: Sequence[str]) -> list[Note]:
    """`columns` are those that scores are read from."""
    for_one = list(filter(_is_for_one, codes))
    strays = [code for code in for_one if not any(_names(code, column) for column in columns)]
    notes = warn_of(f"These codes for no score name no column of the score ({listing(columns, '')})", strays)
    if own := [code for code in for_one if code not in strays]:
        notes.append(Note("These codes for no score apply to one column each", own, "", correction=SINCE_1_1))
    return notes


def _is_for_one(code: str) -> bool:
    return "=" in code and not code.startswith("=")


def _names(code: str, column: str) -> bool:
    return _is_for_one(code) and loose_name_key(code.partition("=")[0]) == loose_name_key(column)
