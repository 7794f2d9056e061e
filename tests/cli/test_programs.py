import json
import random
from collections import Counter

import pytest

from iaa import paths
from tests.support import BY_THREE, as_csv, csv_rows, run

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


@pytest.mark.parametrize("seed", range(150))
def test_untidy_files_never_crash_the_run(tmp_path, seed):
    rng = random.Random(seed)

    def write(name, count, **columns):
        kept = {title: cells for title, cells in columns.items() if rng.random() < 0.9 or title == "id"}
        rows = [[cells(n) if callable(cells) else rng.choice(cells) for cells in kept.values()] for n in range(count)]
        (tmp_path / name).write_text(as_csv(rows, [title.replace("_", " ") for title in kept]))
        return [f"--{name}", tmp_path / name]

    numbers, codes, ids = [*range(9), 50, 50, 100, -1, 2.5, "", "x"], ["A", "B", "b", "C", "0", ""], range(12)
    files = write(
        "applicants", rng.randint(1, 12), id=str, sex=["f", "m", ""], score=numbers, maths=numbers, program=codes
    )
    choices = rng.choice(
        [{"rank": numbers, "program": codes, "score": numbers}, {"choice_1": codes, "choice_2": codes}]
    )
    files += write("applications", rng.randint(1, 30), id=ids, **choices) * (seed % 3 > 0)
    programs = {"program": "ABC".__getitem__, "seats": numbers, "maths": numbers, "minimum_score": [0, 3, ""]}
    files += write("programs", rng.randint(1, 3), **programs) if seed % 2 else ["--rate", 0.5]
    outputs = [
        part for name in ("placements", "admitted", "points") for part in (f"--{name}", tmp_path / f"{name}.csv")
    ]
    extra = rng.choice([[], ["--json"], ["--admit-all-tied"], ["--placed-in", "program"], ["--lower-is-better"]])
    result = run("programs", *files, "--by", "sex", "--max-decrease", 1, "--min-class-size", 2, *outputs, *extra)
    assert result.exit_code == 0 or (result.exit_code, "Error: " in result.stderr) == (2, True)
