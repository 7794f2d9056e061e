"""The wording of letters: named parts of plain text with {placeholders}. An office may edit it; it is never run."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from importlib.resources import files

from iaa.errors import InputError, counted, listing
from iaa.reading.source import Source, is_workbook
from iaa.reading.table import Table
from iaa.words.letters import headings

LANGUAGES = {"en": "English", "es": "Español", "pt": "Português"}
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
LABELS = "labels"
NUMBERS = "numbers"  # the part that shows by example how numbers are written

_EXAMPLE_NUMBER = re.compile(r"12(\D?)345([.,])6")
_START_AGAIN = "Start from the wording that iaa offers for download, and save it as plain text."


@dataclass(frozen=True, eq=False)
class Template:
    """A `kind` of letter has a file in `wordings` for each language, such as list.es.txt. All kinds share `labels`."""

    parts: Mapping[str, str]
    note: str = ""  # of the parts that an office's file lacks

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
            own = _parts(_decoded(edited.data), shipped.parts)
            for name, text in own.items():
                shipped._check(name, text, table)
        except InputError as error:
            raise InputError(f"{edited.name}: {error}") from None
        lacking = [f"[{name}]" for name in shipped.parts if name not in own]
        note = (
            f"{edited.name} lacks {counted(len(lacking), 'part')}. A letter that needs one, as under a rule or with "
            f"minimums, takes it from the built-in wording ({LANGUAGES[language]}): {listing(lacking, '', 6)}."
        )
        return cls({**shipped.parts, **own}, note if lacking else "")

    @property
    def marks(self) -> dict[int, str]:
        """For `str.translate`: from the English marks for thousands and decimals to this wording's."""
        thousands, decimal = _marks(self.parts[NUMBERS])
        return {ord(","): thousands, ord("."): decimal, ord("-"): "−"}

    def number(self, value: float | Fraction) -> str:
        return f"{Decimal(str(float(value))).normalize():,f}".translate(self.marks)

    def say(self, part: str, **values: str) -> str:
        """A part that is the same for every reader."""
        return PLACEHOLDER.sub(lambda found: values[found[1]], self.parts[part])

    def counted(self, amount: float | Fraction, unit: str) -> str:
        """So many of the unit “seat” or “point”."""
        return self.say(f"one {unit}" if abs(amount) == 1 else f"several {unit}s", number=self.number(amount))

    def _check(self, name: str, text: str, table: Table) -> None:
        if name not in self.parts:
            known = listing([f"[{part}]" for part in self.parts], "")
            raise InputError(f"There is no part called [{name}].", f"The parts are {known}.")
        if name == NUMBERS:
            _marks(text)
        if re.search(r"[{}]", PLACEHOLDER.sub("", text)):
            raise InputError(f"A brace in [{name}] has no partner.", "Write each placeholder like {id}.")
        allowed = PLACEHOLDER.findall(self.parts[name])
        unknown = [word for word in PLACEHOLDER.findall(text) if word not in allowed]
        if name in _parts(_file(LABELS, "en")):
            fix = "It is the same for every reader, so it can use only those that it came with."
        else:
            unknown = [word for word in unknown if word != "id" and table.find(word) is None]
            fix = f"There you can use {listing(_braced(['id', *allowed]), '')}, or the name of one of your columns."
        if unknown:
            raise InputError(f"The part [{name}] has the unknown {listing(_braced(unknown), 'placeholder')}.", fix)


def shipped_text(kind: str, language: str) -> str:
    if language not in LANGUAGES:
        raise InputError(f"There is no wording in “{language}”.", f"Choose from: {listing(list(LANGUAGES), '')}.")
    return f"{_file(kind, language)}\n{_file(LABELS, language)}"


def _file(kind: str, language: str) -> str:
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


def _parts(text: str, shipped: Mapping[str, str] | None = None) -> dict[str, str]:
    """A line such as [admitted] starts a part. Lines that start with # are comments.

    A heading that is taken for text would send its part to the wrong people, so a line that resembles one is refused.
    """
    known = shipped or {}
    lines = [line.rstrip() for line in text.splitlines()]
    headed = {headings.name_in(line, known) for line in lines}
    parts: dict[str, list[str]] = {}
    current = ""
    commented_out = ""  # the error for a heading with a # before it, should any text follow
    for number, line in enumerate(lines, start=1):
        quoted = f"Line {number}, “{line[:80]}”,"
        if line.startswith("#"):
            if headings.name_in(line.lstrip("#"), known) in known:
                commented_out = f"{quoted} is a comment, so the text under it would join the part above."
        elif name := headings.name_in(line, known):
            if name in parts:
                raise InputError(f"The part [{name}] comes a second time in line {number}.", "Keep one of the two.")
            parts[name] = []
            current = name
            commented_out = ""
        elif line != known.get(current) and (meant := headings.resembled_by(line, known, headed)):
            fix = f"Write [{meant}] on a line of its own. If you mean it as text, reword it."
            raise InputError(f"{quoted} is nearly a heading.", fix)
        elif line and commented_out:
            raise InputError(commented_out, "Remove the #, or put one before that text too.")
        elif current:
            parts[current].append(line)
        elif line:
            raise InputError(f"{quoted} is under no heading such as [opening].", _START_AGAIN)
    if not parts:
        raise InputError("It has no part, such as [opening].", _START_AGAIN)
    return {name: "\n".join(own).strip() for name, own in parts.items()}


def _marks(example: str) -> tuple[str, str]:
    found = _EXAMPLE_NUMBER.fullmatch(example)
    if not found or found[1] == found[2]:
        raise InputError(f"The part [{NUMBERS}] holds “{example[:80]}”.", "Write 12,345.6 or 12.345,6 or 12 345,6.")
    return found[1], found[2]


def _braced(words: list[str]) -> list[str]:
    return [f"{{{word}}}" for word in dict.fromkeys(words)]
