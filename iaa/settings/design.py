"""Everything that determines one list. The page, the command line and the record all build this."""

import math
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Self

from iaa.errors import require
from iaa.settings.reading import Join, Reading

ROW_NUMBERS = ""  # as `Settings.id`: number the rows even if a column is called id
MAX_QUANTILES = 100
MAX_POPULATION = 10**10  # keeps the measures' whole numbers within 64 bits
MEASURES = ("classes", "people", "furthest")  # the first is the paper's
HIDE_UNDER = 10  # what is published says nothing of a smaller class, as its cut-off is one person's score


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


@dataclass(frozen=True)
class Settings:
    score: tuple[ScorePart, ...]
    attributes: tuple[Attribute, ...]
    rate: float | None = None
    seats: int | None = None
    max_decrease: float | None = None
    lam: float | None = None
    id: str | None = None  # None: the column called id, if there is one
    seed: int = 0
    min_class_size: int = 3
    count_not_stated: bool = False
    lower_is_better: bool = False
    minimum_score: float | None = None
    tie_breaks: tuple[TieBreak, ...] = ()
    no_score: tuple[str, ...] = ()
    reading: Reading = field(default_factory=Reading)
    join: Join | None = None
    either: tuple[str, ...] = ()  # of these columns of the score, only the best counts
    only: tuple[Selection, ...] = ()  # those who are not in every one of these are not ranked
    measure: str = "classes"
    protect: tuple[Selection, ...] = ()  # a class in any one of these never loses seats
    population: Population | None = None

    def __post_init__(self) -> None:
        require(None in (self.rate, self.seats), "Both a rate and seats are given.", "Give one.")
        require(None in (self.max_decrease, self.lam), "Both a decrease and λ are given.", "Give one.")
        require(
            self.rate is None or 0 < self.rate <= 1,
            f"The rate is {self.rate}.",
            "Give a share above 0 and at most 1, such as 0.15 for 15%.",
        )
        for name, whole in (("seats", self.seats or 0), ("the seed", self.seed)):
            require(isinstance(whole, Integral), f"{whole!r} is given for {name}.", "Give a whole number.")
        require(self.seats is None or self.seats >= 1, f"There are {self.seats} seats.", "Give 1 or more.")
        for name, value in (("The acceptable decrease", self.max_decrease), ("λ", self.lam)):
            require(0 <= (value or 0) < math.inf, f"{name} is {value}.", "Give 0 or a positive number.")
        require(self.min_class_size >= 1, "The minimum class size is under 1.", "Give 1 or more.")
        require(math.isfinite(self.minimum_score or 0), "The minimum score is no number.", "Remove it.")
        require(self.measure in MEASURES, f"There is no measure “{self.measure}”.", f"Choose {', '.join(MEASURES)}.")

    def require_attributes(self) -> None:
        """Only a rule in force can do without them."""
        require(bool(self.attributes), "No protected attribute is chosen.", "Pick at least one.")

    def choosing(self, max_decrease: float | None = None, lam: float | None = None) -> Self:
        """The same question with another choice. With no choice, all that the frontier depends on."""
        return replace(self, max_decrease=max_decrease, lam=lam)

    def pool_only(self) -> Self:
        """All that the applicants' scores and classes depend on."""
        without_aim = replace(self.choosing(), measure="classes", protect=(), population=None)
        return replace(without_aim, rate=None, seats=None, min_class_size=1)
