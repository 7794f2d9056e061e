import json
import random
import shlex
from collections import Counter, defaultdict
from pathlib import Path

import pytest

from tests.markets import SAMPLES, flags_for
from tests.support import BY_THREE, as_csv, csv_rows, run

FILES = flags_for(*SAMPLES)


def test_the_three_lists_agree(tmp_path):
    outputs = {name: tmp_path / f"{name}.csv" for name in ("placements", "admitted", "points")}
    flags = [part for name, path in outputs.items() for part in (f"--{name}", path)]
    result = run("programs", *FILES, *BY_THREE, "--max-decrease", 1, "--override", "101=0", "--json", *flags)
    programs = json.loads(result.stdout)["programs"]
    placements, admitted, points = (csv_rows(path.read_bytes()) for path in outputs.values())

    assert {(row["policy_program"], row["policy_program_name"]) for row in placements} > {("101", "Medicine"), ("", "")}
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


def test_by_seats_the_cutoffs_give_the_lists_and_every_limit_holds(tmp_path):
    flags = ["--admitted", tmp_path / "admitted.csv", "--cutoffs", tmp_path / "cutoffs.csv", "--json"]
    result = run("programs", *FILES, *BY_THREE, "--max-decrease", 1, "--method", "seats", "--override", "101=0", *flags)
    printed = json.loads(result.stdout)
    admitted, cutoffs = (csv_rows((tmp_path / f"{name}.csv").read_bytes()) for name in ("admitted", "cutoffs"))

    scores = defaultdict(list)
    for row in admitted:
        scores[row["program_name"], row["class"]].append(float(row["score"]))
    with_seats = [row for row in cutoffs if row["cutoff"]]
    assert {(r["program_name"], r["class"]): (int(r["seats"]), float(r["cutoff"])) for r in with_seats} == {
        cell: (len(found), min(found)) for cell, found in scores.items()
    }
    assert printed["programs"][0]["own_decrease"] == 0
    assert all(0 < program["own_decrease"] <= 1 for program in printed["programs"][1:])
    assert printed["joint_run"]["gap"] < printed["score_only"]["gap"]


@pytest.fixture
def small(tmp_path, monkeypatch):
    """Files in which x is best by the applicants' score, y by their maths, and z by any score of an application."""
    monkeypatch.chdir(tmp_path)
    files = {
        "people": "id,group,score,maths\nx,a,9,1\ny,b,5,9\nz,a,1,2\n",
        "one": "id,group,score,entry,program,seats\nx,a,9,1,A,1\ny,b,5,2,A,1\nz,a,1,3,A,1\n",
        "shifts": "id,group,score,course,shift,seats\nx,a,9,A,day,0\ny,b,5,A,day,0\nz,a,1,A,night,1\n",
        "long": "id,rank,program,score\nx,1,A,1\ny,1,A,2\nz,1,A,3\n",
        "wide": "id,choice 1,entry\nx,A,1\ny,A,2\nz,A,3\n",
        "scored": "id,choice 1,score\nx,A,1\ny,A,2\nz,A,3\n",
        "seats": "program,seats,share\nA,1,100\n",
        "tests": "key,maths\nx,1\ny,9\nz,2\n",
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content)

    def programs(flags):
        return run("programs", "--by", "group", "--max-decrease", 0, "--admitted", "out.csv", *shlex.split(flags))

    return programs


WIDE = "--applicants people --applications wide --programs seats"
LONG = "--applicants people --applications long --programs seats"


@pytest.mark.parametrize(
    ("flags", "admitted"),
    [
        (WIDE, "x"),
        (f"{WIDE} --score maths", "y"),
        (f"{WIDE} --application-score entry", "z"),
        (f"{WIDE} --choice-score entry", "z"),
        (f"{WIDE} --weight share=maths", "y"),
        (f"{WIDE} --no-score score=9", "y"),
        (WIDE.replace("wide", "scored"), "z"),
        (WIDE.replace("wide", "scored") + " --score score", "x"),
        (f"{LONG} --score score", "z"),
        (f"{LONG} --application-score '' --score maths", "y"),
        (f"{LONG} --program-seats '' --rate 0.67", "zy"),
        ("--applicants one", "x"),
        ("--applicants one --application-score entry", "z"),
        ("--applicants one --join tests --join-id key --score maths", "y"),
        ("--applicants shifts --application-program course --application-program shift", "z"),
    ],
)
def test_every_flag_has_its_effect(small, tmp_path, flags, admitted):
    assert small(flags).exit_code == 0
    assert "".join(row["id"] for row in csv_rows((tmp_path / "out.csv").read_bytes())) == admitted


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (f"{WIDE} --choice-score entry --choice-score id", "1 column of choices, but 2 of scores"),
        (f"{LONG} --application-score nowhere", "no column “nowhere”"),
        (f"{WIDE} --application-score entry --choice-score entry", "scored in two ways"),
        (f"{LONG} --method seats --admit-all-tied", "the tie rule must put them in order"),
        (f"{LONG} --method seats --points points.csv", "adds no points"),
        (f"{LONG} --override A=-1", "Give 0 or a positive number"),
        (f"{LONG} --override A", "cannot be read"),
    ],
)
def test_a_flag_that_cannot_be_obeyed_is_refused(small, tmp_path, flags, cause):
    result = small(flags)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize("flag", ["--score maths", "--rate 0.9"])
def test_a_fallback_that_the_files_make_needless_still_runs_and_is_pointed_out(small, tmp_path, flag):
    assert f"{flag.split()[0]} is not used" in small(f"{LONG} {flag}").stderr
    assert [row["id"] for row in csv_rows((tmp_path / "out.csv").read_bytes())] == ["z"]


@pytest.mark.parametrize("seed", range(90))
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
        part for name in ("placements", "cutoffs", "letters") for part in (f"--{name}", tmp_path / f"{name}.csv")
    ]
    outputs += [
        "--record",
        tmp_path / "record.json",
        *(["--report", tmp_path / "report.html"] if seed % 4 == 1 else []),
    ]
    extra = rng.choice([[], ["--json"], ["--admit-all-tied"], ["--placed-in", "program"], ["--lower-is-better"]])
    extra += rng.choice([["--points", tmp_path / "points.csv"], ["--method", "seats", "--measure", "furthest"]])
    result = run("programs", *files, "--by", "sex", "--max-decrease", 1, "--min-class-size", 2, *outputs, *extra)
    assert result.exit_code == 0 or (result.exit_code, "Error: " in result.stderr) == (2, True)
    if result.exit_code == 0:
        assert (
            run("verify", tmp_path / "record.json", *(file for file in files if isinstance(file, Path))).exit_code == 0
        )
