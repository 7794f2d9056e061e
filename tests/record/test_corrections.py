"""Records that iaa 1.1.0 wrote, of files that are now read otherwise. Never regenerate them."""

import shutil

import pytest

from tests.record import office
from tests.support import ROOT, run

FOLDER = ROOT / "tests/fixtures/read-otherwise-v2"


def verified(name, record=None):
    return run("verify", record or FOLDER / f"{name}.json", *FOLDER.glob(f"{name}*.csv"))


@pytest.mark.parametrize(
    ("name", "correction"),
    [
        ("marks", "footnote mark"),
        ("dashes", "these spellings are one value"),
        ("digits", "the file is no longer read as it was"),
        ("towns", "“town” breaks ties as text, in the alphabet's order"),  # which first shows in its round
        ("signs", "The apostrophe"),  # in its round's own file
        ("market", "these spellings are one value"),  # a placement
    ],
)
def test_verify_names_the_correction_that_changed_the_result(name, correction):
    result = verified(name)
    [told] = [line for line in result.stdout.splitlines() if "Corrected since iaa 1.1.0" in line]
    assert (result.exit_code, correction in told) == (1, True)


def test_no_correction_is_blamed_for_an_edit(tmp_path):
    record = shutil.copy(FOLDER / "marks.json", tmp_path)
    office.edit(record, lambda content: content["settings"]["score"][0].update(column="total"))
    result = verified("marks", record)
    assert (result.exit_code, "Corrected" in result.output) == (2, False)

    record = shutil.copy(FOLDER / "dashes.json", tmp_path)
    office.edit(record, lambda content: content["files"][0].update(sha256="0" * 64))
    result = verified("dashes", record)
    assert (result.exit_code, "Corrected" in result.output) == (1, False)
