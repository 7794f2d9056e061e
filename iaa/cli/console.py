"""What a command writes: its answer, notes on standard error, and files."""

from collections.abc import Iterable

from iaa.cli.terminal import progress, say
from iaa.cli.writing import check_outputs, write
from iaa.errors import Note
from iaa.reading.table import Table
from iaa.words import about_files

__all__ = ["check_outputs", "progress", "say", "tell", "write"]
_LISTED = 1_000


def tell(tables: Iterable[Table], notes: Iterable[Note | str | None]) -> None:
    for table in tables:
        for origin in table.origins:
            say(f"Read {origin.name}: {about_files.how_read(origin)}.", err=True)
    for note in filter(None, notes):
        say(f"Note: {note if isinstance(note, str) else note.spelled_out(_LISTED)}", err=True)
