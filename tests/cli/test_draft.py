import json

import pytest

from tests.analysis.test_drafting import HEADER, people
from tests.support import as_csv, run

QUESTION = ["--score", "score", "--by", "income", "--by", "school", "--rate", 0.3, "--measure", "people"]
FIGURES = {"utility_decrease", "gap", "score_only_gap", "frontier_gap"}


@pytest.fixture
def years(tmp_path):
    for seed in range(2):
        (tmp_path / f"{seed}.csv").write_text(as_csv(people(400, seed), HEADER))
    return tmp_path / "0.csv", tmp_path / "1.csv"


def test_a_rule_drafted_on_one_year_decides_the_next_as_its_test_said(years, tmp_path):
    rule, notice, record = tmp_path / "rule.csv", tmp_path / "notice.html", tmp_path / "record.json"
    columns = ["--points-for", "age", "--cut", "age=21", "--points-for", "school"]
    outputs = ["--test-on", years[1], "--out", rule, "--notice", notice, "--json"]
    drafted = json.loads(run("draft", years[0], *QUESTION, "--max-decrease", 1, *columns, *outputs).stdout)
    assert drafted.keys() >= FIGURES
    assert drafted["tests"][0].keys() >= FIGURES
    assert drafted["points"][0].keys() == {"column", "value", "points"}
    assert drafted["by_chance"]["gap"]["low"] < drafted["by_chance"]["gap"]["high"]
    assert "21 or more" in notice.read_text(encoding="utf-8")

    used = json.loads(run("design", years[1], *QUESTION, "--rule", rule, "--record", record, "--json").stdout)
    assert used["utility_decrease"] == drafted["tests"][0]["utility_decrease"]
    assert run("verify", record, years[1]).exit_code == 0


def test_the_answer_gives_the_rule_its_tests_and_what_an_answer_is_worth(years, tmp_path):
    shares = tmp_path / "shares.csv"
    text = run(
        "draft", years[0], *QUESTION, "--max-decrease", 1, "--test-on", years[1], "--class-shares", shares
    ).stdout
    for part in ("income: ", "of that gain", "By chance alone", "1.csv: This rule costs", "(high to low)"):
        assert part in text
    assert len(shares.read_text(encoding="utf-8-sig").splitlines()) == 5


def test_a_draft_needs_an_acceptable_decrease(years):
    result = run("draft", years[0], *QUESTION)
    assert result.exit_code == 2
    assert "Add --max-decrease" in result.stderr


def test_another_year_is_said_not_to_be_joined(years):
    flags = [*QUESTION, "--by", "school (2)", "--max-decrease", 1, "--join", years[0], "--test-on", years[1]]
    result = run("draft", years[0], *flags)
    assert (result.exit_code, "must hold the joined columns itself" in result.stderr) == (2, True)
