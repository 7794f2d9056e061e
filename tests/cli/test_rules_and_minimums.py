"""A rule or minimums as the policy: from the flags to the list, through the record, and into later offers."""

import json
from pathlib import Path

import pandas as pd
import pytest

import iaa
from tests.support import as_csv, csv_rows, run

# Best first: a has the first six, b the next three, and c the last three.
PEOPLE = [(f"{'aaaaaabbbccc'[n]}{n}", 90 - 3 * n, "aaaaaabbbccc"[n]) for n in range(12)]
FOUR = ["people.csv", "--score", "score", "--seats", 4]
RULE = [*FOUR, "--rule", "rule.csv"]
DESIGNED = [*FOUR, "--by", "group", "--lambda", 0]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("people.csv").write_text(as_csv(PEOPLE))
    Path("next-year.csv").write_text(as_csv(PEOPLE[1:6] + PEOPLE[7:] + [("b12", 1, "b")]))
    Path("rule.csv").write_text("label,group,seats\nreserve,b,at least 30%\n")
    Path("gone.csv").write_text("id\nb6\n")


def admitted(*arguments):
    result = run(*arguments, "--admitted", "list.csv")
    assert result.exit_code == 0, result.stderr
    return " ".join(row["id"] for row in csv_rows(Path("list.csv").read_bytes()))


def test_a_rule_needs_no_by_and_its_list_says_which_row_gave_each_seat():
    found = json.loads(run("design", *RULE, "--json", "--admitted", "list.csv").stdout)
    given = {row["id"]: row["given_by"] for row in csv_rows(Path("list.csv").read_bytes())}
    assert given == {"a0": "score", "a1": "score", "b6": "reserve", "b7": "reserve"}
    assert found["lambda"] is None
    assert [group["attributes"] for group in found["classes"]] == [{"group": name} for name in "abc"]


def test_a_population_is_by_the_rules_columns_where_there_is_no_by():
    Path("counts.csv").write_text("group,population\na,10\nb,20\nc,30\n")
    found = json.loads(run("design", *RULE, "--population", "counts.csv", "--json").stdout)
    assert [group["population"] for group in found["classes"]] == [10, 20, 30]


def test_no_notice_is_written_of_a_rule_that_has_more_seats_than_there_are():
    Path("rule.csv").write_text("group,seats\nb,5\n")
    result = run("design", *RULE[1:], "--notice", "notice.html")
    assert (result.exit_code, "Row 2" in result.stderr, Path("notice.html").exists()) == (2, True, False)


def test_every_output_can_be_written_under_a_rule():
    names = ("admitted", "decisions", "changes", "cutoffs", "frontier", "public", "letters")
    tables = [f"--{name}={name}.xlsx" for name in names]
    result = run("design", *RULE, *tables, "--record=r.json", "--report=r.html", "--notice=n.html")
    assert result.exit_code == 0, result.stderr
    assert run("verify", "r.json", "people.csv", "--published", "public.xlsx").exit_code == 0


@pytest.mark.parametrize("policy", [RULE, [*DESIGNED[:-2], "--max-decrease", 7.5, "--at-least", "30%", "group=b"]])
def test_the_record_restores_the_policy_and_later_offers_obey_it(policy):
    assert admitted("design", *policy, "--record", "r.json") == "a0 a1 b6 b7"
    Path("rule.csv").unlink()
    assert admitted("design", "people.csv", "--settings", "r.json") == "a0 a1 b6 b7"
    assert admitted("design", "next-year.csv", "--settings", "r.json") == "a1 a2 b7 b8"
    assert admitted("offers", "r.json", "people.csv", "--withdrawn", "gone.csv") == "a0 a1 b7 b8"


def test_flags_turn_a_saved_rule_into_a_design_and_back_and_say_what_is_left_behind():
    admitted("design", *RULE, "--record", "rule.json")
    admitted("design", *DESIGNED, "--at-least", 1, "group=c", "--protect", "group=c", "--record", "design.json")
    to_design = ["design", "people.csv", "--settings", "rule.json", "--lambda", 0]
    to_rule = ["design", "people.csv", "--settings", "design.json", "--rule", "rule.csv"]
    assert (admitted(*to_design), admitted(*to_rule)) == ("a0 a1 a2 a3", "a0 a1 b6 b7")
    assert "The record's rule is not used" in run(*to_design).stderr
    told = run(*to_rule).stderr
    assert "minimums do not bind a rule" in told
    assert "(--protect) does not apply" in told


def test_a_notice_of_a_saved_rule_needs_no_applicants():
    admitted("design", *RULE, "--record", "r.json", "--notice", "with.html")
    result = run("design", "--settings", "r.json", "--notice", "without.html")
    assert (result.exit_code, result.stderr) == (0, "")
    assert Path("with.html").read_bytes() == Path("without.html").read_bytes()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ([*RULE, "--max-decrease", 1], "takes no decrease"),
        ([*RULE, "--at-least", 1, "group=c"], "Write the minimum as a row"),
        ([*DESIGNED, "--at-least", 4, "group=c"], "needs 4 seats"),
        ([*DESIGNED, "--at-least", "140%", "group=c"], "a per cent up to 100%"),
    ],
)
def test_a_policy_that_cannot_be_followed_is_refused(flags, message):
    result = run("design", *flags, "--admitted", "list.csv")
    assert (result.exit_code, message in result.stderr, Path("list.csv").exists()) == (2, True, False), result.stderr


@pytest.mark.parametrize("amounts", [{"b|c": "50%", "c": 1}, {("b", "c"): 2.0, "c": "25 %"}])
def test_python_takes_the_minimums_of_the_command(amounts):
    people = pd.read_csv("people.csv")
    policy = iaa.frontier(people, "score", "group", seats=4, at_least={"group": amounts}).at(0)
    listed = admitted("design", *DESIGNED, "--at-least", "50%", "group=b|c", "--at-least", 1, "group=c")
    assert " ".join(people["id"][policy.admitted]) == listed == "a0 a1 b6 c9"


@pytest.mark.parametrize("at_least", [{"group": "40%"}, ["group"], {"group": {"b": 0.4}}, {"group": {"b": None}}])
def test_python_explains_minimums_that_it_cannot_read(at_least):
    with pytest.raises(iaa.InputError, match="40%"):
        iaa.frontier(pd.read_csv("people.csv"), "score", "group", seats=4, at_least=at_least)


def test_a_compared_rule_is_told_apart_from_policies_that_must_meet_minimums():
    result = run("compare", *RULE, "--at-least", 3, "group=c")
    assert "misses the minimum of 3 seats for group “c” by 3 seats" in result.stderr
    assert "no designed policy meets the minimums. The cheapest that does costs 18" in result.stdout
    assert "because each must meet the minimums" in result.stdout


def test_applicants_given_in_the_records_place_are_not_called_a_damaged_record():
    assert "not a policy record" in run("verify", "people.csv", "gone.csv").stderr
