"""The flags that say how a file is read."""

from dataclasses import fields, replace
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags.common import Decorator, Flags, only_with, together
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.reading import SEPARATORS, Reading, parse_rows

_MARKS = {name: mark for mark, name in SEPARATORS.items()} | {"\\t": "\t", "point": "."}
_WITH_TIE_BREAKS = ("", "join-")


def reading_options(prefix: str = "") -> Decorator:
    """With a prefix they are for another file, and are left out of the help."""

    def option(name: str, text: str, **kind: Any) -> Decorator:
        return click.option(f"--{prefix}{name}", help=text, hidden=bool(prefix), **kind)

    def rows(name: str, text: str) -> Decorator:
        return option(name, text, metavar="N", multiple=True, callback=_rows)

    options = [
        option("encoding", "Such as utf-8 or cp1252.", metavar="NAME"),
        option("separator", "comma, semicolon, tab, bar, or one character.", metavar="MARK"),
        option("header-row", "The row of column names, from 1; 0 for none.", type=int, metavar="N"),
        option("decimal", "point or comma.", metavar="MARK"),
        option("sheet", "The workbook's sheet.", metavar="NAME"),
        rows("skip-row", "Leave out this row, or a range such as 20-22."),
        rows("keep-row", "This row is an applicant, whatever it looks like."),
        option("keep-totals", "Read all rows that look like totals as applicants.", is_flag=True, default=None),
        option("skip-hidden", "Leave out a workbook's hidden and filtered rows.", is_flag=True, default=None),
    ]
    if prefix in _WITH_TIE_BREAKS:
        options.append(option(f"day-first/--{prefix}month-first", "How to read 01/02/2026.", default=None))
    return only_with(f"--{prefix.removesuffix('-')}", *options) if prefix else together(*options)


def _rows(ctx: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> tuple[int, ...] | None:
    return parse_rows(",".join(texts)) if texts else None


def reading_from(flags: Flags, saved: Reading | None = None, prefix: str = "") -> Reading:
    """--skip-hidden alone is for every file. Each other flag is for the file of its prefix."""
    given: Flags = {"skip_hidden": True} if flags.get("skip_hidden") else {}
    for field in fields(Reading):
        value = flags.get(prefix + field.name.replace("_rows", "_row"))  # a flag names one row, and repeats
        if value is not None:
            given[field.name] = _MARKS.get(value, value) if field.name in ("separator", "decimal") else value
    return replace(saved or Reading(), **given)


def side_table(flags: Flags, name: str) -> Table:
    """The file of a flag such as --rule, read as its twins such as --rule-sheet say."""
    table = read_table(Source.from_path(flags[name]), reading_from(flags, prefix=f"{name}_"), f"{name}_")
    console.tell([table], [note.about(flags[name].name) for note in table.notes])
    return table
