"""Codes that mean no score. `0` holds for every test, and `history=0` for one."""

from collections.abc import Sequence

from iaa.errors import SINCE_1_1, Note, listing
from iaa.reading.spelling import loose_name_key


def codes_for(column: str, codes: Sequence[str]) -> tuple[str, ...]:
    """Every code counts as it was typed too, since a cell may hold an equals sign."""
    own = [code.partition("=")[2] for code in codes if _names(code, column)]
    return (*codes, *own)


def stray_codes(codes: Sequence[str], columns: Sequence[str]) -> list[str]:
    """Those that are for one column, and not for any of these."""
    return [code for code in codes if _is_for_one(code) and not any(_names(code, column) for column in columns)]


def no_score_notes(codes: Sequence[str], columns: Sequence[str]) -> list[Note]:
    """`columns` are those that scores are read from."""
    strays = stray_codes(codes, columns)
    notes = []
    if strays:
        text = f"These codes for no score name no column of the score ({listing(columns, '')})"
        notes.append(Note(text, strays, "", warning=True))
    if own := [code for code in codes if _is_for_one(code) and code not in strays]:
        notes.append(Note("These codes for no score apply to one column each", own, "", correction=SINCE_1_1))
    return notes


def _is_for_one(code: str) -> bool:
    return "=" in code and not code.startswith("=")


def _names(code: str, column: str) -> bool:
    return _is_for_one(code) and loose_name_key(code.partition("=")[0]) == loose_name_key(column)
