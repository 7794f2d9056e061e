"""What was released keeps working. A later release may add keys and last columns, and nothing else."""

import json

import pytest

import iaa
from tests.release import observe

EXPECTED = json.loads((observe.HERE / "expected.json").read_text())


def assert_keeps(found, released, place=""):
    if isinstance(released, dict):
        for key, value in released.items():
            assert_keeps(found[key], value, f"{place}.{key}")
    elif isinstance(released, list):
        is_file = bool(released) and isinstance(released[0], str)
        for own, value in zip(found[: len(released)] if is_file else found, released, strict=True):
            assert_keeps(own, value, place)
    elif isinstance(released, float):
        assert found == pytest.approx(released, rel=1e-9, abs=1e-12), place
    else:
        assert found == released, place


@pytest.mark.parametrize("name", observe.DESIGNS)
def test_design(name, tmp_path):
    assert_keeps(observe.design(name, tmp_path), EXPECTED[f"design {name}"])
    stored = json.loads((observe.HERE / "records" / f"{name}.json").read_bytes())
    assert_keeps(json.loads((tmp_path / "record.json").read_bytes())["result"], stored["result"])


@pytest.mark.parametrize("name", observe.DESIGNS)
def test_a_released_record_verifies_and_gives_its_list(name):
    record = observe.HERE / "records" / f"{name}.json"
    assert observe.iaa_command("verify", record, observe.APPLICANTS).endswith("Verified.\n")
    printed = observe.iaa_command("design", observe.APPLICANTS, "--settings", record, "--json")
    assert_keeps(json.loads(printed), EXPECTED[f"design {name}"]["json"])


@pytest.mark.parametrize("name", observe.PROGRAMS)
def test_programs(name, tmp_path):
    assert_keeps(observe.programs(name, tmp_path), EXPECTED[f"programs {name}"])


@pytest.mark.parametrize("name", observe.CALLS)
def test_python(name):
    assert_keeps(observe.call(name), EXPECTED[f"call {name}"])


def test_the_public_names():
    for name in ("Frontier", "InputError", "Policy", "__version__", "frontier"):
        assert name in iaa.__all__
        assert getattr(iaa, name)
