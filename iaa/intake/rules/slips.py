"""Telling a mistyped value from a group that has no applicant this year."""

import re
from collections.abc import Iterable

from iaa.reading.spelling import accentless, value_key


def surely_meant(typed: str, values: Iterable[str]) -> str | None:
    """The value that differs only in accents or punctuation, or by one slip of the finger in one word."""
    words = _words(typed)
    for value in values:
        others = _words(value)
        if words and "".join(words) == "".join(others) and not any(map(str.isdigit, words)):
            return value
        if len(words) == len(others):
            differing = [(word, other) for word, other in zip(words, others, strict=True) if word != other]
            if len(differing) == 1 and not typed.isupper() and _is_slip(*differing[0]):
                return value
    return None


def _words(text: str) -> list[str]:
    """A plus sign counts as a letter, as A+ is not A."""
    return re.findall(r"[^\W_]+\+*-?(?!\w)|[^\W_]+", accentless(value_key(text)))


def _is_slip(typed: str, word: str) -> bool:
    """Numbers and short codes differ by one sign on purpose, as do SC and ST."""
    if not (typed + word).isalpha():
        return False
    rest, other = typed, word
    while rest and rest[:1] == other[:1]:
        rest, other = rest[1:], other[1:]
    swapped = rest[:2] == other[1::-1] and rest[2:] == other[2:]
    dropped_or_added = rest[1:] == other or rest == other[1:]
    replaced = rest[1:] == other[1:]
    return (swapped and len(word) >= 3) or (dropped_or_added and len(word) >= 4) or (replaced and len(word) >= 5)
