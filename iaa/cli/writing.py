"""Write a command's files: all of them or none, and never over an input."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path

from iaa.errors import InputError


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Before any work, so that a slip costs neither time nor a file."""
    taken = [path for path in inputs if path]
    for path in filter(None, outputs):
        with _blaming(path):
            if any(_same_file(path, other) for other in taken):
                raise InputError(f"“{path}” would overwrite an input or another output.", "Choose another name.")
            if path.is_dir() or not _target(path).parent.is_dir():
                raise InputError(f"“{path}” cannot be written.", "Name a file in a folder that exists.")
        taken.append(path)


def write(files: dict[Path, bytes]) -> None:
    """Each is written beside its place, and then all are renamed. If anything fails, the old files come back."""
    streams = {path: content for path, content in files.items() if path.exists() and not path.is_file()}
    # One token for all: on a disk that ignores case, two spellings of a name then collide.
    token = secrets.token_hex(4)
    with contextlib.ExitStack() as undo:
        drafts = {}
        for path, content in files.items():
            if path not in streams:
                with _blaming(path):
                    drafts[path] = _draft(_target(path), content, token, undo)
        replaced = []
        for path, draft in drafts.items():
            with _blaming(path):
                target, old = _target(path), draft.with_suffix(".old")
                if target.exists():
                    target.replace(old)
                    undo.callback(old.replace, target)
                    replaced.append(old)
                draft.replace(target)
                undo.callback(target.unlink)
        for path, content in streams.items():  # such as /dev/stdout, which cannot be taken back
            with _blaming(path):
                path.write_bytes(content)
        undo.pop_all()
    for old in replaced:
        old.unlink()


def _draft(target: Path, content: bytes, token: str, undo: contextlib.ExitStack) -> Path:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    draft = target.with_name(f".{target.name[-200:]}.{token}.new")
    with draft.open("xb") as file:
        undo.callback(draft.unlink, missing_ok=True)
        if target.exists():
            shutil.copymode(target, draft)  # a list that was private stays so
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    return draft


def _target(path: Path) -> Path:
    """Where a link leads, so that the link itself survives."""
    return Path(os.path.realpath(path))


def _same_file(first: Path, second: Path) -> bool:
    """Asks the disk, which knows about links and about case."""
    if first.exists() and second.exists():
        return first.is_file() and first.samefile(second)
    return _target(first) == _target(second)


@contextlib.contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError:
        raise InputError(f"“{path}” would overwrite another output.", "Choose another name.") from None
    except OSError as error:
        cause = f"“{path}” cannot be written ({error.strerror}), so no file was changed."
        raise InputError(cause, "Close it if it is open, or choose another place.") from None
