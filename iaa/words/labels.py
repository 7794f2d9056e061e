"""How numbers and classes are written."""

import math
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Label, Pool, Scale

_CODE = re.compile(r"[-\d.,]+|.|yes|no|true|false|not stated|under [-\d].*|[-\d.]+ (or more|to under .*)", re.I)


def decimals_for(value: float) -> int:
    """Enough for three digits, and at least two."""
    rounded = abs(float(f"{value:.3g}"))  # 0.9999 is shown as 1.00
    return max(2, 2 - math.floor(math.log10(rounded))) if rounded else 2


def points(value: float) -> str:
    return f"{value:,.{decimals_for(value)}f}".replace("-", "−")


def plain(value: float) -> str:
    """With all its digits and no exponent."""
    return f"{Decimal(str(value)).normalize():,f}"


def plain_points(value: float) -> str:
    return f"{plain(value)} {'point' if abs(value) == 1 else 'points'}"


def score(units: int, scale: Scale) -> str:
    return f"{scale.score(units):.{scale.decimals}f}"


def percent(share: float) -> str:
    return f"{share:.1%}".replace(".0%", "%")


def admission(name: str, seats: int, applicants: int) -> str:
    return f"{name} ({percent(seats / applicants)}, {seats:,} of {applicants:,})"


def gap(discrepancy: float) -> str:
    """In percentage points."""
    decimals = 2 if 0 < discrepancy < 0.01 else 1
    return f"{100 * discrepancy:.{decimals}f}"


def gaps_apart(first: float, second: float) -> tuple[str, str]:
    """With as many decimals as it takes to tell them apart."""
    if gap(first) != gap(second):
        return gap(first), gap(second)
    pairs = [(f"{100 * first:.{decimals}f}", f"{100 * second:.{decimals}f}") for decimals in range(2, 9)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def significant(value: Fraction | float, digits: int = 6) -> str:
    return plain(float(f"{float(value):.{digits}g}"))


def lam(policy: Allocation) -> str:
    low, high = policy.lam_range
    shown = significant(low) if low == high else plain(float(policy.lam))
    return f"{shown} or more" if high is None and policy.step else shown


def lam_range(policy: Allocation) -> str:
    low, high = policy.lam_range
    if high is None:
        return f"any λ above {significant(low)}" if policy.step else "any λ"
    if low == high:
        return "several lists share this λ"
    digits = max(5, math.ceil(math.log10(high / (high - low))) + 1)
    return f"λ from {significant(low, digits)} to {significant(high, digits)}"


def class_names(pool: Pool, labels: list[Label] | None = None) -> list[str]:
    """Values joined by dots. One that says nothing by itself, such as 1 or yes, gets its column's name."""

    def part(attribute: str, value: str) -> str:
        return f"{attribute} {value}" if _CODE.fullmatch(value) else value

    return [" · ".join(map(part, pool.attributes, label)) for label in (pool.labels if labels is None else labels)]


def inside_names(frontier: PoolFrontier) -> list[str]:
    return class_names(frontier.pool, frontier.labels)


def most_admitted_first(frontier: PoolFrontier) -> Ints:
    return by_rate(frontier.baseline / frontier.bases, frontier)


def by_rate(rates: Floats, frontier: PoolFrontier) -> Ints:
    """Highest first. Of classes with one rate, the largest is furthest from the target."""
    return np.lexsort((frontier.sizes * np.sign(frontier.target - rates), -rates))


def frontier_end(frontier: PoolFrontier) -> str:
    """Floors, minimums, or too few applicants from a population can stop the classes short of parity."""
    return "Closest" if frontier.protected.any() or frontier.minimums or frontier.of_population else "Parity"
