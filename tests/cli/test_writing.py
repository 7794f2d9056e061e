"""A command writes all its files or none, and never over an input."""

import os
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
    monkeypatch.setattr(verify, "verify_any", lambda *_: 1 / 0)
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
