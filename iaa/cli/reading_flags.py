"""The flags that say how a file is read."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

import click

from iaa.cli.flags import Command, Flags, together
from iaa.settings.reading import SEPARATORS, Reading

_MARKS = {name: mark for mark, name in SEPARATORS.items()} | {"\\t": "\t", "point": "."}


def reading_options(prefix: str = "") -> Callable[[Command], Command]:
    """With a prefix they are for another file, and are left out of the help."""

    def option(name: str, text: str, **kind: Any) -> Callable[[Command], Command]:
        return click.option(f"--{prefix}{name}", help=text, hidden=bool(prefix), **kind)

    return together(
        option("encoding", "Such as utf-8 or cp1252.", metavar="NAME"),
        option("separator", "comma, semicolon, tab, bar, or one character.", metavar="MARK"),
        option("header-row", "The row of column names, from 1; 0 for none.", type=int),
        option("decimal", "point or comma.", metavar="MARK"),
        option("sheet", "The workbook's sheet.", metavar="NAME"),
        option("keep-totals", "Read rows that look like totals as applicants.", is_flag=True, default=None),
    )


def reading_from(flags: Flags, saved: Reading | None = None, prefix: str = "") -> Reading:
    given = {field.name: flags[prefix + field.name] for field in fields(Reading)}
    given |= {name: _MARKS.get(given[name], given[name]) for name in ("separator", "decimal")}
    return replace(saved or Reading(), **{name: value for name, value in given.items() if value is not None})
