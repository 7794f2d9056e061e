"""The wording of letters: named parts of plain text with {placeholders}. An office may edit it; it is never run."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files

from iaa.errors import InputError, listing
from iaa.reading.source import Source, is_workbook
from iaa.reading.table import Table
from iaa.settings.letters import LANGUAGES

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
NUMBERS = "numbers"  # the part that shows by example how numbers are written

_HEADING = re.compile(r"\[([^\[\]]+)\]")
_EXAMPLE_NUMBER = re.compile(r"12(\D?)345([.,])6")
_START_AGAIN = "Start from the wording that iaa offers for download, and save it as plain text."


@dataclass(frozen=True, eq=False)
class Template:
    """A `kind` of letter has one file for each language in words/letters, such as list.es.txt."""

    parts: Mapping[str, str]

    @classmethod
    def shipped(cls, kind: str, language: str = "en") -> "Template":
        return cls(_parts(shipped_text(kind, language)))

    @classmethod
    def load(cls, kind: str, language: str, edited: Source | None, table: Table) -> "Template":
        """The shipped wording, with each part that an office's file has in place of ours.

        A part may use the placeholders that it is shipped with, {id}, and the columns of the applicants' table.
        """
        shipped = cls.shipped(kind, language)
        if edited is None:
            return shipped
        try:
            own = _parts(_decoded(edited.data))
            for name, text in own.items():
                shipped._check(name, text, table)
        except InputError as error:
            raise InputError(f"{edited.name}: {error}") from None
        return cls({**shipped.parts, **own})

    @property
    def marks(self) -> dict[int, str]:
        """For `str.translate`: from the English marks for thousands and decimals to this wording's."""
        thousands, decimal = _marks(self.parts[NUMBERS])
        return {ord(","): thousands, ord("."): decimal, ord("-"): "−"}

    def _check(self, name: str, text: str, table: Table) -> None:
        if name not in self.parts:
            known = listing([f"[{part}]" for part in self.parts], "")
            raise InputError(f"There is no part called [{name}].", f"The parts are {known}.")
        if name == NUMBERS:
            _marks(text)
        if re.search(r"[{}]", PLACEHOLDER.sub("", text)):
            raise InputError(f"A brace in [{name}] has no partner.", "Write each placeholder like {id}.")
        allowed = dict.fromkeys(["id", *PLACEHOLDER.findall(self.parts[name])])
        used = dict.fromkeys(PLACEHOLDER.findall(text))
        unknown = [word for word in used if word not in allowed and table.find(word) is None]
        if unknown:
            raise InputError(
                f"The part [{name}] has the unknown {listing(_braced(unknown), 'placeholder')}.",
                f"There you can use {listing(_braced(list(allowed)), '')}, or the name of a column of the applicants.",
            )


def shipped_text(kind: str, language: str) -> str:
    if language not in LANGUAGES:
        raise InputError(f"There is no wording in “{language}”.", f"Choose from: {listing(list(LANGUAGES), '')}.")
    return files("iaa.words.letters").joinpath("wordings", f"{kind}.{language}.txt").read_text("utf-8")


def file_to_edit(kind: str, language: str) -> bytes:
    """With a byte-order mark, so that every editor shows its accents."""
    return shipped_text(kind, language).encode("utf-8-sig")


def _decoded(data: bytes) -> str:
    if is_workbook(data) or data.startswith(b"{\\rtf"):  # a Word document is packed as a workbook is
        raise InputError("It is not plain text.", _START_AGAIN)
    try:  # no other encoding is guessed at, as a wrong guess would garble every letter
        return data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("It is not UTF-8 text.", "Save it again, and choose UTF-8 as its encoding.") from None


def _parts(text: str) -> dict[str, str]:
    """A line such as [admitted] starts a part. Lines that start with # are comments."""
    parts: dict[str, list[str]] = {}
    lines: list[str] | None = None
    for number, line in enumerate(map(str.rstrip, text.splitlines()), start=1):
        if line.startswith("#"):
            continue
        if heading := _HEADING.fullmatch(line):
            name = heading[1].strip().lower()
            if name in parts:
                raise InputError(f"The part [{name}] comes a second time in line {number}.", "Keep one of the two.")
            lines = []
            parts[name] = lines
        elif lines is not None:
            lines.append(line)
        elif line:
            raise InputError(f"Line {number}, “{line[:80]}”, is under no heading such as [opening].", _START_AGAIN)
    if not parts:
        raise InputError("It has no part, such as [opening].", _START_AGAIN)
    return {name: "\n".join(lines).strip() for name, lines in parts.items()}


def _marks(example: str) -> tuple[str, str]:
    found = _EXAMPLE_NUMBER.fullmatch(example)
    if not found or found[1] == found[2]:
        raise InputError(f"The part [{NUMBERS}] holds “{example[:80]}”.", "Write 12,345.6 or 12.345,6 or 12 345,6.")
    return found[1], found[2]


def _braced(words: list[str]) -> list[str]:
    return [f"{{{word}}}" for word in words]
