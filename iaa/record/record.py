"""The policy record: users' stored data. docs/record.md defines the format.

The fields of these classes and of `Settings` *are* the format. Changing one means a new
FORMAT_VERSION and a migration in `load`; the fixture in tests/fixtures holds us to that.
"""

import json
from dataclasses import asdict, dataclass, fields, is_dataclass
from fractions import Fraction
from hashlib import sha256
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

import pyarrow.compute as pc

from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.settings.design import Settings
from iaa.settings.reading import Reading
from iaa.version import __version__

FORMAT, FORMAT_VERSION = "iaa policy record", 1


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


@dataclass(frozen=True)
class Record:
    iaa_version: str
    settings: Settings
    files: tuple[File, ...]
    result: Result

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
        content = {"format": FORMAT, "format_version": FORMAT_VERSION, **asdict(self)}
        return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()

    def is_about(self, digests: list[str]) -> bool:
        return digests == [file.sha256 for file in self.files]

    def settings_for(self, digests: list[str]) -> tuple[Settings, str | None]:
        """The settings to use on these files, and what to tell the user if they are other files."""
        if self.is_about(digests):
            return self.settings, None
        decrease = self.settings.max_decrease
        if decrease is None:  # λ grows with the pool, so what carries over is the decrease that it gave
            decrease = float(rounded_up(Fraction(self.result.utility_decrease), digits=6))
        kept = f"Its acceptable decrease of {decrease:g} was kept, and λ was found anew."
        message = f"The record was made on other data. {kept}"
        return self.settings.choosing(max_decrease=decrease), message


def admitted_digest(design: Design) -> str:
    ids = design.applicants.ids.filter(design.admitted_rows)
    return sha256("".join(f"{name}\n" for name in ids.take(pc.sort_indices(ids)).to_pylist()).encode()).hexdigest()


def load(data: bytes) -> Record:
    fix = "Use the .json file that iaa saved, unedited."
    try:
        content = json.loads(data)
    except (ValueError, RecursionError):
        raise InputError("The record is damaged: it is not valid JSON.", fix) from None
    if not isinstance(content, dict) or content.pop("format", None) != FORMAT:
        raise InputError("This file is not a policy record.", fix)
    version = content.pop("format_version", None)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"The record has format {version}, and this iaa reads up to format {FORMAT_VERSION}.", "Upgrade iaa."
        )
    try:
        if version != FORMAT_VERSION:
            raise ValueError("format_version is missing or wrong")
        record: Record = _typed(content, Record, "record")
        if min(Fraction(record.result.lam), Fraction(record.result.utility_decrease)) < 0:
            raise ValueError("λ or the decrease is negative")
        if len(record.files) != 1 + bool(record.settings.join):
            raise ValueError("its files do not match its settings")
    except (ValueError, ArithmeticError) as error:
        raise InputError(f"The record is damaged: {str(error).rstrip('.')}.", fix) from None
    return record


def _typed(value: Any, kind: Any, path: str) -> Any:
    """JSON as the annotated type, or a ValueError that names the place."""
    if get_origin(kind) is UnionType:
        return None if value is None else _typed(value, get_args(kind)[0], path)
    if get_origin(kind) is tuple and isinstance(value, list):
        return tuple(_typed(item, get_args(kind)[0], path) for item in value)
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        if odd := sorted(value.keys() ^ {field.name for field in fields(kind)}):
            raise ValueError(f"{path}.{odd[0]} is {'unknown' if odd[0] in value else 'missing'}")
        hints = get_type_hints(kind)
        return kind(**{name: _typed(item, hints[name], f"{path}.{name}") for name, item in value.items()})
    if type(value) is kind or (kind is float and type(value) is int):
        return kind(value)
    raise ValueError(f"{path} has the wrong type")
