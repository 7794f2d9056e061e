"""A command writes all its files or none, and never over an input."""

import errno
import os
import signal
import struct
import subprocess
import sys
from pathlib import Path

import pytest

from iaa.cli import verify
from tests.support import ROOT, as_csv, run

QUESTION = ["--score", "score", "--by", "group", "--rate", "0.5", "--max-decrease", "1"]
POOL = as_csv([(n, n, "ab"[n // 5]) for n in range(10)])


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "applicants.csv").write_text(POOL)
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_safe_under_another_name(file, link):
    link(file, other := file.with_name("Applicants.csv"))
    before = contents(file.parent)
    assert "would overwrite an input" in run("design", file, *QUESTION, "--admitted", other).stderr
    assert contents(file.parent) == before


@pytest.mark.parametrize(("owner", "name", "call"), [(os, "fsync", 2), *((Path, "replace", n) for n in range(1, 4))])
def test_a_failure_at_any_point_leaves_every_file_as_it_was(file, monkeypatch, owner, name, call):
    listed, record, new = (file.with_name(name) for name in ("list.csv", "record.json", "new.csv"))
    for path in (listed, record):
        path.write_text("the old one")
    before, real, calls = contents(file.parent), getattr(owner, name), []

    def fail_once(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            raise OSError(28, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(owner, name, fail_once)
    result = run("design", file, *QUESTION, "--admitted", listed, "--decisions", new, "--record", record)
    assert (result.exit_code, "No space left on device" in result.stderr) == (2, True)
    assert contents(file.parent) == before


def test_a_replaced_file_keeps_its_link_and_its_permissions(file):
    (private := file.with_name("private.csv")).touch(0o600)
    (link := file.with_name("link.csv")).symlink_to(private)
    assert run("design", file, *QUESTION, "--admitted", link).exit_code == 0
    assert (link.is_symlink(), private.stat().st_mode & 0o777, len(private.read_text().splitlines())) == (
        True,
        0o600,
        6,
    )
    assert len(contents(file.parent)) == 3


def test_a_failure_of_verify_itself_is_not_taken_for_a_verdict(file, monkeypatch):
    monkeypatch.setattr(verify.verification, "verify", lambda *_: 1 / 0)
    result = run("verify", file, file)
    assert (result.exit_code, "iaa itself failed" in result.stderr) == (3, True)


def python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, cwd=ROOT, env=os.environ | environment).stdout


def test_piped_output_is_utf_8_whatever_the_systems_code_page(file):
    printed = python("from iaa.cli import main; main()", "design", file, *QUESTION, PYTHONIOENCODING="cp1252")
    assert "λ = " in printed.decode()


def test_a_star_in_an_argument_is_not_expanded_on_windows(file, monkeypatch):
    seen = {}
    monkeypatch.setattr("click.Command.main", lambda self, *arguments, **options: seen.update(options))
    run("design", file)
    assert seen["windows_expand_args"] is False


def test_the_help_loads_no_heavy_library():
    code = "import sys; from iaa.cli import main; main(['--help'], standalone_mode=False); print(*sys.modules)"
    assert not {b"numpy", b"pandas", b"pyarrow", b"streamlit"} & set(python(code).split())


STOPPED_AFTER_A_RENAME = """
import os, sys
from pathlib import Path
from iaa.cli import writing
rename = Path.replace
def rename_and_stop(*paths):
    rename(*paths)
    os.kill(os.getpid(), int(sys.argv[1]))
Path.replace = rename_and_stop
writing.write({Path(name): b"new" for name in sys.argv[2:]})
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals, devices or access lists")


def stopped(folder, stop):
    outputs = [folder / "first.csv", folder / "second.csv"]
    for path in outputs:
        path.write_text("old")
    with pytest.raises(subprocess.CalledProcessError) as failure:
        python(STOPPED_AFTER_A_RENAME, stop.value, *outputs)
    assert failure.value.returncode == -stop
    return [path.read_text() for path in outputs]


@on_linux
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_request_to_stop_waits_for_the_last_rename(tmp_path, name):
    before = signal.signal(signal.Signals[name], signal.SIG_DFL)  # a child inherits a signal that is ignored
    try:
        assert stopped(tmp_path, signal.Signals[name]) == ["new", "new"]
    finally:
        signal.signal(signal.Signals[name], before)
    assert len(contents(tmp_path)) == 2


@on_linux
def test_after_a_kill_every_output_is_whole_and_the_next_run_names_the_leftovers(file):
    assert stopped(file.parent, signal.SIGKILL) == ["new", "old"]
    leftovers = [name for name in contents(file.parent) if name.startswith(".")]
    told = run("design", file, *QUESTION).stderr
    assert len(leftovers) == 2
    assert all(name in told for name in leftovers)


def access_list(reader):
    """As Linux stores it: the owner may write, and one other user may read."""
    entries = [(0x01, 6, -1), (0x02, 4, reader), (0x04, 0, -1), (0x10, 4, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


@pytest.fixture
def shared(file):
    """An old list that belongs to another group, and has an access list."""
    (path := file.with_name("list.csv")).touch(0o640)
    try:
        os.chown(path, -1, max(set(os.getgroups()) - {os.getgid()}, default=4321))
        os.setxattr(path, "system.posix_acl_access", access_list(1234))
    except OSError:
        pytest.skip("this user or this disk cannot set a file's group and access list")
    return path


@on_linux
def test_a_replaced_file_keeps_its_group_and_its_access_list(file, shared):
    group = shared.stat().st_gid
    assert "could not keep" not in run("design", file, *QUESTION, "--admitted", shared).stderr
    assert (shared.stat().st_gid, os.getxattr(shared, "system.posix_acl_access")) == (group, access_list(1234))
    assert shared.stat().st_size


@on_linux
def test_access_that_cannot_be_kept_is_said_and_not_widened(file, shared, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "chown", refuse)
    monkeypatch.setattr(os, "setxattr", refuse)
    assert "could not keep its group or any access list" in run("design", file, *QUESTION, "--admitted", shared).stderr
    assert shared.stat().st_mode & 0o777 == 0o600


@on_linux
def test_a_full_standard_output_gets_a_plain_message(file):
    command = [sys.executable, "-c", "from iaa.cli import main; main()", "design", file, *QUESTION]
    with open("/dev/full", "w") as full:
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, cwd=ROOT)
    assert result.returncode == 2
    assert result.stderr.splitlines()[1:] == [
        "Error: The answer cannot be written out (No space left on device). "
        "Free some space, or send standard output elsewhere."
    ]
