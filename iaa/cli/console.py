"""What a command writes: notes on standard error, and files."""

import re
from collections.abc import Iterable
from pathlib import Path

import click

from iaa.errors import InputError, Note
from iaa.reading.table import Table
from iaa.words import about_files

_LISTED = 1_000


def say(text: str, err: bool = False) -> None:
    """Control characters from a file must not reach the terminal."""
    click.echo(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err=err)


def tell(tables: Iterable[Table], notes: Iterable[Note | str | None]) -> None:
    for table in tables:
        for origin in table.origins:
            say(f"Read {origin.name}: {about_files.how_read(origin)}.", err=True)
    for note in filter(None, notes):
        say(f"Note: {note if isinstance(note, str) else note.spelled_out(_LISTED)}", err=True)


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Before any work, so that a slip costs neither time nor a file."""
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise InputError(f"“{path}” would overwrite an input or another output.", "Choose another name.")
        if path.is_dir() or not path.resolve().parent.is_dir():
            raise InputError(f"“{path}” cannot be written.", "Name a file in a folder that exists.")
        taken.add(path.resolve())


def write(files: dict[Path, bytes]) -> None:
    for path, content in files.items():
        try:
            path.write_bytes(content)
        except OSError as error:
            fix = "Close it if it is open, or choose another place."
            raise InputError(f"“{path}” cannot be written ({error.strerror}).", fix) from None
