"""What all sets of flags are built from."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from iaa.errors import InputError
from iaa.reading.spelling import loose_name_key
from iaa.settings.parts import Selection

Command = Callable[..., Any]
Flags = dict[str, Any]
FILE = click.Path(path_type=Path, readable=False)


def together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def section(title: str, *options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    """Options that `Sectioned` lists under one title."""

    def decorate(command: Any) -> Command:
        before = len(getattr(command, "__click_params__", []))
        command = together(*options)(command)
        for option in command.__click_params__[before:]:
            option.section = title
        return command

    return decorate


class Sectioned(click.Command):
    """A command whose help has a section for each subject."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = defaultdict(list)
        for option in self.get_params(ctx):
            if isinstance(option, click.Option) and (line := option.get_help_record(ctx)):
                sections[getattr(option, "section", "Other")].append(line)
        for title, lines in sections.items():
            with formatter.section(title):
                formatter.write_dl(lines)


def selections(flag: str, texts: Iterable[str]) -> tuple[Selection, ...]:
    """From COL=VALUE flags. Repeating a column means either value."""
    columns: dict[str, Selection] = {}
    for text in texts:
        column, sign, value = text.partition("=")
        if not (column and sign):
            raise InputError(f"--{flag} {text} cannot be read.", f"Write it like --{flag} income=low.")
        earlier = columns.get(loose_name_key(column))
        columns[loose_name_key(column)] = Selection(column, (*earlier.values, value) if earlier else (value,))
    return tuple(columns.values())
