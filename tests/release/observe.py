"""What the public interface does on the synthetic sample.

`expected.json` and the records beside it are what commit 8292b38 gave. To write them again, copy this folder
into a checkout of that commit and run `python -m tests.release.observe` there. Never run it on a later one.
"""

import csv
import json
import shlex
import shutil
import tempfile
from hashlib import sha256
from pathlib import Path

import pandas as pd
from click.testing import CliRunner

import iaa
from iaa.cli import main

HERE = Path(__file__).parent
DATA = HERE.parent.parent / "data"
APPLICANTS = DATA / "synthetic-applicants.csv"

DESIGNS = {
    "paper": "--score score --by income --by school --by region --rate 0.15 --max-decrease 2",
    "tied": "--score maths --by income --by sex --seats 900 --max-decrease 0.5 --seed 7 --tie-break language=lowest",
    "lambda": "--score grades --by school --rate 0.3 --lambda 4000 --lower-is-better --minimum-score 640 --id ''",
    "shaped": "--score maths=0.6 --score language=0.4 --by income --group 'income:low=low income' "
    "--group 'income:other=*' --by grades --quantiles grades=2 --seats 500 --max-decrease 1 --no-score 600",
    "outside": "--score score --by region --by maths --cut maths=420,760 --not-stated maths=600 "
    "--min-class-size 60 --rate 0.5 --max-decrease 3",
    "not-stated": "--score language --by income --not-stated 'high income' --count-not-stated --rate 0.05 --lambda 0",
}
PROGRAMS = {
    "paper": "--by income --by school --by region --max-decrease 1",
    "tied": "--by school --max-decrease 0.5 --admit-all-tied --override 101=3 --weight maths --weight grades",
    "seeded": "--by sex --by region --max-decrease 2 --seed 3 --min-class-size 80 --choice 'choice 2' --no-score 600",
}
CALLS = {
    "paper": {"score": "score", "by": ["income", "school", "region"], "rate": 0.15},
    "weighted": {"score": {"maths": 0.6, "language": 0.4}, "by": "sex", "seats": 500, "minimum_score": 450},
    "tied": {"score": "maths", "by": "school", "rate": 0.4, "seed": 2, "tie_breaks": ["grades"], "id": "id"},
}


def iaa_command(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def digest(cells):
    return sha256("\n".join(map(str, cells)).encode()).hexdigest()[:16]


def columns(path):
    """Each column's name and digest, in the file's order. The frontier's floats keep eight digits."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    if path.stem == "frontier":
        rows = [[f"{float(cell):.8g}" for cell in row] for row in rows]
    return [f"{name} {digest(cells)}" for name, cells in zip(header, zip(*rows, strict=True), strict=True)]


def command(arguments, lists, folder):
    outputs = [part for name in lists for part in (f"--{name}", folder / f"{name}.csv")]
    printed = iaa_command(*arguments, *outputs, "--json")
    return {"json": json.loads(printed)} | {name: columns(folder / f"{name}.csv") for name in lists}


def design(name, folder):
    arguments = ["design", APPLICANTS, *shlex.split(DESIGNS[name]), "--record", folder / "record.json"]
    return command(arguments, ["admitted", "decisions", "frontier"], folder)


def programs(name, folder):
    files = [f"--{kind}={DATA}/synthetic-{kind}.csv" for kind in ("applicants", "applications", "programs")]
    return command(["programs", *files, *shlex.split(PROGRAMS[name])], ["placements", "admitted", "points"], folder)


def call(name):
    frontier = iaa.frontier(pd.read_csv(APPLICANTS), **CALLS[name])
    figures = ("lam", "utility_decrease", "mean_score", "average_discrepancy")
    policies = [
        {"admitted": digest(policy.admitted), "first_class": policy.classes[0]}
        | {figure: getattr(policy, figure) for figure in figures}
        for policy in (frontier.within(0.3), frontier.at(2500))
    ]
    return {"notes": len(frontier.notes), "policies": policies}


if __name__ == "__main__":
    seen = {f"call {name}": call(name) for name in CALLS}
    with tempfile.TemporaryDirectory() as scratch:
        seen |= {f"programs {name}": programs(name, Path(scratch)) for name in PROGRAMS}
        for name in DESIGNS:
            seen[f"design {name}"] = design(name, Path(scratch))
            shutil.copy(Path(scratch, "record.json"), HERE / "records" / f"{name}.json")
    lines = [f"{json.dumps(name)}: {json.dumps(found)}" for name, found in seen.items()]
    (HERE / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
