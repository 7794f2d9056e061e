"""What a command writes: its answer, notes on standard error, and files."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from iaa.cli.terminal import flag_hint, progress, say
from iaa.cli.writing import write
from iaa.errors import Note
from iaa.reading.table import Table

__all__ = ["deliver", "note", "progress", "say", "tell", "write"]
_LISTED = 1_000
Files = Mapping[str, Callable[[str], bytes]]  # by flag: what makes a file's content from its name


def tell(tables: Iterable[Table], notes: Iterable[Note | str | None]) -> None:
    for table in tables:
        for origin in table.origins:
            say(f"Read {origin.name}: {origin.how_read}.", err=True)
    note(*notes)


def note(*notes: Note | str | None) -> None:
    for one in filter(None, notes):
        text = one if isinstance(one, str) else one.spelled_out(_LISTED) + flag_hint(one.setting)
        say(f"Note: {text}", err=True)


def deliver(flags: Mapping[str, Any], files: Files, as_text: Callable[[], str], as_json: Callable[[], object]) -> None:
    """How every command ends: it writes the files that its flags ask for, and prints its answer."""
    contents = {flags[name]: make(flags[name].name) for name, make in files.items() if flags[name]}
    answer = json.dumps(as_json(), indent=2) if flags["as_json"] else as_text()
    write(contents)
    say(answer)
