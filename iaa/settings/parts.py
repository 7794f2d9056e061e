"""The values that settings are made of."""

import math
from dataclasses import dataclass
from fractions import Fraction

from iaa.errors import counted, require

MAX_QUANTILES = 100
MAX_POPULATION = 10**10  # keeps the measures' whole numbers within 64 bits


@dataclass(frozen=True)
class ScorePart:
    """One column of the score."""

    column: str
    weight: float = 1.0

    def __post_init__(self) -> None:
        require(math.isfinite(self.weight), f"The weight of “{self.column}” is no number.", "Try 0.6.")


@dataclass(frozen=True)
class TieBreak:
    column: str
    lowest_first: bool = False


@dataclass(frozen=True)
class Group:
    name: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Attribute:
    """A protected attribute: a column's values as they are, grouped, or cut into bands."""

    column: str
    groups: tuple[Group, ...] = ()
    others: str = ""  # the group of all values that no other group names
    cuts: tuple[float, ...] = ()
    quantiles: int = 0
    not_stated: tuple[str, ...] = ()
    band_names: tuple[str, ...] = ()  # lowest first; without them a band is named by its thresholds

    def __post_init__(self) -> None:
        name = f"“{self.column}”"
        ways = [way for way in (self.groups or self.others, self.cuts, self.quantiles) if way]
        require(len(ways) <= 1, f"{name} is shaped in two ways.", "Choose groups, thresholds or quantiles.")
        require(all(map(math.isfinite, self.cuts)), f"A threshold of {name} is no number.", "Remove it.")
        require(all(g.name.strip() for g in self.groups), f"A group of {name} has no name.", "Name it.")
        require(
            self.quantiles == 0 or 2 <= self.quantiles <= MAX_QUANTILES,
            f"{name} cannot be cut into {self.quantiles} parts.",
            f"Choose from 2 to {MAX_QUANTILES}.",
        )
        has_bands = bool(self.cuts or self.quantiles)
        require(has_bands or not self.band_names, f"{name} has no bands to name.", "Cut it into bands first.")


@dataclass(frozen=True)
class Selection:
    """Those who have any of these values in a column."""

    column: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        require(bool(self.values), f"No value of “{self.column}” is chosen.", "Pick at least one.")


@dataclass(frozen=True)
class Minimum:
    """At least so many seats go to those with any of these values of one protected attribute."""

    column: str
    values: tuple[str, ...]
    amount: float  # seats, or a per cent of all seats
    is_percent: bool = False

    def __post_init__(self) -> None:
        require(bool(self.values), f"The minimum on “{self.column}” names no value.", "Pick at least one.")
        usable = 0 <= self.amount <= 100 if self.is_percent else self.amount >= 0 and self.amount % 1 == 0
        require(
            usable,
            f"The minimum for {' or '.join(self.values)} in “{self.column}” cannot be {self.amount:g}"
            f"{'%' if self.is_percent else ' seats'}.",
            "Give a whole number of seats, or a per cent up to 100%, such as 40%.",
        )

    def seats(self, total: int) -> int:
        """Its count, or its per cent of all seats rounded up."""
        return math.ceil(Fraction(str(self.amount)) * total / 100) if self.is_percent else int(self.amount)

    def __str__(self) -> str:
        amount = f"{self.amount:.10g}%" if self.is_percent else counted(int(self.amount), "seat")
        return f"{amount} for {self.column} “{'” or “'.join(self.values)}”"


@dataclass(frozen=True)
class Count:
    values: tuple[str, ...]  # one for each of the population's attributes
    population: int


@dataclass(frozen=True)
class Population:
    """How many people could have applied, by some or all of the protected attributes."""

    attributes: tuple[str, ...]
    counts: tuple[Count, ...]
    added_over: tuple[str, ...] = ()  # the file's other columns, if a count is the sum of several rows

    def __post_init__(self) -> None:
        for count in self.counts:
            name = " · ".join(count.values)
            fits = len(count.values) == len(self.attributes)
            require(fits, f"The population of {name} does not fit its columns.", "Give one value for each.")
            require(count.population >= 0, f"The population of {name} is negative.", "Give a count of people.")
        total = sum(count.population for count in self.counts)
        require(total <= MAX_POPULATION, f"The population is over {MAX_POPULATION:,}.", "Check the counts.")
