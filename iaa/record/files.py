"""The files that a record was made from. Each is known by its digest, never by its name."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass, fields

from iaa.errors import require
from iaa.reading.source import Source
from iaa.settings.reading import Reading

_ROLES = {
    "applicants": "the applicants' file",
    "join": "the joined file",
    "applications": "the applications' file",
    "programs": "the programs' file",
    "withdrawn": "the withdrawals",
    "settled": "the settled IDs",
}
# Only some formats have these, so a file may have been read without one that was asked for.
_OF_SOME_FORMATS = ("encoding", "separator", "sheet", "header_row", "keep_totals", "skip_hidden")


@dataclass(frozen=True)
class Needed:
    """One of a record's files, and the part that it plays."""

    role: str
    sha256: str
    read_as: Reading
    round: int = 0

    def __str__(self) -> str:
        return f"{_ROLES[self.role]} of round {self.round}" if self.round else _ROLES[self.role]


def missing(needed: Sequence[Needed], sources: Sequence[Source]) -> list[Needed]:
    digests = {source.digest for source in sources}
    return [file for file in needed if file.sha256 not in digests]


def require_read_as_asked(asked: Reading, used: Reading) -> None:
    """A record says twice how a file is read: in its settings, and beside the file's digest."""
    for option in (field.name for field in fields(Reading)):
        one, other = getattr(asked, option), getattr(used, option)
        if option in _OF_SOME_FORMATS and (one is None or not _has(used, option)):
            continue
        cause = f"It contradicts itself, as {option} is {one!r} in its settings but {other!r} where the file was read."
        require(_spelled_alike(option, one) == _spelled_alike(option, other), cause, "")


def _has(used: Reading, option: str) -> bool:
    """Whether the file's format has this option."""
    if option == "keep_totals":
        return used.header_row is not None
    if option == "skip_hidden":
        return used.sheet is not None or used.skip_hidden
    return getattr(used, option) is not None


def _spelled_alike(option: str, value: object) -> object:
    if option == "sheet":
        return str(value).strip().casefold()
    if option == "encoding":
        try:
            return codecs.lookup(str(value)).name
        except LookupError:
            return value
    return value
