import json
from collections import Counter

from iaa import paths
from tests.support import BY_THREE, csv_rows, run

FILES = [part for name in ("applicants", "applications", "programs") for part in (f"--{name}", paths.sample(name))]


def test_the_three_lists_agree(tmp_path):
    outputs = {name: tmp_path / f"{name}.csv" for name in ("placements", "admitted", "points")}
    flags = [part for name, path in outputs.items() for part in (f"--{name}", path)]
    result = run("programs", *FILES, *BY_THREE, "--max-decrease", 1, "--override", "101=0", "--json", *flags)
    programs = json.loads(result.stdout)["programs"]
    placements, admitted, points = (csv_rows(path.read_bytes()) for path in outputs.values())

    assert list(placements[0]) == ["id", "score_only_program", "policy_program"]
    assert len(placements) == 8_000
    assert {(r["id"], r["policy_program"]) for r in placements if r["policy_program"]} == {
        (r["id"], r["program"]) for r in admitted
    }
    assert Counter(row["program"] for row in admitted) == {program["program"]: program["seats"] for program in programs}
    assert {row["program"] for row in points if float(row["points"])} == {str(code) for code in range(102, 109)}
    assert [program["max_decrease"] for program in programs] == [0] + [1] * 7


def test_the_summary_says_how_many_are_admitted_twice():
    assert "admit 56 people to more than one" in run("programs", *FILES, *BY_THREE, "--max-decrease", 1).stdout


def test_an_unknown_program_cannot_be_overridden():
    result = run("programs", *FILES, *BY_THREE, "--max-decrease", 1, "--override", "999=1")
    assert result.exit_code == 2
    assert "like 101=2" in result.stderr
