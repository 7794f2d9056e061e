"""What a command prints: its answer, and notes, errors and progress on standard error."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NoReturn

import click

from iaa.errors import Note
from iaa.progress import Progress

if TYPE_CHECKING:  # slow to load, and the help must be quick
    from iaa.reading.table import Table

_LISTED = 1_000


def say(text: str, err: bool = False) -> None:
    """Control characters from a file must not reach the terminal."""
    click.echo(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err=err)


def tell(tables: Iterable["Table"], notes: Iterable[Note | str | None]) -> None:
    for table in tables:
        for origin in table.origins:
            say(f"Read {origin.name}: {origin.how_read}.", err=True)
    note(*notes)


def note(*notes: Note | str | None) -> None:
    for one in filter(None, notes):
        text = one if isinstance(one, str) else one.spelled_out(_LISTED) + flag_hint(one.setting)
        say(f"Note: {text}", err=True)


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
