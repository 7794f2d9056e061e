"""Everything that determines a list. The page, the command line and the record all build this."""

import math
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Self

from iaa.errors import InputError

ROW_NUMBERS = ""  # as `Settings.id`: number the rows even if a column is called id
MAX_QUANTILES = 100


def _require(condition: bool, cause: str, fix: str) -> None:
    if not condition:
        raise InputError(cause, fix)


@dataclass(frozen=True)
class Reading:
    """How to read a file. None leaves the choice to detection."""

    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None  # counted from 1; 0 where the file has no header
    decimal: str | None = None
    sheet: str | None = None
    keep_totals: bool = False

    def __post_init__(self) -> None:
        mark = self.separator
        usable = mark is None or (len(mark) == 1 and mark.isascii() and mark not in '"\r\n\0')
        _require(usable, f"“{mark}” cannot be a separator.", "Give one character, such as , or ;")
        _require(self.decimal in (None, ".", ","), "That is not a decimal mark.", "Choose . or ,")
        _require((self.header_row or 0) >= 0, "The header row is negative.", "Count rows from 1.")


@dataclass(frozen=True)
class Join:
    """A second file, matched to the first by ID."""

    id: str | None = None  # its ID column, where the name differs
    reading: Reading = Reading()


@dataclass(frozen=True)
class Term:
    """One column of the score."""

    column: str
    weight: float = 1.0

    def __post_init__(self) -> None:
        _require(math.isfinite(self.weight), f"The weight of “{self.column}” is no number.", "Try 0.6.")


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

    def __post_init__(self) -> None:
        name = f"“{self.column}”"
        ways = bool(self.groups or self.others) + bool(self.cuts) + bool(self.quantiles)
        _require(ways <= 1, f"{name} is shaped in two ways.", "Choose groups, thresholds or quantiles.")
        _require(all(map(math.isfinite, self.cuts)), f"A threshold of {name} is no number.", "Remove it.")
        _require(all(g.name.strip() for g in self.groups), f"A group of {name} has no name.", "Name it.")
        _require(
            self.quantiles == 0 or 2 <= self.quantiles <= MAX_QUANTILES,
            f"{name} cannot be cut into {self.quantiles} parts.",
            f"Choose from 2 to {MAX_QUANTILES}.",
        )


@dataclass(frozen=True)
class Settings:
    score: tuple[Term, ...]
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
    reading: Reading = Reading()
    join: Join | None = None

    def __post_init__(self) -> None:
        _require(bool(self.attributes), "No protected attribute is chosen.", "Pick at least one.")
        _require(None in (self.rate, self.seats), "Both a rate and seats are given.", "Give one.")
        _require(None in (self.max_decrease, self.lam), "Both a decrease and λ are given.", "Give one.")
        _require(
            self.rate is None or 0 < self.rate <= 1,
            f"The rate is {self.rate}.",
            "Give a share above 0 and at most 1, such as 0.15 for 15%.",
        )
        for name, whole in (("seats", self.seats or 0), ("the seed", self.seed)):
            _require(isinstance(whole, Integral), f"{whole!r} is given for {name}.", "Give a whole number.")
        _require(self.seats is None or self.seats >= 1, f"There are {self.seats} seats.", "Give 1 or more.")
        for name, value in (("The acceptable decrease", self.max_decrease), ("λ", self.lam)):
            _require(0 <= (value or 0) < math.inf, f"{name} is {value}.", "Give 0 or a positive number.")
        _require(self.min_class_size >= 1, "The minimum class size is under 1.", "Give 1 or more.")
        _require(math.isfinite(self.minimum_score or 0), "The minimum score is no number.", "Remove it.")

    def choosing(self, max_decrease: float | None = None, lam: float | None = None) -> Self:
        """The same question with another choice. With no choice, all that the frontier depends on."""
        return replace(self, max_decrease=max_decrease, lam=lam)

    def pool_only(self) -> Self:
        """All that the applicants' scores and classes depend on."""
        return replace(self.choosing(), rate=None, seats=None, min_class_size=1)


@dataclass(frozen=True)
class ProgramColumns:
    """Which column is which. None takes the usual name, where the file has it."""

    application_id: str | None = None
    application_rank: str | None = None
    application_program: str | None = None
    application_score: str | None = None
    choices: tuple[str, ...] = ()  # a wide file's columns, first choice first
    program: str | None = None
    program_name: str | None = None
    seats: str | None = None
    minimum_score: str | None = None
    weights: tuple[str, ...] = ()  # named alike in the programs file and the applicants file
    either: tuple[str, ...] = ()  # where weights pass 100%, only the best of these counts
    placed_in: str | None = None  # the real placement, in the applicants file; never assumed
