"""Write a command's files: all of them or none. Even after a kill, each name holds a whole file, old or new."""

import contextlib
import errno
import json
import os
import secrets
import shutil
import signal
import sys
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from iaa.cli import console
from iaa.cli.guards import blaming, check_rounds_are_kept, target_of

Files = Mapping[str, Callable[[str], bytes]]  # by flag: what makes a file's content from its name
_STOPS = [stop for stop in signal.Signals if stop.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def deliver(flags: Mapping[str, Any], files: Files, as_text: Callable[[], str], as_json: Callable[[], object]) -> None:
    """How every command ends: it writes the files that its flags ask for, and prints its answer."""
    contents = {flags[name]: make(flags[name].name) for name, make in files.items() if flags.get(name)}
    answer = json.dumps(as_json(), indent=2) if flags["as_json"] else as_text()
    write(contents)
    console.say(answer)


def write(contents: dict[Path, bytes]) -> None:
    """Each is written beside its place, and then all are renamed. If anything fails, the old files come back."""
    streams = [path for path in contents if path.exists() and not path.is_file()]
    files = [path for path in contents if path not in streams]
    for path in files:
        check_rounds_are_kept(path, contents[path])
    for path in streams:  # such as /dev/stdout. One may wait for ever, so Ctrl-C must still work.
        with blaming(path):
            path.write_bytes(contents[path])

    # One token for all: on a disk that ignores case, two spellings of a name then collide.
    token = secrets.token_hex(4)
    with _uninterrupted(), contextlib.ExitStack() as tidy, contextlib.ExitStack() as undo:
        drafts = {}
        for path in files:
            with blaming(path):
                drafts[path] = _draft(target_of(path), contents[path], token, tidy)
        for path, draft in drafts.items():
            with blaming(path):
                _put_in_place(draft, target_of(path), tidy, undo)
        undo.pop_all()


def _draft(target: Path, content: bytes, token: str, tidy: contextlib.ExitStack) -> Path:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    draft = target.with_name(f".{target.name[-200:]}.{token}.new")
    draft.touch(0o600 if target.exists() else 0o666, exist_ok=False)
    tidy.callback(draft.unlink, missing_ok=True)
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if target.exists() and (lost := _copy_access(target, draft)):
        console.note(f"“{target.name}” could not keep {' or '.join(lost)}. Check who may read it.")
    return draft


def _put_in_place(draft: Path, target: Path, tidy: contextlib.ExitStack, undo: contextlib.ExitStack) -> None:
    if not target.exists():
        draft.replace(target)
        undo.callback(target.unlink)
        return
    old = draft.with_suffix(".old")
    tidy.callback(old.unlink, missing_ok=True)
    try:
        os.link(target, old)
    except OSError:  # not every disk has links
        shutil.copy2(target, old)
    draft.replace(target)
    undo.callback(old.replace, target)


def _copy_access(old: Path, new: Path) -> list[str]:
    """A list that was private stays so. Returns what could not be copied."""
    lost = []
    was = old.stat()
    mode = was.st_mode
    if sys.platform != "win32" and was.st_gid != new.stat().st_gid:
        try:
            os.chown(new, -1, was.st_gid)
        except OSError:
            lost.append("its group")
            mode &= ~0o070  # another group must not inherit its rights
    if not _copy_access_list(old, new):
        lost.append("any access list that it had")
    new.chmod(mode)
    if sys.platform != "win32":
        with contextlib.suppress(OSError):  # only an administrator can give a file away
            os.chown(new, was.st_uid, -1)
    return lost


def _copy_access_list(old: Path, new: Path) -> bool:
    if sys.platform != "linux":  # Python can read it nowhere else
        return False
    try:
        own = [name for name in os.listxattr(old) if "acl" in name.lower()]
        for name in os.listxattr(new):
            if "acl" in name.lower() and name not in own:  # inherited from the folder
                os.removexattr(new, name)
        for name in own:
            os.setxattr(new, name, os.getxattr(old, name))
    except OSError as error:
        return error.errno == errno.ENOTSUP and error.filename == str(old)  # this disk has no such lists
    return True


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C and requests to stop wait until the block has ended."""
    received = []
    handlers = {stop: signal.signal(stop, lambda number, _: received.append(number)) for stop in _STOPS}
    try:
        yield
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
        for number in received:
            signal.raise_signal(number)
