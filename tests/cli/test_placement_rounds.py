"""A placement by a rule and its later rounds, from the command line to the verified record."""

import json
import shlex
from pathlib import Path

import pytest

from tests.support import csv_rows, run

FILES = {
    "people.csv": "id,group,resident\nann,a,yes\nbea,a,yes\ncal,b,yes\ndov,b,no\neli,a,yes\nfay,a,yes\n",
    "choices.csv": "id,rank,program,score\nann,1,Law,90\nbea,1,Law,80\nbea,2,Art,80\ncal,1,Law,60\ncal,2,Art,60\n"
    "dov,1,Law,50\ndov,2,Art,70\neli,1,Art,75\nfay,1,Law,79\nfay,2,Art,30\n",
    "programs.csv": "program,seats,reserved\nLaw,2,1\nArt,2,1\n",
    "rule.csv": "label,group,seats\nreserve,b,reserved\n",
    "ann.csv": "id\nann\n",
    "bea.csv": "id\nbea\n",
    "replies.csv": "id,reply\nann,Declined\ncal,Accepted\n",
}
DATA = "people.csv choices.csv programs.csv"
PLACE = "programs --applicants people.csv --applications choices.csv --programs programs.csv"
WAYS = [
    "--rule rule.csv",
    *(f"--by group --min-class-size 1 --max-decrease 20 --method {way}" for way in ("points", "seats")),
]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        Path(name).write_text(content)


def iaa(command, exit_code=0):
    result = run(*shlex.split(command))
    assert result.exit_code == exit_code, result.output
    return result


def column(file, name):
    return {row["id"]: row[name] for row in csv_rows(Path(file).read_bytes()) if row[name]}


def test_a_rule_gives_lists_that_say_what_gave_each_seat():
    printed = json.loads(iaa(f"{PLACE} --rule rule.csv --placements all.csv --admitted in.csv --json").stdout)
    assert column("all.csv", "policy_program") == {"ann": "Law", "bea": "Art", "cal": "Law", "dov": "Art"}
    assert column("all.csv", "given_by") == {"ann": "score", "bea": "score", "cal": "reserve", "dov": "reserve"}
    assert column("in.csv", "given_by") == column("all.csv", "given_by")
    assert (printed["method"], printed["joint_run"]["given_by"]) == ("rule", {"score": 2, "reserve": 2})


def test_those_who_gain_or_lose_have_a_list_of_their_own():
    iaa(f"{PLACE} --rule rule.csv --changes changes.csv --record first.json")
    changes = {"bea": "moves down", "cal": "gains a place", "eli": "loses a place"}
    assert column("changes.csv", "against_score_alone") == changes
    assert "is the list of those who gain or lose" in iaa(f"verify first.json {DATA} --published changes.csv").stdout
    iaa(f"offers first.json {DATA} --withdrawn ann.csv --changes later.csv")
    assert column("later.csv", "against_score_alone") == {"cal": "gains a place", "fay": "loses a place"}


def test_a_round_gives_its_lists_letters_and_cutoffs():
    iaa(f"{PLACE} --rule rule.csv --record first.json")
    outputs = "--placements all.csv --new new.csv --cutoffs cut.csv --new-letters letters.csv --hide-under 0"
    outputs += " --public public.csv --record one.json"
    said = iaa(f"offers first.json {DATA} --withdrawn replies.csv --withdrawn-if reply=Declined {outputs}").stdout
    assert "1 applicant withdraws, giving up 1 seat. 1 is newly placed, and 1 moves up" in said
    assert column("all.csv", "policy_program") == {"bea": "Law", "cal": "Law", "dov": "Art", "eli": "Art"}
    assert column("all.csv", "change") == {"ann": "withdrawn", "bea": "moved up", "eli": "newly placed"}
    assert column("new.csv", "program") == {"eli": "Art", "bea": "Law"}
    cutoffs = [(row["program"], row["row"], float(row["cutoff"])) for row in csv_rows(Path("cut.csv").read_bytes())]
    assert cutoffs == [("Art", "reserve", 70), ("Art", "score", 75), ("Law", "reserve", 60), ("Law", "score", 80)]
    assert list(column("public.csv", "program").items()) == list(column("all.csv", "policy_program").items())
    assert "public.csv" in iaa(f"verify one.json {DATA} replies.csv --published public.csv").stdout
    letters = column("letters.csv", "letter")
    assert list(letters) == ["bea", "eli"]
    assert "you move up to a seat in Law, in place of your seat in Art. It is your first choice." in letters["bea"]


@pytest.mark.parametrize("way", WAYS)
def test_rounds_are_recorded_and_verified_whether_entered_together_or_apart(way):
    iaa(f"{PLACE} {way} --record first.json")
    iaa(f"offers first.json {DATA} --settled bea.csv --record one.json")
    iaa(f"offers one.json {DATA} bea.csv --withdrawn ann.csv --record two.json --placements apart.csv")
    iaa(f"offers first.json {DATA} --withdrawn ann.csv --settled bea.csv --placements together.csv")
    assert column("apart.csv", "policy_program") == column("together.csv", "policy_program")
    assert "proves round 2" in iaa(f"verify two.json ann.csv bea.csv {DATA}").stdout

    assert "holds round 1" in iaa(f"offers first.json {DATA} --withdrawn ann.csv --record two.json", 2).stderr
    assert "the settled IDs of round 1" in iaa(f"offers two.json {DATA} ann.csv", 2).stderr
    edited = json.loads(Path("two.json").read_text())
    edited["rounds"][1]["counts"]["moved_up"] += 1
    Path("edited.json").write_text(json.dumps(edited))
    assert "DIFFERS  Round 2" in iaa(f"verify edited.json ann.csv bea.csv {DATA}", 1).stdout
    assert "Verify the record" in iaa(f"offers edited.json ann.csv bea.csv {DATA}", 2).stderr


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--add-seats 1", "for a single list"),
        ("--withdrawn ann.csv --withdrawn replies.csv --settled bea.csv", "who settled when"),
        ("ann.csv", "not one of the record's files"),
    ],
)
def test_a_round_that_is_not_clear_is_refused(flags, cause):
    iaa(f"{PLACE} --rule rule.csv --record first.json")
    assert cause in iaa(f"offers first.json {DATA} {flags}", 2).stderr


@pytest.mark.parametrize("flags", ["--method seats", "--override Law=1", "--max-decrease 1", "--points out.csv"])
def test_a_rule_takes_nothing_of_a_design(flags):
    assert "rule" in iaa(f"{PLACE} --rule rule.csv {flags}", 2).stderr


@pytest.mark.parametrize(
    ("flags", "placed"), [("--only resident=yes", "ann bea cal eli"), ("--minimum-score 71", "ann bea eli")]
)
def test_conditions_for_applying_hold_in_every_program(flags, placed):
    iaa(f"{PLACE} --rule rule.csv {flags} --placements all.csv --record first.json")
    assert set(placed.split()) <= set(column("all.csv", "policy_program")) <= {*placed.split(), "fay"}
    assert "dov" not in column("all.csv", "policy_program")
    iaa(f"verify first.json {DATA}")


@pytest.mark.parametrize(("way", "part", "small"), [(WAYS[0], "row", "reserve"), (WAYS[1], "class", "group b")])
def test_cutoffs_hide_the_small_only_when_asked(way, part, small):
    for flags, shown in (("", True), ("--hide-under 3", False)):
        iaa(f"{PLACE} {way} --cutoffs cut.csv {flags}")
        parts = {row[part] for row in csv_rows(Path("cut.csv").read_bytes())}
        assert parts
        assert (small in parts) == shown
