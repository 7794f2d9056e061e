"""Records to JSON and back, key by key as `format` lists them."""

import json
import re
from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, is_dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cache
from numbers import Integral
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from iaa.errors import InputError, require
from iaa.record.format import KEYS, NAME, VERSION
from iaa.record.migrations import Content, bring_up_to_date

T = TypeVar("T")
_KINDS = {"list": "a single list", "placement": "a placement in many programs"}
_hints = cache(get_type_hints)  # a placement has thousands of objects of one type
_FIX = "Use the .json or .zip file that iaa saved, unedited."


def to_bytes(kind: str, record: object) -> bytes:
    content = {"format": NAME, "format_version": VERSION, "kind": kind, **_plain(record)}
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


@dataclass(frozen=True)
class Stored:
    """A record's JSON in today's format, whichever it was saved in."""

    kind: str
    content: Content

    @classmethod
    def open(cls, data: bytes) -> "Stored":
        try:
            content = json.loads(data, object_pairs_hook=_each_key_once)
        except InputError:
            raise
        except (ValueError, RecursionError):
            if NAME.encode() in data:
                raise _damaged("it is not valid JSON") from None
            content = None
        if not isinstance(content, dict) or content.pop("format", None) != NAME:
            raise InputError("This file is not a policy record.", _FIX)
        version = content.pop("format_version", None)
        if type(version) is not int or version < 1:
            raise _damaged("format_version is missing or wrong")
        if version > VERSION:
            cause = f"The record has format {version}, and this iaa reads up to format {VERSION}."
            raise InputError(cause, "Upgrade iaa.")
        try:
            bring_up_to_date(content, version)
        except (KeyError, TypeError, ValueError):
            raise _damaged(f"it lacks a part of format {version}") from None
        if (kind := content.pop("kind", None)) not in list(_KINDS):
            raise _damaged("record.kind is missing or wrong")
        return cls(kind, content)

    def read(self, kind: str, record_type: type[T]) -> T:
        require(self.kind == kind, f"This is the record of {_KINDS[self.kind]}.", f"Give the record of {_KINDS[kind]}.")
        try:
            record: T = _typed(self.content, record_type, "record")
        except (ValueError, ArithmeticError) as error:
            how = str(error).rstrip(".")
            raise _damaged(how[:1].lower() + how[1:]) from None
        return record


def lost_rounds(existing: bytes, new: bytes) -> list[int]:
    """The numbers of the rounds that a record holds, and that a file which would replace it lacks."""
    held = _round_digests(existing)
    kept = _round_digests(new) if held else []
    return [index + 1 for index, digests in enumerate(held) if index >= len(kept) or not digests <= kept[index]]


def _round_digests(record: bytes) -> list[set[str]]:
    """Of each round's files and its list. Every format and kind has these, even a record that would not open."""
    try:
        return [set(re.findall("[0-9a-f]{64}", str(round_))) for round_ in json.loads(record)["rounds"]]
    except (ValueError, KeyError, TypeError, RecursionError):
        return []


def require_each_once(what: str, items: Iterable[Hashable]) -> None:
    """For a record's `__post_init__`. Of two that disagree, a reader might see one and iaa use the other."""
    for item, times in Counter(items).items():
        name = " · ".join(item) if isinstance(item, tuple) else item
        require(times == 1, f"It repeats the {what} “{name}”.", "")


def _each_key_once(pairs: list[tuple[str, Any]]) -> Content:
    content = dict(pairs)
    if len(content) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise _damaged(f"it repeats the key {json.dumps(key)}")
    return content


def _damaged(how: str) -> InputError:
    return InputError(f"The record is damaged: {how}.", _FIX)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, (str, int)):
        return value
    if is_dataclass(value):
        return {key: _plain(getattr(value, key)) for key in KEYS[type(value).__name__]}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Fraction):
        return str(value)
    return int(value) if isinstance(value, Integral) else value


def _typed(value: Any, kind: Any, path: str) -> Any:
    """JSON as the annotated type, or a ValueError that names the place."""
    if isinstance(value, str) and not value.isascii() and re.search("[\ud800-\udfff]", value):
        raise ValueError(f"{path} is not valid text")
    if type(value) is kind:
        return value
    origin = get_origin(kind)
    if origin is UnionType:
        return None if value is None else _typed(value, get_args(kind)[0], path)
    if origin is tuple and isinstance(value, list):
        return tuple(_typed(item, get_args(kind)[0], path) for item in value)
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        if odd := sorted(value.keys() ^ set(KEYS[kind.__name__])):
            raise ValueError(f"{path}.{odd[0]} is {'unknown' if odd[0] in value else 'missing'}")
        hints = _hints(kind)
        return kind(**{key: _typed(item, hints[key], f"{path}.{key}") for key, item in value.items()})
    if kind is Fraction and isinstance(value, str) and re.fullmatch(r"-?\d{1,99}(/[1-9]\d{0,99})?", value):
        return Fraction(value)
    if isinstance(kind, type) and issubclass(kind, StrEnum) and value in list(kind):
        return kind(value)
    if kind is float and type(value) is int:
        return float(value)
    raise ValueError(f"{path} has the wrong type")
