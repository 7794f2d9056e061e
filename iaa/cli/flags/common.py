"""What all commands' flags are built from."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from iaa.cli import console, guards
from iaa.errors import InputError
from iaa.output import sheets
from iaa.reading.spelling import loose_name_key
from iaa.settings.declaration import Topic
from iaa.settings.parts import Selection

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]
Flags = dict[str, Any]
OUTPUT = "Output"
_RANGE = re.compile(r"  \[[\d<=]*x[<>]=\d+\]$")  # as click adds it to a flag's help

# A path's type says what the command does with it.
FILE = click.Path(path_type=Path, readable=False)
OUT = click.Path(path_type=Path, readable=False)
OUT_TABLE = click.Path(path_type=Path, readable=False)  # its extension picks the format


def together(*decorators: Decorator) -> Decorator:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def section(title: str, *options: Decorator) -> Decorator:
    """Options that the help lists under one title."""
    return _marked("section", title, options)


def only_with(flags: str, *options: Decorator) -> Decorator:
    """Options that do nothing, and get a note, unless one of these flags is given too."""
    return _marked("only_with", flags.split(), options)


def _marked(mark: str, value: object, options: Iterable[Decorator]) -> Decorator:
    def decorate(command: Any) -> Command:
        before = len(getattr(command, "__click_params__", []))
        command = together(*options)(command)
        for option in command.__click_params__[before:]:
            setattr(option, mark, value)
        return command

    return decorate


def output_option(flag: str, text: str, needs: str = "", **kind: Any) -> Decorator:
    """`needs` is as in `only_with`."""
    return section(OUTPUT, only_with(needs, click.option(flag, help=text, **kind)))


def out_table(flag: str, text: str) -> Decorator:
    return output_option(flag, text, type=OUT_TABLE, metavar="OUT")


def out_file(flag: str, text: str) -> Decorator:
    return output_option(flag, text, type=OUT, metavar="OUT")


json_option = section(OUTPUT, click.option("--json", "as_json", is_flag=True, help="Print one JSON object."))


class Sectioned(click.Command):
    """A command whose help has a section for each subject, and whose flags are checked before any work."""

    def invoke(self, ctx: click.Context) -> Any:
        inputs = _paths(ctx, FILE)
        outputs = outputs_asked_for()
        guards.check_outputs(outputs, inputs)
        for path in _paths(ctx, OUT_TABLE):
            sheets.check_format(path.name)
        for path in _paths(ctx, OUT):
            if path.suffix.lower() == ".pdf":
                console.note(f"“{path}” will not be a PDF. End its name in .html, and print it from a browser.")
        console.note(guards.leftovers([*inputs, *outputs]), *_idle_flags(ctx))
        return super().invoke(ctx)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = defaultdict(list)
        for option in self.get_params(ctx):
            if isinstance(option, click.Option) and (line := option.get_help_record(ctx)):
                sections[getattr(option, "section", "Other")].append((line[0], _RANGE.sub("", line[1])))
        own = [title for title in sections if title not in (*Topic, "Other")]
        for title in dict.fromkeys([Topic.QUESTION, *own, *Topic, "Other"]):
            if title in sections:
                with formatter.section(title):
                    formatter.write_dl(sections[title])


def outputs_asked_for() -> list[Path]:
    return _paths(click.get_current_context(), OUT, OUT_TABLE)


def _paths(ctx: click.Context, *types: click.Path) -> list[Path]:
    paths: list[Path] = []
    for parameter in ctx.command.params:
        if parameter.type in types and (value := ctx.params[str(parameter.name)]):
            paths.extend(value if isinstance(value, tuple) else [value])
    return paths


def _idle_flags(ctx: click.Context) -> list[str]:
    options = {option.opts[0]: option for option in ctx.command.params}
    given = [flag for flag, option in options.items() if ctx.params[str(option.name)] not in (None, ())]
    notes = []
    for flag in given:
        needed = [other for other in getattr(options[flag], "only_with", ()) if other in options]
        if needed and not set(needed) & set(given):
            typed = " or ".join([flag, *options[flag].secondary_opts])
            notes.append(f"{typed} has no effect without {' or '.join(needed)}.")
    return notes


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
