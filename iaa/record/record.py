"""The record of one list: what was asked, of which files, and what came out."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.errors import InputError, require
from iaa.record import storage
from iaa.record.digest import ids_digest
from iaa.record.rounds import StoredRound
from iaa.settings.design import Settings
from iaa.settings.reading import Reading
from iaa.version import __version__

KIND = "list"


@dataclass(frozen=True)
class File:
    sha256: str
    read_as: Reading


@dataclass(frozen=True)
class ClassSeats:
    values: tuple[str, ...]  # one for each attribute, in the settings' order
    applicants: int
    seats: int


@dataclass(frozen=True)
class Result:
    rows: int
    applicants: int
    seats: int
    lam: str  # exact fractions, such as 63000 or 1749/875
    utility_decrease: str
    classes: tuple[ClassSeats, ...]
    admitted_sha256: str

    def __post_init__(self) -> None:
        counts_fit = all(0 <= count < 2**63 for count in (self.rows, self.applicants, self.seats))
        require(counts_fit, "A count is out of range.", "")
        require(all(map(is_fraction, (self.lam, self.utility_decrease))), "λ or the decrease is no fraction.", "")


def is_fraction(text: str) -> bool:
    return bool(re.fullmatch(r"\d{1,99}(/[1-9]\d{0,99})?", text))


@dataclass(frozen=True)
class Record:
    iaa_version: str
    settings: Settings
    files: tuple[File, ...]
    result: Result
    rounds: tuple[StoredRound, ...] = ()  # of later offers

    def __post_init__(self) -> None:
        require(len(self.files) == (2 if self.settings.join else 1), "Its files do not match its settings.", "")

    @classmethod
    def of(cls, design: Design) -> "Record":
        frontier, policy, table = design.frontier, design.policy, design.applicants.table
        result = Result(
            rows=len(table),
            applicants=len(frontier.pool),
            seats=frontier.seats,
            lam=str(policy.lam),
            utility_decrease=str(frontier.decrease(policy.step)),
            classes=tuple(map(ClassSeats, frontier.labels, frontier.sizes.tolist(), policy.seats.tolist())),
            admitted_sha256=admitted_digest(design),
        )
        files = tuple(File(origin.digest, origin.reading) for origin in table.origins)
        return cls(__version__, design.settings, files, result)

    def to_bytes(self) -> bytes:
        return storage.to_bytes(KIND, self)

    @property
    def digests(self) -> list[str]:
        """Of every file that it was made from: the applicants', and then the rounds'."""
        return [file.sha256 for file in self.files] + [round_.sha256 for round_ in self.rounds if round_.sha256]

    def is_about(self, digests: list[str]) -> bool:
        return digests == [file.sha256 for file in self.files]

    def settings_for(self, digests: list[str]) -> tuple[Settings, str | None]:
        """The settings to use on these files, and what to tell the user if they are other files."""
        if self.is_about(digests):
            return self.settings, None
        settings, message = self.carry_decrease(self.settings, "The record was made on other data.")
        join = settings.join and replace(settings.join, reading=settings.join.reading.for_another_file())
        portable = replace(settings, reading=settings.reading.for_another_file(), join=join)
        if portable != settings:
            message += " The rows that it skips or keeps by number were not carried over."
        return portable, message

    def carry_decrease(self, settings: Settings, why: str) -> tuple[Settings, str]:
        """λ means something else with another pool or measure, so what carries over is the decrease that it gave."""
        decrease = self.settings.max_decrease
        if decrease is None:
            decrease = float(rounded_up(Fraction(self.result.utility_decrease), digits=6))
        kept = f"Its acceptable decrease of {decrease:g} was kept, and λ was found anew."
        return settings.choosing(max_decrease=decrease), f"{why} {kept}"


def admitted_digest(design: Design) -> str:
    return ids_digest(design.applicants.ids.filter(design.admitted_rows))


def load(data: bytes) -> Record:
    stored = storage.Stored.open(data)
    if stored.kind != KIND:
        raise InputError("This is the record of a placement in many programs.", "Give the record of a single list.")
    return stored.read(Record)
