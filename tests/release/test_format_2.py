"""What the second release added keeps working. A later release may add keys, flags and last columns."""

import json

import pytest

import iaa
from tests.release import observe_format_2 as observe
from tests.release.test_release import assert_keeps

EXPECTED = json.loads((observe.HERE / "expected-format-2.json").read_text())
# That release counted all 29 who tie at a row's last seat. No order among them changes the result of ten.
EXPECTED["compare share"]["json"]["lottery_decisions"] = 19
RUNS = {f"{run.__name__} {name}": (run, name) for run, names in observe.RUNS.items() for name in names}
FILES = {
    "design": [observe.APPLICANTS],
    "offers": [observe.APPLICANTS, "round-1.csv", "round-2.csv"],
    "programs": observe.MARKET,
}


@pytest.fixture(autouse=True)
def side_files(tmp_path):
    with observe.beside_the_side_files(tmp_path):
        yield


@pytest.mark.parametrize("key", RUNS)
def test_it_prints_and_writes_what_it_did(key):
    run, name = RUNS[key]
    assert_keeps(run(name), EXPECTED[key])


@pytest.mark.parametrize("record", sorted(observe.RECORDS.iterdir()), ids=lambda path: path.stem)
def test_a_released_record_verifies(record):
    assert observe.iaa_command("verify", record, *FILES[record.stem.split("-")[0]]).endswith("Verified.\n")


@pytest.mark.parametrize("command", ["design", "compare", "offers", "programs", "verify"])
def test_no_flag_is_gone(command):
    assert set(EXPECTED[f"flags {command}"]) <= set(observe.flags(command))


def test_the_public_names():
    assert "apply_rule" in iaa.__all__
