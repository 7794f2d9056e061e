"""Print safely, and show progress."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from iaa.progress import Progress


def say(text: str, err: bool = False) -> None:
    """Control characters from a file must not reach the terminal."""
    click.echo(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err=err)


def flag_hint(setting: str | None) -> str:
    """The flag that settles an error or a note, to be added to its text."""
    if setting is None:
        return ""
    if setting.endswith("skip_hidden"):  # one flag serves every file
        return " (Use --skip-hidden.)"
    flag = f"--{setting.replace('_', '-')}"
    opposite = flag.replace("skip-row", "keep-row").replace("day-first", "month-first")
    return f" (Use {flag}.)" if opposite == flag else f" (Use {flag} or {opposite}.)"


def fail(message: str, status: int) -> NoReturn:
    with suppress(OSError):  # standard error may be full too
        say(f"Error: {message}", err=True)
    sys.exit(status)


@contextmanager
def progress(label: str) -> Iterator[Progress]:
    """A bar on standard error, where that is a terminal."""
    with click.progressbar(
        length=100, label=label, show_eta=False, file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        yield lambda done: bar.update(round(100 * done) - bar.pos)
        bar.update(100)
