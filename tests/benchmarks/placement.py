"""Chile's national placements. Each command runs in a fresh process, and those that are compared take turns."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pandas as pd
from matching.games import HospitalResident

from iaa.decide.placement.tracks import Baseline
from tests.benchmarks.commands import chile
from tests.benchmarks.library import timed
from tests.markets import ROLES, flags_for, place
from tests.support import BY_THREE, ROOT, THREE

BY_SEATS = [*BY_THREE, "--max-decrease", 1, "--method", "seats"]
SAMPLE = 3_000  # applicants, which the matching package can finish
# A child inherits its parent's peak memory, so a small process starts the command and reports on it.
_WATCH = """import resource, subprocess, sys
subprocess.run([sys.executable, "-P", "-c", "from iaa.cli import main; main()", *sys.argv[1:]], check=True, stdout=2)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def peak(*arguments, root=ROOT):
    """Runs a command of the checkout in `root`, and returns its peak memory in GB."""
    command = [sys.executable, "-c", _WATCH, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONPATH": str(root)})
    return int(done.stdout) * 1024 / 1e9


def beside(title, ours, theirs, rounds=3):
    times, peaks = timed(ours, theirs, rounds=rounds)
    costs = [f"{time:.1f} s, {memory:.2f} GB" for time, memory in zip(times, peaks, strict=True)]
    return title, *costs, f"{times[0] / times[1]:.2f}×, {peaks[0] / peaks[1]:.2f}×"


def placing(folder, files, *flags, root=ROOT):
    outputs = ["--placements", folder / "out.csv", "--record", folder / "placement.json"]
    return partial(peak, "programs", *flags_for(*files), *flags, *outputs, root=root)


def round_beside_first(title, folder, files, flags, withdrawn):
    first = placing(folder, files, *flags)
    first()
    (folder / "round.json").unlink(missing_ok=True)  # iaa never overwrites the round of another placement
    outputs = ["--placements", folder / "out.csv", "--record", folder / "round.json"]
    later = partial(peak, "offers", folder / "placement.json", *files, "--withdrawn", withdrawn, *outputs)
    return beside(f"A round {title}, beside its first placement", later, first)


def ten_times(folder, files):
    """Ten of every applicant, and ten times the seats."""
    copies = []
    for role, file in zip(ROLES, files, strict=True):
        table = pd.read_csv(file, dtype=str)
        if role == "programs":
            seats = [name for name in table if name.endswith("seats")]
            table[seats] = 10 * table[seats].astype(int)
        else:
            table = pd.concat(table.assign(id=table["id"] + str(copy)) for copy in range(10))
        copies.append(folder / f"ten-{role}.csv")
        table.to_csv(copies[-1], index=False)
    return copies


def beside_matching(files):
    """By score alone, on a sample with its share of the seats. Each starts from preferences that are already read."""
    applicants, applications, programs = (pd.read_csv(file, dtype=str) for file in files)
    sample = applicants.sample(SAMPLE, random_state=0)
    programs["seats"] = (programs["seats"].astype(int) * SAMPLE // len(applicants)).clip(lower=1)
    tables = sample, applications[applications["id"].isin(sample["id"])], programs
    placement = place(*(table.to_csv(index=False) for table in tables), by=THREE).placement
    market = placement.market
    listed = pd.DataFrame({"person": market.person, "program": market.program, "place": market.places})
    wishes = listed.groupby("person")["program"].agg(list).to_dict()
    rankings = listed.sort_values("place").groupby("program")["person"].agg(list).to_dict()
    seats = {program: int(market.seats[program]) for program in rankings}

    def theirs():
        sys.setrecursionlimit(1_000_000)  # it copies its linked players recursively
        solved = HospitalResident.create_from_dictionaries(wishes, rankings, seats).solve(optimal="resident")
        return {person.name: program.name for program, people in solved.items() for person in people}

    (mine, other), (accepted, matched) = timed(
        lambda: Baseline(market, placement.settings).score_only, theirs, rounds=3
    )
    assert matched == {person: program for person, program in enumerate(market.programs_of(accepted)) if program >= 0}
    title = f"Deferred acceptance of {SAMPLE:,} applicants, beside `matching`, with the same result"
    return title, f"{mine:.3f} s", f"{other:.1f} s", f"{mine / other:.2g}×"


def measure(folder):
    files = list(map(chile, ROLES))
    by_seats = placing(folder, files, *BY_SEATS)
    if "IAA_BASELINE" in os.environ:
        baseline = placing(folder, files, *BY_SEATS, root=Path(os.environ["IAA_BASELINE"]).resolve(strict=True))
        yield beside("By seats, Chile 2006, beside the baseline", by_seats, baseline)
    yield round_beside_first("by seats, Chile 2006", folder, files, BY_SEATS, chile("withdrawn"))
    verify = partial(peak, "verify", folder / "placement.json", *files)
    yield beside("`iaa verify` of that placement, beside making it", verify, by_seats, rounds=1)
    by_points = [*BY_THREE, "--max-decrease", 1]
    yield round_beside_first("by points, Chile 2006", folder, files, by_points, chile("withdrawn"))
    larger = placing(folder, ten_times(folder, files), *BY_SEATS)
    yield beside("By seats at ten times Chile 2006, beside its own size", larger, by_seats, rounds=1)
    yield beside_matching(files)

    year = Path(os.environ["IAA_REAL_DATA"], "chile-2016")
    files = [year / f"{role}.csv" for role in ROLES]
    question = ["--by", "school", "--by", "region", "--admit-all-tied"]
    rule = [*question, "--rule", year / "rule.csv"]
    by_rule = placing(folder, files, *rule)
    no_points = placing(folder, files, *question, "--max-decrease", 0, "--program-seats", "regular_seats")
    yield beside("Chile 2016 by its rule, beside by points at a decrease of 0", by_rule, no_points)
    pd.read_csv(files[0], dtype=str)["id"][::7].to_csv(folder / "withdrawn.csv", index=False)
    yield round_beside_first("by its rule, Chile 2016", folder, files, rule, folder / "withdrawn.csv")
    larger = placing(folder, ten_times(folder, files), *rule)
    yield beside("By its rule at ten times Chile 2016, beside its own size", larger, by_rule, rounds=1)
