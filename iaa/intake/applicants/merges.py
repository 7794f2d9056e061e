"""Telling the user which spellings were taken for one value."""

from collections import defaultdict
from collections.abc import Sequence

from iaa.errors import SINCE_1_1, SINCE_1_2, Note
from iaa.reading.spelling import case_key, text_key, value_key


def merge_notes(column: str, spellings: Sequence[str], typed: Sequence[str]) -> list[Note]:
    """Among the file's `spellings`, and with what the user `typed` where that differs in more than case."""
    variants = defaultdict(list)
    for text in spellings:
        variants[value_key(text)].append(text)
    for text in typed:
        same = variants.get(value_key(text))
        if same and case_key(text) not in map(case_key, same):
            same.append(text)
    merged = [same for key, same in variants.items() if key and len(same) > 1]
    correction = ""
    if any(len(set(map(text_key, same))) > 1 for same in merged):
        correction = SINCE_1_2
    elif any(len(set(map(case_key, same))) > 1 for same in merged):
        correction = SINCE_1_1
    merges = [" = ".join(f"“{text}”" for text in same) for same in merged]
    return [Note(f"In “{column}”, these spellings are one value", merges, "", correction=correction)] if merged else []
