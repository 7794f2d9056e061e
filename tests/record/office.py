"""A small office's files, and records of each kind made from them by the commands."""

import json
from pathlib import Path
from random import Random

from tests.markets import flags_for
from tests.support import ROOT, as_csv, run

MARKET = [ROOT / "tests/fixtures/placement-v2" / f"{role}.csv" for role in ("applicants", "applications", "programs")]
QUESTION = "--score score --by sex --by income --seats 12"
TABLES = {
    "seats.csv": "label,sex,income,town,points,seats,unfilled_to\n"
    "Open,,,,,4,\n"
    "Rural,,,north,1.5,,\n"
    "Women,F,,,,at least 30%,Poor\n"
    "Poor,,low,,,20%,(nobody)\n",
    "shares.csv": "label,sex,income,running_share\nWomen,F,,60\nPoor,,low,50\n",
    "population.csv": "sex,population\nF,300\nM,200\n",
    "replies.csv": "id,reply\n" + "".join(f"A{n:02},{'no' if n % 3 else 'yes'}\n" for n in range(1, 10)),
    "programs-rule.csv": "label,program,group,points,seats\nReserve,A,south,,2\nHelp,,island,0.5,\n",
    "left.csv": "id,reply\nperson1,no\nperson2,no\nperson3,yes\n",
    "settled.csv": "id\nperson5\n",
    "gone.csv": "id\nA03\nA11\nA14\n",
}
DESIGNS = {
    "designed": f"{QUESTION} --lambda 90 --measure people --protect sex=F --population population.csv --skip-row 3"
    " --tie-break age=lowest --only town=north --only town=south --no-score 0 --minimum-score 1 --repeats last --id id",
    "minimums": f"{QUESTION} --max-decrease 9 --at-least 50% sex=F --at-least 5 income=low",
    "seats": f"{QUESTION} --rule seats.csv",
    "shares": f"{QUESTION} --rule shares.csv",
}


def write_files():
    """In the current folder. The best come first, and are mostly men of high income."""
    rng = Random(7)
    rows = []
    for n in range(1, 41):
        sex = "F" if rng.random() < n / 45 else "M"
        income = "low" if rng.random() < n / 45 else "high"
        rows.append((f"A{n:02}", 50 - n // 2, sex, income, rng.choice(["north", "south"]), rng.randint(17, 19)))
    Path("people.csv").write_text(as_csv(rows, ("id", "score", "sex", "income", "town", "age")), newline="")
    for name, text in TABLES.items():
        Path(name).write_text(text)


def succeed(*arguments):
    words = [word for one in arguments for word in (one.split() if isinstance(one, str) else [one])]
    result = run(*words)
    assert result.exit_code == 0, result.output
    return result


def with_two_rounds(kind, *outputs):
    """Writes r0.json, r1.json and r2.json, and returns the last one's files."""
    succeed("design people.csv", DESIGNS[kind], "--record r0.json")
    succeed("offers r0.json people.csv --withdrawn replies.csv --withdrawn-if reply=no --record r1.json")
    succeed(
        "offers r1.json people.csv --withdrawn replies.csv --withdrawn gone.csv --add-seats 2",
        *outputs,
        "--record r2.json",
    )
    return ["people.csv", "replies.csv", "gone.csv"]


def placed(*flags):
    """Writes placed.json, and returns its files."""
    succeed("programs", *flags_for(*MARKET), "--by group --record placed.json", *flags)
    return MARKET


def placed_with_a_round(*outputs):
    """By a rule. Writes later.json, and returns its files."""
    files = placed("--rule programs-rule.csv")
    round_ = "--withdrawn left.csv --withdrawn-if reply=no --settled settled.csv"
    succeed("offers placed.json", *files, round_, "--record later.json", *outputs)
    return [*files, "left.csv", "settled.csv"]


def edit(path, change):
    content = json.loads(Path(path).read_bytes())
    change(content)
    Path(path).write_text(json.dumps(content))
