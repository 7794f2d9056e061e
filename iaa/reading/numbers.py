"""Text to numbers, whichever way the decimals and thousands are marked."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import Bools, Floats
from iaa.errors import SINCE_1_1, SINCE_1_2, InputError, Note, warn_of
from iaa.reading.spelling import value_key, with_ascii_digits
from iaa.reading.table import Table, as_text, blank, distinct, flags, how_it_was_read, matching


def _form(decimal: str, thousands: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}([{thousands}]\d{{3}})+|[1-9]\d?([{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return rf"^[-+]?((\d+|{grouped})([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d{{1,3}})?$"


_WITH_POINT = _form(".", ",")
_WITH_COMMA = _form(",", ".")
_OUT_OF = r"^(?P<mark>[-+]?[\d.,]+) ?/ ?(?P<maximum>[1-9][\d.,]*)$"
_FOOTNOTED = r"^\PL*\p{No}\PL*$"  # a raised, lowered or circled figure, which normalising would make a digit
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
    notes: tuple[Note, ...] = ()


def read_numbers(table: Table, name: str) -> Numbers:
    origin = table.origin_of(name)
    reading = origin.reading
    numbers = parse_numbers(table.column(name), reading.decimal, reading.separator == ";", origin.text_decimals)
    if example := numbers.doubtful:
        fraction = example.replace(",", ".")
        whole = fraction.replace(".", "")
        raise InputError(
            f"The numbers in “{table.name(name)}” read both ways: {example} may be {whole}, "
            f"or {fraction} with three decimals.",
            f"Choose the decimal mark of {origin.name or 'the column'}.",
            setting=origin.role + "decimal",
        )
    too_long = table.row_numbers[np.isfinite(numbers.values) & (np.abs(numbers.values) >= 1e15)]
    inexact = warn_of("only a number's first 15 digits are exact, so longer ones may tie", too_long, "row")
    notes = [*numbers.notes, *inexact]
    return replace(numbers, notes=tuple(replace(note, text=f"In “{table.name(name)}”, {note.text}") for note in notes))


def no_numbers(table: Table, name: str, fix: str) -> InputError:
    text = table.text(name)
    filled = np.flatnonzero(~blank(text))
    example = "it is blank"
    if len(filled):
        example = f"row {table.row_numbers[filled[0]]} has “{str(text[int(filled[0])])[:60]}”"
    cause = f"The column “{table.name(name)}” holds no numbers: {example}."
    return InputError(cause, f"{fix} {how_it_was_read(table.origin_of(name))}")


def parse_numbers(
    column: pa.ChunkedArray,
    decimal: str | None,
    doubt_points: bool = False,
    text_decimals: frozenset[str] | None = None,
) -> Numbers:
    """Files with semicolons come from where 1.234 may be over a thousand, hence `doubt_points`.

    In a workbook such a cell is a typed number, which reads one way only, unless it is among the `text_decimals`.
    """
    if pa.types.is_float32(column.type) or pa.types.is_decimal(column.type):
        text = as_text(column)  # widening would turn 0.1 into 0.100000001
        return Numbers(pc.if_else(blank(text), None, text).cast(pa.float64()).to_numpy())
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return Numbers(column.cast(pa.float64(), safe=False).to_numpy())
    if decimal != "," and not doubt_points:
        try:
            return Numbers(as_text(column).cast(pa.float64()).to_numpy())
        except pa.ArrowInvalid:
            pass
    spellings, index = distinct(column)
    text, notes = _tidied(spellings, decimal)
    typed = np.zeros(len(text), dtype=bool)
    if text_decimals is not None and decimal is None:  # with a chosen mark, typed numbers were written with it
        is_text = flags(pc.is_in(spellings, pa.array(text_decimals, spellings.type)))
        typed = matching(spellings, r"^-?\d+\.\d+$") & ~is_text
    numbers = _parse_spellings(text, decimal, doubt_points, typed)
    return replace(numbers, values=numbers.values[index], notes=(*notes, *numbers.notes))


def _tidied(spellings: pa.ChunkedArray, decimal: str | None) -> tuple[pa.ChunkedArray, list[Note]]:
    """Only signs, ASCII digits and marks are left of whatever is a number."""
    notes = []
    if (footnoted := matching(spellings, _FOOTNOTED)).any():
        cells = [f"“{cell}”" for cell in spellings.filter(footnoted).to_pylist()]
        notes.append(Note("these have a footnote mark, and are no numbers", cells, "", correction=SINCE_1_2))
        spellings = pc.if_else(footnoted, "", spellings)
    normal = pc.utf8_normalize(spellings, "NFKC")
    text = with_ascii_digits(normal)
    if text is not normal:
        notes.append(Note("the digits of other scripts were read as digits.", correction=SINCE_1_1))
        text = pc.replace_substring(pc.replace_substring(text, "٫", decimal or "."), "٬", "")
    for pattern, replacement in _TIDYING:
        text = pc.replace_substring_regex(text, pattern, replacement)
    if maximum := _shared_maximum(text):
        notes.append(Note(f"marks out of {maximum} were read as the number before the slash.", correction=SINCE_1_1))
        text = pc.replace_substring_regex(text, _OUT_OF, r"\1")
    return text, notes


def _shared_maximum(text: pa.ChunkedArray) -> str | None:
    """The 100 of “91 / 100”, if every mark has it. A bare number, but for 0, may be on another scale."""
    marks = pc.extract_regex(text, _OUT_OF).drop_null()
    maxima = pc.unique(pc.struct_field(marks, "maximum")).to_pylist()
    if len(maxima) != 1 or matching(text, r"^[\d.,]*[1-9][\d.,]*$").any():
        return None
    return str(maxima[0])


def _parse_spellings(text: pa.ChunkedArray, decimal: str | None, doubt_points: bool, typed: Bools) -> Numbers:
    fits_point = matching(text, _WITH_POINT)
    fits_comma = matching(text, _WITH_COMMA)
    doubtful = None
    notes = []
    if decimal is None:
        points = int((fits_point & ~fits_comma).sum())
        commas = int((fits_comma & ~fits_point).sum())
        decimal = "," if commas > points else "."
        two_ways = text.filter(fits_point & fits_comma & matching(text, "[.,]") & ~typed)
        with_comma = two_ways.filter(matching(two_ways, ","))
        # A rare typo must not decide how all the other values are read.
        is_settled = bool(points) != bool(commas) and 20 * (points + commas) >= len(two_ways)
        may_be_comma = commas or len(with_comma) or (doubt_points and not points)
        if len(two_ways) and may_be_comma and not is_settled:
            doubtful = two_ways[0].as_py()
        elif typed.any() and len(with_comma) and not commas:
            words = "these are text among typed numbers, and their comma was read as marking thousands"
            notes.append(Note(words, with_comma.to_pylist(), "", warning=True))
        elif decimal == "," and (typed & fits_comma).any():
            words = "text was read with a decimal comma, and numbers as they are stored."
            notes.append(Note(words, correction=SINCE_1_2))

    as_comma = fits_comma & (~fits_point | (decimal == ",")) & ~typed
    without_points = pc.replace_substring(pc.replace_substring(text, ".", ""), ",", ".")
    plain_text = pc.if_else(as_comma, without_points, pc.replace_substring(text, ",", ""))
    values = pc.if_else(fits_point | fits_comma, plain_text, None).cast(pa.float64()).to_numpy()
    values = np.where(matching(text, r"(?i)^[-+]?(inf|infinity|∞)$"), np.inf, values)
    return Numbers(values, decimal, doubtful, tuple(notes))


def coded(table: Table, name: str, values: Floats, codes: tuple[str, ...]) -> Bools:
    """The rows that hold one of the user's codes, as a number or as text. A mean is never a code."""
    if not codes or table.name(name) in table.averaged:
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
    if "," in table.averaged.values():
        return ","
    heads = [as_text(column[:200]) for column in table.columns]

    def count(mark: str) -> int:
        pattern = rf"^\s*-?[\d., ]*\d[{mark}]\d+\s*%?$"
        return sum(int(matching(head, pattern).sum()) for head in heads)

    used_as_decimal = any(parse_numbers(head, None).decimal == "," for head in heads)
    return "," if count(",") > count(".") and used_as_decimal else "."
