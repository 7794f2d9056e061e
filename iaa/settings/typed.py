"""Settings as people type them: in a flag, an argument or a box."""

import re

from iaa.errors import InputError
from iaa.settings.parts import Minimum


def typed_number(text: str) -> float:
    """With a decimal point or a decimal comma. A comma that may mark thousands is refused."""
    typed = text.strip().replace("−", "-")
    with_point = typed.replace(",", ".")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", typed):
        raise InputError(f"“{text}” reads both ways.", f"Write {typed.replace(',', '')} or {with_point}.")
    if typed.endswith("%"):
        raise InputError(f"“{text}” is no plain number.", "Leave out the per cent sign. As a share, 15% is 0.15.")
    try:
        return float(with_point)
    except ValueError:
        raise InputError(f"“{text}” is no number.", "Write it like 1.5 or 1,5, with no mark for thousands.") from None


def typed_minimum(amount: str, column: str, values: str) -> Minimum:
    """The amount is seats or a per cent, and `a|b` means either value."""
    either = tuple(value.strip() for value in values.split("|") if value.strip())
    amount = amount.strip()
    if amount.endswith("%"):
        return Minimum(column, either, typed_number(amount.removesuffix("%")), is_percent=True)
    if not amount.isdecimal():
        raise InputError(
            f"The minimum for {values} in “{column}” cannot be “{amount}”.",
            "Give a whole number of seats, such as 1200, or a per cent, such as 40%.",
        )
    return Minimum(column, either, float(amount))
