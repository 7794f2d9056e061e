import json
from dataclasses import fields, is_dataclass
from hashlib import sha256
from typing import get_args, get_type_hints

import pytest

from iaa.record import list_record
from iaa.record.dossier import load_any
from iaa.record.format import KEYS
from tests.cli.test_design import QUESTION, answer
from tests.record.office import MARKET
from tests.support import ROOT, SAMPLE, csv_rows, run

V1 = ROOT / "tests/fixtures/record-v1"


@pytest.fixture
def saved(tmp_path):
    answer(SAMPLE, *QUESTION, "--max-decrease", 2, "--record", tmp_path / "r.json", "--admitted", tmp_path / "a.csv")
    return tmp_path / "r.json"


def edited(path, change):
    content = json.loads(path.read_text("utf-8"))
    change(content)
    path.write_text(json.dumps(content))
    return path


def holds_all_of(new, old):
    if isinstance(old, dict):
        return all(holds_all_of(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds_all_of, new, old))
    return new == old


def test_a_version_1_record_opens_whole_and_verifies():
    """Users have stored records like this one. Never regenerate it."""
    result = run("verify", V1 / "record.json", V1 / "scores.csv", V1 / "people.csv")
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (0, "Verified.")
    stored = json.loads((V1 / "record.json").read_bytes())
    saved_again = list_record.load((V1 / "record.json").read_bytes()).to_bytes()
    assert holds_all_of(json.loads(saved_again), stored | {"format_version": 3})


def test_a_version_2_record_opens_whole_and_verifies():
    """Never regenerate this one either. It was made from the same two files."""
    stored = V1.with_name("record-v2") / "record.json"
    assert run("verify", stored, stored.with_name("withdrawn.csv"), V1 / "scores.csv", V1 / "people.csv").exit_code == 0
    saved_again = json.loads(list_record.load(stored.read_bytes()).to_bytes())
    assert holds_all_of(saved_again, json.loads(stored.read_bytes()) | {"format_version": 3})


def test_a_record_holds_a_digest_of_the_admitted_and_no_applicant(saved):
    ids = sorted(row["id"] for row in csv_rows(saved.with_name("a.csv").read_bytes()))
    content = json.loads(saved.read_bytes())
    assert content["result"]["admitted_sha256"] == sha256("".join(f"{name}\n" for name in ids).encode()).hexdigest()
    assert content["files"][0]["sha256"] == sha256(SAMPLE.read_bytes()).hexdigest()
    assert "S0" not in saved.read_text("utf-8")


def test_verify_says_what_differs_after_one_score_is_edited(saved, tmp_path):
    assert run("verify", saved, SAMPLE).exit_code == 0
    best = csv_rows(saved.with_name("a.csv").read_bytes())[0]
    (file := tmp_path / "edited.csv").write_text(
        SAMPLE.read_text().replace(f"{best['id']},{best['score']}", f"{best['id']},1")
    )
    result = run("verify", saved, file)
    assert result.exit_code == 1
    assert "edited.csv is not the file" in result.stdout
    assert "The admitted people are not those of the record" in result.stdout


@pytest.mark.parametrize(
    "change",
    [
        lambda content: content["result"]["classes"][0].update(seats=1),
        lambda content: content["result"].update(lam="7/2"),
        lambda content: content["result"].update(admitted_sha256="0" * 64),
        lambda content: content["settings"].update(max_decrease=3),
    ],
)
def test_a_tampered_record_fails(saved, change):
    assert run("verify", edited(saved, change), SAMPLE).exit_code == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda content: content.update(format_version=4), "Upgrade iaa"),
        (lambda content: content.clear(), "not a policy record"),
        (lambda content: content["settings"].pop("seed"), "record.settings.seed is missing"),
        (lambda content: content["settings"].update(rate="0.15"), "record.settings.rate has the wrong type"),
        (lambda content: content["result"].update(lam="1/0"), "damaged"),
    ],
)
def test_a_damaged_or_newer_record_gets_a_clear_message(saved, change, message):
    result = run("verify", edited(saved, change), SAMPLE)
    assert result.exit_code == 2
    assert message in result.stderr


def test_settings_are_restored_on_the_same_file_and_flags_override_them(saved):
    assert answer(SAMPLE, "--settings", saved) == answer(SAMPLE, *QUESTION, "--max-decrease", 2)
    assert answer(SAMPLE, "--settings", saved, "--seats", 50)["seats"] == 50


def test_on_other_data_the_decrease_is_kept_and_lambda_is_new(tmp_path):
    before = answer(SAMPLE, *QUESTION, "--lambda", 10_000, "--record", tmp_path / "r.json")
    (file := tmp_path / "next.csv").write_text("".join(SAMPLE.read_text().splitlines(True)[:2_000]).replace(",", ";"))
    result = run("design", file, "--settings", tmp_path / "r.json", "--json")
    after = json.loads(result.stdout)
    assert "λ was found anew" in result.stderr
    assert after["lambda"] < before["lambda"] / 2
    assert before["utility_decrease"] - 0.2 < after["utility_decrease"] <= before["utility_decrease"]


def test_under_another_measure_the_decrease_is_kept_too(tmp_path):
    before = answer(SAMPLE, *QUESTION, "--lambda", 10_000, "--record", tmp_path / "r.json")
    result = run("design", SAMPLE, "--settings", tmp_path / "r.json", "--measure", "people", "--json")
    assert "λ was found anew" in result.stderr
    assert (
        before["utility_decrease"] - 0.2 < json.loads(result.stdout)["utility_decrease"] <= before["utility_decrease"]
    )
    assert answer(SAMPLE, "--settings", tmp_path / "r.json", "--measure", "people", "--lambda", 0)["lambda"] == 0


def test_what_a_flag_takes_from_the_record_is_told(tmp_path):
    flags = "--score language --score grades --either language --either grades --by maths --cut maths=600 --by sex"
    answer(SAMPLE, *flags.split(), "--seats", 300, "--max-decrease", 2, "--record", tmp_path / "r.json")
    told = run("design", SAMPLE, "--settings", tmp_path / "r.json", "--score", "score", "--by", "maths").stderr
    assert "only the best of language, grades counts" in told
    assert "--by takes “maths” as it is" in told


def stored_types(kind):
    if is_dataclass(kind):
        yield kind
    for inner in get_type_hints(kind).values() if is_dataclass(kind) else get_args(kind):
        yield from stored_types(inner)


def test_every_option_is_in_the_format():
    """If this fails, list the new key, raise the format's version and add a migration."""
    for kind in stored_types(list_record.Record):
        assert set(KEYS[kind.__name__]) == {field.name for field in fields(kind)}


def test_files_are_given_in_any_order():
    assert run("verify", V1 / "record.json", V1 / "people.csv", V1 / "scores.csv").exit_code == 0
    assert "made from 2 files, not 1" in run("verify", V1 / "record.json", V1 / "people.csv").stderr


@pytest.mark.parametrize(
    ("part", "key", "value"),
    [
        ("result", "rows", 10**400),
        ("result", "lam", "1e999999999"),
        ("result", "utility_decrease", "9" * 400),
        ("settings", "rate", 10**400),
        ("settings", "max_decrease", float("inf")),
    ],
)
def test_a_huge_number_in_a_record_is_damage(saved, part, key, value):
    result = run("verify", edited(saved, lambda content: content[part].update({key: value})), SAMPLE)
    assert (result.exit_code, "damaged" in result.stderr) == (2, True)


def test_half_a_character_in_a_record_is_damage(saved):
    changed = edited(saved, lambda content: content["settings"]["reading"].update(separator="\ud800"))
    assert "separator is not valid text" in run("verify", changed, SAMPLE).stderr


@pytest.mark.parametrize("name", ["rule", "running-share", "minimums"])
def test_a_version_3_record_opens_whole_and_verifies(name):
    """Never regenerate these either."""
    stored = V1.with_name("record-v3") / f"{name}.json"
    assert run("verify", stored, *stored.parent.glob("*.csv")).exit_code == 0
    assert holds_all_of(json.loads(list_record.load(stored.read_bytes()).to_bytes()), json.loads(stored.read_bytes()))


def test_a_version_3_placement_opens_whole_and_verifies():
    """By a rule and with a round, from the files of version 2's."""
    stored = V1.with_name("placement-v3") / "record.json"
    assert run("verify", stored, *stored.parent.glob("*.csv"), *MARKET).exit_code == 0
    assert holds_all_of(json.loads(load_any(stored.read_bytes()).to_bytes()), json.loads(stored.read_bytes()))
