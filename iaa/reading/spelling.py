"""When two pieces of text are the same name or value."""

import re
import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


def tidy(text: str) -> str:
    """As it is shown: without invisible characters or extra spaces, and a code 1.0 as 1."""
    text = " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())
    return re.sub(r"^(-?\d+)[.,]00?$", r"\1", text)


def value_key(text: str) -> str:
    """Equal for values that differ only in case, spaces around them or Unicode form."""
    return tidy(unicodedata.normalize("NFKC", text)).casefold()


def name_key(text: str) -> str:
    return value_key(text).replace(" ", "")


def loose_name_key(text: str) -> str:
    """Also equal for “Income bracket” and “income_bracket”."""
    return re.sub(r"[_\-.]", "", name_key(text))


def natural_order(text: str) -> tuple[list[tuple[str, float]], str]:
    """Sorts 2 before 10."""
    parts = re.findall(r"(\D*)(\d{0,15})", text.casefold())
    return [(words, float(digits or -1)) for words, digits in parts], text
