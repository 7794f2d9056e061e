"""The record of one list: what was asked, of which files, and what came out at first and in each later round."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from hashlib import sha256

import pyarrow as pa
import pyarrow.compute as pc

from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import require
from iaa.record import storage
from iaa.record.files import Needed, require_read_as_asked
from iaa.settings.design import Settings
from iaa.settings.parts import Selection
from iaa.settings.reading import Reading
from iaa.version import __version__

_LISTED = 12  # of many classes that differ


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
    lam: Fraction | None  # a rule has none
    utility_decrease: Fraction  # under 0 only where a rule leaves seats empty
    classes: tuple[ClassSeats, ...]
    admitted_sha256: str

    def __post_init__(self) -> None:
        counts_fit = all(0 <= count < 2**63 for count in (self.rows, self.applicants, self.seats))
        require(counts_fit, "A count is out of range.", "")
        storage.require_each_once("class", (one.values for one in self.classes))

    @classmethod
    def of(cls, design: Design) -> "Result":
        frontier = design.frontier
        seats = frontier.by_group(design.admitted)
        return cls(
            rows=len(design.applicants.table),
            applicants=len(frontier.pool),
            seats=frontier.seats,
            lam=None if design.settings.rule else design.policy.lam,
            utility_decrease=design.decrease,
            classes=tuple(map(ClassSeats, frontier.labels, frontier.sizes.tolist(), seats.tolist())),
            admitted_sha256=ids_digest(design.applicants.ids.filter(design.admitted_rows)),
        )

    def differences(self, rebuilt: "Result") -> list[str]:
        names = {"rows": "Rows read", "applicants": "Ranked applicants", "seats": "Seats"}
        names |= {"lam": "λ", "utility_decrease": "The decrease"}
        found = []
        for key, name in names.items():
            then, now = (Fraction(getattr(result, key) or 0) for result in (self, rebuilt))
            if then != now:
                found.append(f"{name}: {float(then):,.12g} in the record, {float(now):,.12g} now.")
        before = {one.values: f"{one.seats:,} of {one.applicants:,} admitted" for one in self.classes}
        after = {one.values: f"{one.seats:,} of {one.applicants:,} admitted" for one in rebuilt.classes}
        classes = [
            f"{' · '.join(label)}: {before.get(label, 'absent')} in the record, {after.get(label, 'absent')} now."
            for label in before | after
            if before.get(label) != after.get(label)
        ]
        found += classes[:_LISTED]
        if len(classes) > _LISTED:
            found.append(f"{len(classes) - _LISTED:,} more classes differ.")
        if self.admitted_sha256 != rebuilt.admitted_sha256:
            found.append("The admitted people are not those of the record.")
        return found


@dataclass(frozen=True)
class StoredRound:
    sha256: str | None  # of the withdrawals file; None where seats were only added
    read_as: Reading | None
    withdrawn_if: tuple[Selection, ...]  # only the rows that meet these withdraw
    added_seats: int
    withdrawn: int
    given_up: int
    new_offers: int
    admitted_sha256: str  # of all who hold an offer after the round

    def __post_init__(self) -> None:
        counts = (self.added_seats, self.withdrawn, self.given_up, self.new_offers)
        require(all(0 <= count < 2**63 for count in counts), "A round's count is out of range.", "")
        has_file = bool(self.sha256)
        fits = has_file == bool(self.read_as) and (has_file or not self.withdrawn_if)
        require(fits, "It says how to read a round's file that it does not name, or the reverse.", "")

    @classmethod
    def of(cls, offers: Offers) -> "StoredRound":
        withdrawals = offers.withdrawals
        return cls(
            sha256=withdrawals.origin.digest if withdrawals else None,
            read_as=withdrawals.origin.reading if withdrawals else None,
            withdrawn_if=withdrawals.withdrawn_if if withdrawals else (),
            added_seats=offers.added_seats,
            withdrawn=int(offers.left.sum()),
            given_up=int(offers.given_up.sum()),
            new_offers=int(offers.new.sum()),
            admitted_sha256=ids_digest(offers.applicants.ids.filter(offers.admitted_rows)),
        )

    @property
    def counts(self) -> str:
        return f"{self.withdrawn:,} withdrawn, {self.given_up:,} given up, {self.new_offers:,} new"


@dataclass(frozen=True)
class Record:
    iaa_version: str
    settings: Settings
    files: tuple[File, ...]
    result: Result
    rounds: tuple[StoredRound, ...] = ()  # of later offers

    def __post_init__(self) -> None:
        settings = self.settings
        readings = [settings.reading, settings.join.reading] if settings.join else [settings.reading]
        require(len(self.files) == len(readings), "Its files do not match its settings.", "")
        for asked, file in zip(readings, self.files, strict=True):
            require_read_as_asked(asked, file.read_as)
        require((self.result.lam is None) == bool(settings.rule), "It must hold either a λ or a rule in force.", "")
        if settings.population:
            storage.require_each_once("population of", (count.values for count in settings.population.counts))

    @classmethod
    def of(cls, design: Design, rounds: Sequence[Offers] = ()) -> "Record":
        files = tuple(File(origin.digest, origin.reading) for origin in design.applicants.table.origins)
        return cls(__version__, design.settings, files, Result.of(design), tuple(map(StoredRound.of, rounds)))

    def to_bytes(self) -> bytes:
        return storage.to_bytes("list", self)

    @property
    def needs(self) -> list[Needed]:
        """Every file that it was made from: the applicants', and then the rounds'."""
        roles = zip(("applicants", "join"), self.files, strict=False)
        needs = [Needed(role, file.sha256, file.read_as) for role, file in roles]
        for number, round_ in enumerate(self.rounds, start=1):
            if round_.sha256 and round_.read_as:
                needs.append(Needed("withdrawn", round_.sha256, round_.read_as, number))
        return needs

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
        if settings.rule:
            return settings, f"{why} Its rule was kept."
        decrease = self.settings.max_decrease
        if decrease is None:
            decrease = float(rounded_up(max(self.result.utility_decrease, Fraction(0)), digits=6))
        kept = f"Its acceptable decrease of {decrease:g} was kept, and λ was found anew."
        return settings.choosing(max_decrease=decrease), f"{why} {kept}"


def ids_digest(ids: pa.ChunkedArray) -> str:
    """A list of people, as a record holds it: the SHA-256 of the IDs, sorted as text, one to a line."""
    lines = "".join(f"{name}\n" for name in ids.take(pc.sort_indices(ids)).to_pylist())
    return sha256(lines.encode()).hexdigest()


def load(data: bytes) -> Record:
    return storage.Stored.open(data).read("list", Record)
