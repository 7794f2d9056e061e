"""Exact arithmetic on scores, which are held as whole numbers of their last decimal place."""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

MAX_DECIMALS = 9
# Leaves room in 64 bits for the difference of two scores, doubled.
MAX_UNITS = 2**60


def fraction(number: float | Fraction) -> Fraction:
    """The number as it was typed: 0.15 is 3/20, not the nearest binary float."""
    return number if isinstance(number, Fraction) else Fraction(str(number))


def to_units(scores: Floats) -> tuple[Ints, int]:
    """Round scores to nine decimals. Return them as integers, and the decimals that they use."""
    decimals = _decimals(scores, at_least=_decimals(scores[:1000]))
    units = np.rint(scores * 10.0**decimals)
    if len(units) and np.abs(units).max() >= MAX_UNITS:
        raise OverflowError("the scores do not fit in 64 bits")
    return units.astype(np.int64), decimals


def _decimals(scores: Floats, at_least: int = 0) -> int:
    with np.errstate(over="ignore", invalid="ignore"):
        for decimals in range(at_least, MAX_DECIMALS):
            if (np.abs(np.round(scores, decimals) - scores) < 0.5 * 10.0**-MAX_DECIMALS).all():
                return decimals
    return MAX_DECIMALS


def total(units: Ints) -> int:
    """A sum that cannot overflow."""
    return (int((units >> 32).sum()) << 32) + int((units & 0xFFFFFFFF).sum())


def ratio_key(numerator: int, denominator: int) -> int:
    """A whole number that sorts exactly as the fraction does, among denominators under 2⁴⁰."""
    return (numerator << 80) // denominator


def seats_for(rate: float, applicants: int) -> int:
    """Rate × applicants, rounded half up, and at least one."""
    return max(1, math.floor(fraction(rate) * applicants + Fraction(1, 2)))


def roundest(low: Fraction, high: Fraction) -> Fraction:
    """A number with the fewest digits strictly between two others, where 0 ≤ low < high."""
    middle = (low + high) / 2
    unit = Fraction(10) ** math.ceil(math.log10(high))
    while not low < (nearest := round(middle / unit) * unit) < high:
        unit /= 10
    return nearest


def rounded_up(value: Fraction, digits: int = 3) -> Fraction:
    unit = Fraction(10) ** (math.floor(math.log10(value or 1)) + 1 - digits)
    return math.ceil(value / unit) * unit
