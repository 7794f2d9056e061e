"""The record of a placement: what was asked, of which files, every program's terms, and what came out."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

import pyarrow as pa
import pyarrow.compute as pc

from iaa.analysis.placement.moves import RoundCounts
from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.shortlists import ProgramTerms
from iaa.decide.placement.run import Placement
from iaa.errors import listing, require
from iaa.reading.table import Origin
from iaa.record import storage
from iaa.record.files import Needed, require_read_as_asked
from iaa.record.list_record import ids_digest
from iaa.settings.parts import Selection
from iaa.settings.placement import PlacementSettings
from iaa.settings.reading import Reading
from iaa.version import __version__

ROLES = ("applicants", "join", "applications", "programs")
ROUND_ROLES = ("withdrawn", "settled")
_LISTED = 12  # of many programs that differ


@dataclass(frozen=True)
class PlacementFile:
    role: str
    sha256: str
    read_as: Reading


@dataclass(frozen=True)
class ClassTerms:
    values: tuple[str, ...]
    base: int  # its applicants in the pool that the terms were fitted on
    points: Fraction | None  # only by points


@dataclass(frozen=True)
class Program:
    program: str
    name: str
    seats: int
    placed: int
    # Its terms, of which a rule has none.
    max_decrease: Fraction | None = None
    lam: Fraction | None = None
    target: Fraction | None = None
    classes: tuple[ClassTerms, ...] = ()


@dataclass(frozen=True)
class PlacementResult:
    applicants: int
    placed: int
    placed_sha256: str
    programs: tuple[Program, ...]

    @classmethod
    def of(cls, placement: Placement) -> "PlacementResult":
        programs = _programs(placement)
        placed = sum(program.placed for program in programs)
        return cls(len(placement.accepted), placed, placed_digest(placement), programs)

    def differences(self, rebuilt: "PlacementResult") -> list[str]:
        found = []
        if self.applicants != rebuilt.applicants:
            found.append(f"Applicants: {self.applicants:,} in the record, {rebuilt.applicants:,} now.")
        if self.placed != rebuilt.placed:
            found.append(f"Placed: {self.placed:,} in the record, {rebuilt.placed:,} now.")
        if odd := set(self.programs) ^ set(rebuilt.programs):
            codes = sorted({program.program for program in odd})
            found.append(f"The terms or seats are not those of the record in {listing(codes, 'program', _LISTED)}.")
        if self.placed_sha256 != rebuilt.placed_sha256:
            found.append("People are not placed as in the record.")
        return found


@dataclass(frozen=True)
class PlacementRound:
    files: tuple[PlacementFile, ...]
    withdrawn_if: tuple[Selection, ...]
    counts: RoundCounts
    placed_sha256: str
    added_seats: ClassVar[int] = 0  # only a list can get more

    def __post_init__(self) -> None:
        roles = [file.role for file in self.files]
        in_order = roles == [role for role in ROUND_ROLES if role in roles]
        conditions_fit = "withdrawn" in roles or not self.withdrawn_if
        require(in_order and conditions_fit, "A round's files do not match what it says of them.", "")

    @classmethod
    def of(cls, placement: Placement) -> "PlacementRound":
        files = _files({role: file.origin for role, file in placement.round_files.items()})
        withdrawn_if = placement.withdrawals.withdrawn_if if placement.withdrawals else ()
        return cls(files, withdrawn_if, RoundCounts.of(placement), placed_digest(placement))


@dataclass(frozen=True)
class PlacementRecord:
    iaa_version: str
    settings: PlacementSettings
    files: tuple[PlacementFile, ...]
    result: PlacementResult  # of the first placement
    rounds: tuple[PlacementRound, ...]

    def __post_init__(self) -> None:
        roles = [file.role for file in self.files]
        in_order = roles == [role for role in ROLES if role in roles]
        complete = "applicants" in roles and ("join" in roles) == bool(self.settings.question.join)
        require(in_order and complete, "Its files do not match its settings.", "")
        for file in self.files:
            require_read_as_asked(self.readings[file.role], file.read_as)
        storage.require_each_once("program", (program.program for program in self.result.programs))
        for program in self.result.programs:
            storage.require_each_once("class", (own.values for own in program.classes))

    @property
    def readings(self) -> dict[str, Reading]:
        """As the settings ask for them, by role."""
        question = self.settings.question
        return {
            "applicants": question.reading,
            "join": question.join.reading if question.join else Reading(),
            "applications": self.settings.applications_reading,
            "programs": self.settings.programs_reading,
        }

    @property
    def needs(self) -> list[Needed]:
        each_round = enumerate([self.files, *(round_.files for round_ in self.rounds)])
        return [Needed(file.role, file.sha256, file.read_as, number) for number, files in each_round for file in files]

    @classmethod
    def of(cls, placement: Placement) -> "PlacementRecord":
        first, *later = placement.history
        files = _files(first.admissions.tables.origins)
        return cls(__version__, first.settings, files, PlacementResult.of(first), tuple(map(PlacementRound.of, later)))

    def to_bytes(self) -> bytes:
        return storage.to_bytes("placement", self)


def placed_digest(placement: Placement) -> str:
    """Of a line for each placed person: the ID, a tab and the program."""
    market = placement.market
    accepted = placement.accepted[placement.accepted != UNPLACED]
    ids = placement.applicants.ids.take(market.person[accepted]).cast(pa.large_string())
    endings = pa.array([f"\t{code}" for code in market.codes], ids.type).take(market.program[accepted])
    return ids_digest(pc.binary_join_element_wise(ids, endings, pa.scalar("", ids.type)))


def _files(origins: dict[str, Origin]) -> tuple[PlacementFile, ...]:
    return tuple(PlacementFile(role, origin.digest, origin.reading) for role, origin in origins.items())


def _programs(placement: Placement) -> tuple[Program, ...]:
    market = placement.market
    placed = market.placed_counts(placement.accepted).tolist()
    programs = list(map(Program, market.codes, market.names, market.seats.tolist(), placed))
    for number, policy in enumerate(placement.terms):
        measure = policy.terms.measure
        programs[number] = replace(
            programs[number],
            max_decrease=placement.limits[number],
            lam=market.people.scale.points(policy.terms.lam),
            target=Fraction(measure.seats, measure.base),
            classes=_classes(placement, number, policy),
        )
    return tuple(programs)


def _classes(placement: Placement, program: int, policy: ProgramTerms) -> tuple[ClassTerms, ...]:
    people = placement.market.people
    classes = []
    for own_class, base in zip(policy.classes.tolist(), policy.terms.measure.bases.tolist(), strict=True):
        points = None
        if placement.half_points is not None:
            points = people.scale.sign * people.scale.points(int(placement.half_points[program, own_class])) / 2
        classes.append(ClassTerms(people.labels[own_class], base, points))
    return tuple(classes)
