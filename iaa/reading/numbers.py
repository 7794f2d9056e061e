"""Text to numbers, whichever way the decimals and thousands are marked."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Floats
from iaa.errors import InputError
from iaa.reading.spelling import value_key
from iaa.reading.table import Table, as_text, distinct, flags


def _form(decimal: str, thousands: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}([{thousands}]\d{{3}})+|[1-9]\d?([{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return rf"^[-+]?((\d+|{grouped})([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d{{1,3}})?$"


_WITH_POINT, _WITH_COMMA = _form(".", ","), _form(",", ".")
_TIDYING = [
    (r"[−–]", "-"),
    (r"^[\s'\x{200b}\x{200e}\x{feff}]+|[\s%\x{200b}\x{200e}]+$", ""),
    (r"(\d)[ '’](\d{3})[ '’](\d{3})\b", r"\1\2\3"),
    (r"(\d)[ '’](\d{3})\b", r"\1\2"),
]


@dataclass(frozen=True, eq=False)
class Numbers:
    values: Floats  # NaN where there is no number
    decimal: str = "."
    doubtful: str | None = None  # a value that reads both ways, where nothing settles which


def read_numbers(table: Table, name: str) -> Numbers:
    origin = table.origin_of(name)
    numbers = parse_numbers(table.column(name), origin.reading.decimal, doubt_points=origin.reading.separator == ";")
    if example := numbers.doubtful:
        fraction, whole = example.replace(",", "."), example.replace(",", "").replace(".", "")
        raise InputError(
            f"The numbers in “{table.name(name)}” read both ways: {example} may be {whole}, "
            f"or {fraction} with three decimals.",
            f"Choose the decimal mark of {origin.name or 'the column'}.",
            setting=origin.role + "decimal",
        )
    return numbers


def parse_numbers(column: pa.ChunkedArray, decimal: str | None, doubt_points: bool = False) -> Numbers:
    """Files with semicolons come from where 1.234 may be over a thousand, hence `doubt_points`."""
    if pa.types.is_float32(column.type):
        column = as_text(column)  # widening would turn 0.1 into 0.100000001
    elif pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return Numbers(column.cast(pa.float64(), safe=False).to_numpy())
    if decimal != "," and not doubt_points:
        try:
            return Numbers(as_text(column).cast(pa.float64()).to_numpy())
        except pa.ArrowInvalid:
            pass
    spellings, index = distinct(column)
    numbers = _parse_spellings(spellings, decimal, doubt_points)
    return Numbers(numbers.values[index], numbers.decimal, numbers.doubtful)


def _parse_spellings(text: pa.ChunkedArray, decimal: str | None, doubt_points: bool) -> Numbers:
    text = pc.utf8_normalize(text, "NFKC")
    for pattern, replacement in _TIDYING:
        text = pc.replace_substring_regex(text, pattern, replacement)

    def matching(pattern: str) -> Bools:
        return flags(pc.match_substring_regex(text, pattern))

    point, comma = matching(_WITH_POINT), matching(_WITH_COMMA)
    either = point & comma & matching("[.,]")
    doubtful = None
    if decimal is None:
        points, commas = int((point & ~comma).sum()), int((comma & ~point).sum())
        decimal = "," if commas > points else "."
        # A rare typo must not decide how all the other values are read.
        settled = bool(points) != bool(commas) and 20 * (points + commas) >= either.sum()
        plain = not (commas or (doubt_points and not points) or (either & matching(",")).any())
        if either.any() and not settled and not plain:
            doubtful = text[int(either.argmax())].as_py()

    as_comma = comma & (~point | (decimal == ","))
    without_points = pc.replace_substring(pc.replace_substring(text, ".", ""), ",", ".")
    plain_text = pc.if_else(as_comma, without_points, pc.replace_substring(text, ",", ""))
    values = pc.if_else(point | comma, plain_text, None).cast(pa.float64()).to_numpy()
    return Numbers(np.where(matching(r"(?i)^[-+]?(inf|infinity|∞)$"), np.inf, values), decimal, doubtful)


def coded(table: Table, name: str, values: Floats, codes: tuple[str, ...]) -> Bools:
    """The rows that hold one of the user's codes, as a number or as text."""
    if not codes:
        return np.zeros(len(values), dtype=bool)
    found = np.isin(values, parse_numbers(pa.chunked_array([codes]), table.origin_of(name).reading.decimal).values)
    rows = np.flatnonzero(np.isnan(values))
    spellings, index = distinct(table.column(name).take(rows))
    keys = set(map(value_key, codes))
    found[rows] = np.array([value_key(text) in keys for text in spellings.to_pylist()], dtype=bool)[index]
    return found


def decimal_mark(table: Table) -> str:
    """The mark that the file uses, judged by its first rows."""
    if table.reading.decimal:
        return table.reading.decimal
    heads = [as_text(column[:200]) for column in table.columns]
    commas, points = (
        sum(int(flags(pc.match_substring_regex(head, rf"^\s*-?[\d., ]*\d[{mark}]\d+\s*%?$")).sum()) for head in heads)
        for mark in ",."
    )
    used_as_decimal = any(parse_numbers(head, None).decimal == "," for head in heads)
    return "," if commas > points and used_as_decimal else "."
