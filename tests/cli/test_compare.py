"""`iaa compare` and `iaa.apply_rule`."""

import json
import re

import pandas as pd
import pytest

import iaa
from iaa.output.compare.rule_files import policy_as_rule, rule_cells
from iaa.settings.rules import Kind
from tests.support import BY_THREE, ROOT, SAMPLE, THREE, csv_rows, design, run

KEYS = {"seats", "utility_decrease", "average_discrepancy", "weighted_discrepancy", "passed_over", "classes"}
QUESTION = (SAMPLE, "--score", "score", *BY_THREE)
SMALL = "id,score,group,result\n1,9,a,yes\n2,8,a,no\n3,7,a,no\n4,6,b,no\n5,4,b,yes\n6,1,b,no\n7,,b,yes\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "small.csv").write_text(SMALL)
    (tmp_path / "b.csv").write_text("label,group,seats\nfor b,b,1\n")
    (tmp_path / "rule.csv").write_text("label,income,sex,seats\nopen,,,70%\nreserve,low income,female,30%\n")
    return tmp_path


def small(*flags):
    return run("compare", "small.csv", "--score", "score", "--by", "group", *flags)


@pytest.mark.parametrize("aim", [(), ("--measure", "furthest", "--protect", "income=low income")])
def test_both_matches_are_what_design_gives_at_their_decrease(folder, aim):
    answer = json.loads(run("compare", *QUESTION, *aim, "--rate", 0.15, "--rule", "rule.csv", "--json").stdout)
    assert answer.keys() >= KEYS
    for match in (answer["same_decrease"], answer["same_gap"]):
        flags = ("--rate", 0.15, "--max-decrease", match["max_decrease"], "--json")
        designed = json.loads(run("design", *QUESTION, *aim, *flags).stdout)
        assert match["classes"] == designed["classes"]
        for key in KEYS - {"classes"}:
            assert match[key] == pytest.approx(designed[key])


def test_the_decisions_name_the_row_and_the_call(folder):
    result = small("--seats", 2, "--rule", "b.csv", "--decisions", "out.csv")
    assert "This rule costs 1.00 points" in result.stdout
    rows = [
        (row["decision"], row["given_by"], row["call_order"]) for row in csv_rows((folder / "out.csv").read_bytes())
    ]
    no = ("not admitted", "", "")
    assert rows == [("admitted", "score", "2"), no, no, ("admitted", "for b", "1"), no, no, ("not ranked", "", "")]


def test_a_list_that_exists_sets_the_seats(folder):
    answer = json.loads(small("--decided", "result=yes", "--json", "--decisions", "out.xlsx").stdout)
    assert (answer["seats"], answer["admitted_not_ranked"], answer["utility_decrease"]) == (2, 1, 2)
    assert answer["same_gap"]["utility_decrease"] == 1
    assert "It admits 1 more, who" in small("--decided", "result=yes").stdout


def test_a_gap_that_is_never_reached_is_null(folder):
    assert json.loads(small("--decided", "result=yes", "--protect", "group=a", "--json").stdout)["same_gap"] is None


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--seats", 2), "Give --rule or --decided"),
        (("--rule", "b.csv"), "Neither a rate nor"),
        (("--rule", "b.csv", "--decided", "result=yes"), "Both --rule and --decided"),
        (("--decided", "result=yes", "--seats", 2), "Leave out --rate and --seats"),
        (("--decided", "result"), "cannot be read"),
        (("--rule", "rule.csv", "--seats", 2, "--decisions", "out.csv"), "Row 3 of the rule: There is no column"),
        (("--rule", "b.csv", "--seats", 2, "--decisions", "b.csv"), "would overwrite"),
    ],
)
def test_a_slip_exits_2_and_writes_nothing(folder, flags, message):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = small(*flags)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_python_gives_the_commands_decisions_on_the_frames_index(folder):
    run("compare", *QUESTION, "--rate", 0.15, "--seed", 4, "--rule", "rule.csv", "--decisions", "out.csv")
    written = pd.read_csv("out.csv", dtype={"call_order": "Int64"}).set_index("id")
    applicants = pd.read_csv(SAMPLE).set_index("id", drop=False).sample(frac=1, random_state=1)
    found = iaa.apply_rule(applicants, pd.read_csv("rule.csv"), "score", rate=0.15, seed=4)
    assert found.index.equals(applicants.index)
    assert found.columns.tolist() == ["admitted", "given_by", "call_order"]
    assert found["admitted"].sort_index().equals(written["decision"] == "admitted")
    assert found.sort_index()[["given_by", "call_order"]].equals(written[["given_by", "call_order"]])


def test_python_applies_an_exported_policy_with_those_outside_it():
    applicants = pd.read_csv(SAMPLE)
    applicants.loc[::50, "school"] = None
    chosen = design(applicants.to_csv(index=False), by=THREE, rate=0.15, max_decrease=2)
    rule = pd.DataFrame(rule_cells(policy_as_rule(chosen.policy, Kind.SEATS)))
    assert "(outside)" in rule["income"].tolist()
    found = iaa.apply_rule(applicants, rule, "score", rate=0.15)
    assert found["admitted"].tolist() == chosen.admitted_rows.tolist()


def test_python_matches_codes_that_pandas_made_floats_and_names_a_wrong_row():
    applicants = pd.DataFrame({"score": [3, 2, 1], "band": [2, 2, 1]})
    rule = pd.DataFrame({"band": [None, 1], "seats": [1, 1]})
    assert iaa.apply_rule(applicants, rule, "score", seats=2)["admitted"].tolist() == [True, False, True]
    with pytest.raises(iaa.InputError, match="Row 2 of the rule: There is no column “bnad”"):
        iaa.apply_rule(applicants, rule.rename(columns={"band": "bnad"}), "score", seats=2)


def test_every_table_in_the_manual_applies_to_the_sample(folder):
    tables = re.findall(r"```csv\n(.*?)```", (ROOT / "docs/rules.md").read_text("utf-8"), re.S)
    assert tables
    for table in tables:
        (folder / "manual.csv").write_text(table)
        assert run("compare", *QUESTION, "--rate", 0.15, "--rule", "manual.csv").exit_code == 0
