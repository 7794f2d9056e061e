"""Which lines of an office's wording are headings such as [admitted], and which only look like one."""

import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches

_BRACKETED = re.compile(r"\[([^\[\]]+)\]")


def name_in(line: str, known: Collection[str]) -> str | None:
    """The part that a line starts. Around a known name, spaces and a last colon do no harm."""
    found = _BRACKETED.fullmatch(_visible(line).removesuffix(":").strip())
    if not found:
        return None
    name = " ".join(found[1].lower().split())
    return name if name in known or found[0] == line else None


def resembled_by(line: str, known: Collection[str], headed: Collection[str | None]) -> str | None:
    """The part that a line which is no heading may be meant to start. The file has headings for the `headed`."""
    line = _visible(line)
    names = {_words(name): name for name in known}
    if line.count("[") != line.count("]"):
        return next((name for words, name in names.items() if f" {words} " in f" {_words(line)} "), None)
    for bracketed in _BRACKETED.findall(line):
        if close := get_close_matches(_words(bracketed), names, n=1, cutoff=0.85):
            return names[close[0]]
    name = None if "{" in line else names.get(_words(line))
    return None if name in headed else name  # a word such as Lottery may be a title in the text


def _visible(line: str) -> str:
    """With plain brackets for full-width ones, and without characters that an editor does not show."""
    return "".join(char for char in unicodedata.normalize("NFKC", line) if unicodedata.category(char) != "Cf").strip()


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))
