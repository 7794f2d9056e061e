"""When two pieces of text are the same name or value."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyuca.collator import Collator_10_0_0

from iaa.core.exact import Ints
from iaa.errors import SINCE_1_1, SINCE_1_2, Note

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# Turkish pairs I with ı and İ with i. Arabic and Persian keyboards give one letter two codes.
_SAME_LETTER = str.maketrans({"ı": "i", "ي": "ی", "ك": "ک"})
# Not a comma between digits, as in 10,000, and nothing inside brackets, as in “Asian (Chinese, Indian)”.
BETWEEN_TICKS = re.compile(r"(?:[;|、，；،؛]|(?<!\d),|,(?!\d))(?![^()]*\))")
FOOTNOTE_MARK = re.compile(r"(?<=\d)[⁰¹²³⁴-⁹₀-₉①-⑳]")  # after a figure, so m² is still m2
_SPACED_SIGN = re.compile(r" ?([^\w\s]|_) ?")


def tidy(text: str) -> str:
    """As it is shown: without invisible characters or extra spaces, and a code 1.0 as 1."""
    text = " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())
    return re.sub(r"^(-?\d+)[.,]00?$", r"\1", text)


def _case_key(text: str) -> str:
    """Equal for values that differ only in case, spaces around them or Unicode form."""
    marks_apart = text if text.isascii() else FOOTNOTE_MARK.sub(r"^\g<0>", text)  # or 1¹ would become 11
    return tidy(unicodedata.normalize("NFKC", marks_apart)).casefold()


def text_key(text: str) -> str:
    """Also equal where only the keyboard differs: KIZ and Kız, or the digits of two scripts."""
    if text.isascii():
        return _case_key(text)
    return _case_key(_ascii_digits(text)).replace("i\u0307", "i").translate(_SAME_LETTER)


def code_key(text: str) -> str:
    """For a name or a code, such as a program's. Also equal for “A - B” and “A-B”."""
    return _SPACED_SIGN.sub(_without_spaces, text_key(text))


def value_key(text: str) -> str:
    """For an attribute's values. Also equal for the same ticked values in another order."""
    key = text_key(text)
    if key.isalnum():
        return key
    return ",".join(sorted(ticks_in(key))) or key


def ticks_in(text: str) -> set[str]:
    """The keys of the values that a cell lists, as a form with tick boxes writes them."""
    return set(filter(None, map(code_key, BETWEEN_TICKS.split(text_key(text)))))


def _without_spaces(sign: re.Match[str]) -> str:
    return sign[0] if unicodedata.category(sign[1]).startswith("M") else sign[1]  # a vowel sign is part of its word


def merge_notes(column: str, spellings: Sequence[str], typed: Sequence[str]) -> list[Note]:
    """Which were taken for one value: among the file's `spellings`, and what the user `typed` in another way."""
    variants = defaultdict(list)
    for text in spellings:
        variants[value_key(text)].append(text)
    for text in typed:
        same = variants.get(value_key(text))
        if same and _case_key(text) not in map(_case_key, same):
            same.append(text)
    merged = [same for key, same in variants.items() if key and len(same) > 1]
    correction = ""
    if any(len(set(map(text_key, same))) > 1 for same in merged):
        correction = SINCE_1_2
    elif any(len(set(map(_case_key, same))) > 1 for same in merged):
        correction = SINCE_1_1
    merges = [" = ".join(f"“{text}”" for text in same) for same in merged]
    return [Note(f"In “{column}”, these spellings are one value", merges, "", correction=correction)] if merged else []


def raised(text: str) -> str:
    """With its digits as footnote marks."""
    return text.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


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
    return text_key(text).replace(" ", "")


def loose_name_key(text: str) -> str:
    """Also equal for “Income bracket” and “income_bracket”."""
    return re.sub(r"[_\-.]", "", name_key(text))


def natural_order(text: str) -> tuple[list[tuple[str, float]], str]:
    """Sorts 2 before 10."""
    parts = re.findall(r"(\D*)(\d{0,15})", text.casefold())
    return [(words, float(digits or -1)) for words, digits in parts], text


def alphabetical_places(texts: pa.ChunkedArray) -> Ints:
    """From 1, in Unicode's collation order. Its table is of one fixed version, so no machine or locale changes it."""
    if pc.all(pc.match_substring_regex(texts, r"^[ ./0-9a-z-]*$")).as_py():  # their codes are in that order already
        return pc.rank(texts, tiebreaker="dense").to_numpy().astype(np.int64)
    keys = [np.array(key, ">u2").tobytes() for key in map(Collator_10_0_0().sort_key, texts.to_pylist())]
    return pc.rank(pa.array(keys, pa.large_binary()), tiebreaker="dense").to_numpy().astype(np.int64)
