"""What a command must never overwrite, and what an earlier run left behind."""

import contextlib
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from iaa.errors import InputError, listing
from iaa.reading.source import Source
from iaa.record.bundle import unbundled
from iaa.record.format import NAME
from iaa.record.storage import lost_rounds

_LEFTOVER = re.compile(r"\..+\.[0-9a-f]{8}\.(new|old)")  # as `writing` names them


def check_outputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Before any work, so that a slip costs neither time nor a file."""
    taken = list(inputs)
    for path in outputs:
        with blaming(path):
            if any(_same_file(path, other) for other in taken):
                raise InputError(f"“{path}” would overwrite an input or another output.", "Choose another name.")
            if path.is_dir() or not target_of(path).parent.is_dir():
                raise InputError(f"“{path}” cannot be written.", "Name a file in a folder that exists.")
        taken.append(path)


def check_rounds_are_kept(path: Path, content: bytes) -> None:
    """A round's offers are out, and its record is all that says so."""
    with contextlib.suppress(OSError), path.open("rb") as file:
        start = file.read(4096)
        if NAME.encode() not in start and not start.startswith(b"PK"):  # a record, or a zip that may hold one
            return
        old, new = (unbundled([Source(path.name, data)])[0].data for data in (start + file.read(), content))
        if lost := lost_rounds(old, new):
            raise InputError(
                f"“{path}” is a record that holds round {lost[0]}, and what would replace it lacks that round.",
                f"Choose another name. To add a round, give “{path}” to `iaa offers` as the RECORD.",
            )


def leftovers(paths: Iterable[Path]) -> str | None:
    """In the folders of these files."""
    found: list[Path] = []
    for folder in {target_of(path).parent for path in paths}:
        with contextlib.suppress(OSError):
            found += [folder / name for name in os.listdir(folder) if _LEFTOVER.fullmatch(name)]
    if not found:
        return None
    return (
        f"A run that was killed, or is still writing, left {listing(sorted(found), '')}. It may have replaced only "
        "some of its files, so run it again. Then delete these copies, which may hold applicants' data."
    )


def target_of(path: Path) -> Path:
    """Where a link leads, so that the link itself survives."""
    return Path(os.path.realpath(path))


def _same_file(first: Path, second: Path) -> bool:
    """Asks the disk, which knows about links and about case."""
    if first.exists() and second.exists():
        return first.is_file() and first.samefile(second)
    return target_of(first) == target_of(second)


@contextlib.contextmanager
def blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError:
        raise InputError(f"“{path}” would overwrite another output.", "Choose another name.") from None
    except OSError as error:
        cause = f"“{path}” cannot be written ({error.strerror}), so no file was changed."
        raise InputError(cause, "Close it if it is open, or choose another place.") from None
