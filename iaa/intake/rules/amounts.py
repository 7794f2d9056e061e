"""A cell that says how much a row gives: points, seats or a share."""

import math
import re
from dataclasses import replace
from fractions import Fraction

import pyarrow as pa

from iaa.core.exact import MAX_DECIMALS, fraction
from iaa.errors import InputError
from iaa.reading.numbers import parse_numbers
from iaa.reading.spelling import tidy
from iaa.reading.table import Table
from iaa.settings.rules import Kind, RuleRow

POINT_DECIMALS = MAX_DECIMALS + 1  # a policy's points end in half a unit of the score
EXAMPLES = {
    Kind.POINTS: "Write a number, such as 15 or -2.5.",
    Kind.SEATS: "Write a whole number of seats, or a per cent such as 25% or “at least 25%”.",
    Kind.RUNNING_SHARE: "Write a per cent from 0% to 100%.",
}
_AT_LEAST = re.compile(r"(?i)(at least|al menos|pelo menos|≥|>=) ?")


def with_amount(row: RuleRow, table: Table, index: int, for_programs: bool) -> RuleRow:
    """Each cell is read by itself, as a column may mix counts and per cents."""
    kind = row.kind
    text = tidy(table.text(kind)[index].as_py())
    cell = table.column(kind)[index : index + 1]
    at_least = _AT_LEAST.match(text) if kind is not Kind.POINTS else None
    if at_least:
        cell = pa.chunked_array([[text[at_least.end() :]]])
    is_percent = "%" in text
    number = _number(table, cell, text)
    if number is None:
        if for_programs and kind is Kind.SEATS and not at_least and not is_percent:
            return replace(row, seats_column=text)
        raise InputError(f"“{text}” in “{kind}” is not a number.", EXAMPLES[kind])
    if kind is Kind.POINTS:
        if is_percent:
            raise InputError(f"points cannot be a per cent, as “{text}” is.", EXAMPLES[kind])
        return replace(row, amount=number)

    if kind is Kind.SEATS and number < 1000 and re.search(r"\b[1-9]\d{0,2}[.,]000$", text):
        raise InputError(f"“{text}” may be thousands of seats, or have three decimals.", "Write it with no mark.")
    if 0 < number < 1 and not is_percent:
        if not any(origin.sheets for origin in table.origins):
            raise InputError(f"“{text}” is under 1 and has no per cent sign.", EXAMPLES[kind])
        number *= 100  # a workbook stores 25% as 0.25
        is_percent = True
    is_percent = is_percent or kind is Kind.RUNNING_SHARE
    usable = number <= 100 if is_percent else number.denominator == 1
    if number < 0 or not usable:
        raise InputError(f"“{kind}” cannot be {text}.", EXAMPLES[kind])
    return replace(row, amount=number, is_percent=is_percent, rounds_up=bool(at_least) and kind is Kind.SEATS)


def _number(table: Table, cell: pa.ChunkedArray, text: str) -> Fraction | None:
    number = parse_numbers(cell, table.reading.decimal, doubt_points=table.reading.separator == ";")
    if number.doubtful and "%" in text:  # no per cent here runs to thousands
        number = parse_numbers(cell, "," if "," in text else ".")
    if number.doubtful:
        raise InputError(
            f"“{text}” reads both as thousands and as three decimals.",
            "Write thousands with no mark, or add a 0 after the decimals.",
        )
    value = float(number.values[0])
    return round(fraction(value), POINT_DECIMALS) if math.isfinite(value) else None
