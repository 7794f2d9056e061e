"""What the second release added to the public interface, on the synthetic sample.

`expected-format-2.json` and `records-format-2/` are what commit 2154e04 gave. To write them again, copy this folder
into a checkout of that commit and run `python -m tests.release.observe_format_2` there. Never run it on a later one.
"""

import contextlib
import json
import shlex
import shutil
import tempfile
from pathlib import Path

import click
import pandas as pd

import iaa
from iaa.cli import main
from tests.release.observe import APPLICANTS, DATA, HERE, columns, digest, iaa_command

RECORDS = HERE / "records-format-2"
MARKET = [DATA / f"synthetic-{kind}.csv" for kind in ("applicants", "applications", "programs")]
PAPER = "--score score --by income --by school --by region --rate 0.15"

DESIGNS = {
    "people": f"{PAPER} --max-decrease 2 --measure people --protect 'income=low income'",
    "furthest": "--score maths --by income --by sex --seats 900 --lambda 900000 --measure furthest --seed 7",
    "population": "--score score --by income --rate 0.2 --max-decrease 1 --population population.csv",
    "narrowed": "--score maths=0.5 --score language=0.5 --score grades --either maths --either language --by grades "
    "--cut grades=550 --bands grades=lower,upper --only sex=female --skip-row 2-4 --seats 300 --max-decrease 4",
}
COMPARISONS = {
    "points": f"{PAPER} --rule points.csv",
    "seats": f"{PAPER} --rule seats.csv --measure people",
    "share": "--score maths --by income --seats 700 --rule share.csv --seed 2",
    "decided": "--score score --by income --by school --decided region=central",
}
PROGRAMS = {
    "by-seats": "--by income --by school --max-decrease 1 --method seats --measure people --override 101=3",
    "by-points": "--by income --by region --max-decrease 2 --admit-all-tied",
}
SIDE_FILES = {
    "population.csv": "income,population\nlow income,30000\nmiddle income,9000\nhigh income,4000\n",
    "points.csv": "label,income,school,points\npoor,low income,,15\nprivate,,private,-2.5\n",
    "seats.csv": "label,income,sex,seats,unfilled_to\nopen,,,60%,\npoor women,low income,female,15%,poor\n"
    "poor,low income|middle income,,200,\n",
    "share.csv": "income,sex,running_share\nlow income,,40%\n,female,55%\n",
}
ROUNDS = ["--withdrawn", "round-1.csv", "--withdrawn", "round-2.csv"]


@contextlib.contextmanager
def beside_the_side_files(folder):
    ids = pd.read_csv(APPLICANTS, dtype=str)["id"]
    with contextlib.chdir(folder):
        for name, text in SIDE_FILES.items():
            Path(name).write_bytes(text.encode())
        for name, withdrawn in (("round-1.csv", ids[10::7]), ("round-2.csv", ids[11::14])):
            Path(name).write_bytes("\n".join(["id", *withdrawn, ""]).encode())
        yield


def command(arguments, lists):
    outputs = [part for name in lists for part in (f"--{name}", f"{name}.csv")]
    printed = iaa_command(*arguments, *outputs, "--json")
    return {"json": json.loads(printed)} | {name: columns(Path(f"{name}.csv")) for name in lists}


def design(name):
    arguments = ["design", APPLICANTS, *shlex.split(DESIGNS[name]), "--record", "record.json"]
    return command(arguments, ["admitted", "decisions", "public", "frontier"])


def offers(name):
    """From the record that the release wrote."""
    arguments = ["offers", RECORDS / f"design-{name}.json", APPLICANTS, *ROUNDS, "--add-seats", 25]
    return command([*arguments, "--record", "record.json"], ["admitted", "new", "waiting"])


def compare(name):
    return command(["compare", APPLICANTS, *shlex.split(COMPARISONS[name])], ["decisions"])


def programs(name):
    files = [f"--{path.stem.removeprefix('synthetic-')}={path}" for path in MARKET]
    arguments = ["programs", *files, *shlex.split(PROGRAMS[name]), "--record", "record.json"]
    return command(arguments, ["placements", "admitted", "cutoffs"])


def python(name):
    applicants = pd.read_csv(APPLICANTS)
    rule = iaa.apply_rule(applicants, pd.read_csv(f"{name}.csv"), "maths", rate=0.2, seed=4)
    aim = {"measure": "people", "protect": {"school": "private"}, "population": pd.read_csv("population.csv")}
    policy = iaa.frontier(applicants, "score", ["income", "school"], seats=800, **aim).within(1)
    later = digest(policy.after(applicants.index[::9]))
    return {
        "rule": [f"{name} {digest(rule[name])}" for name in rule],
        "passed_over": policy.passed_over,
        "later": later,
    }


def flags(name):
    command = main.get_command(click.Context(main), name)
    return sorted(flag for option in command.params for flag in (*option.opts, *option.secondary_opts) if "--" in flag)


RUNS = {
    design: DESIGNS,
    offers: ["people", "furthest"],
    compare: COMPARISONS,
    programs: PROGRAMS,
    python: ["points", "seats", "share"],
}

if __name__ == "__main__":
    RECORDS.mkdir(exist_ok=True)
    seen = {f"flags {name}": flags(name) for name in ("design", "compare", "offers", "programs", "verify")}
    with tempfile.TemporaryDirectory() as scratch, beside_the_side_files(scratch):
        for run, names in RUNS.items():
            for name in names:
                seen[f"{run.__name__} {name}"] = run(name)
                if Path("record.json").exists():
                    shutil.move("record.json", RECORDS / f"{run.__name__}-{name}.json")
    lines = [f"{json.dumps(name)}: {json.dumps(found)}" for name, found in seen.items()]
    (HERE / "expected-format-2.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
