"""When two pieces of text are the same name or value."""

import re
import unicodedata

import pyarrow as pa
import pyarrow.compute as pc

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# Turkish pairs I with ı and İ with i. Arabic and Persian keyboards give one letter two codes.
_SAME_LETTER = str.maketrans({"ı": "i", "ي": "ی", "ك": "ک"})


def tidy(text: str) -> str:
    """As it is shown: without invisible characters or extra spaces, and a code 1.0 as 1."""
    text = " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())
    return re.sub(r"^(-?\d+)[.,]00?$", r"\1", text)


def case_key(text: str) -> str:
    """Equal for values that differ only in case, spaces around them or Unicode form."""
    return tidy(unicodedata.normalize("NFKC", text)).casefold()


def value_key(text: str) -> str:
    """Also equal where only the keyboard differs: KIZ and Kız, or the digits of two scripts."""
    if text.isascii():
        return case_key(text)
    return case_key(_ascii_digits(text)).replace("i\u0307", "i").translate(_SAME_LETTER)


def accentless(text: str) -> str:
    return "".join(sign for sign in unicodedata.normalize("NFD", text) if not unicodedata.combining(sign))


def with_ascii_digits(text: pa.ChunkedArray) -> pa.ChunkedArray:
    """The same column, and the same object if it has no digit of another script."""
    if not pc.any(pc.match_substring_regex(text, r"[^\P{Nd}0-9]")).as_py():
        return text
    return pa.chunked_array([list(map(_ascii_digits, text.to_pylist()))], pa.string())


def _ascii_digits(text: str) -> str:
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def name_key(text: str) -> str:
    return value_key(text).replace(" ", "")


def loose_name_key(text: str) -> str:
    """Also equal for “Income bracket” and “income_bracket”."""
    return re.sub(r"[_\-.]", "", name_key(text))


def natural_order(text: str) -> tuple[list[tuple[str, float]], str]:
    """Sorts 2 before 10."""
    parts = re.findall(r"(\D*)(\d{0,15})", text.casefold())
    return [(words, float(digits or -1)) for words, digits in parts], text
