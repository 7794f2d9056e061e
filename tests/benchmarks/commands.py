"""Whole commands, each in a fresh process: wall time and peak resident memory."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from tests.benchmarks.library import timed
from tests.benchmarks.pools import pool
from tests.support import BY_THREE, ROOT

IAA = str(Path(sys.executable).with_name("iaa"))
# A child inherits its parent's peak, so a small process starts the command and reports on it.
_WATCH = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def cost(*arguments, rounds=3):
    times, peaks = [], []
    for _ in range(rounds):
        start = perf_counter()
        done = subprocess.run(
            [sys.executable, "-c", _WATCH, IAA, *map(str, arguments)], capture_output=True, check=True
        )
        times.append(perf_counter() - start)
        peaks.append(int(done.stdout) * 1024)
    return f"{median(times):.1f} s, {max(peaks) / 1e9:.2f} GB", "", ""


def pool_file(folder, count):
    path = folder / f"{count}.csv"
    if not path.exists():
        pool(count).to_csv(path, index=False)
    return path


def chile(name):
    return Path(os.environ["IAA_REAL_DATA"], "chile-2006", f"{name}.csv")


def help_beside_pandas():
    commands = ([IAA, "--help"], [sys.executable, "-c", "import pandas"])
    works = [partial(subprocess.run, command, check=True, capture_output=True) for command in commands]
    (ours, pandas), _ = timed(*works, rounds=11)
    return "`iaa --help` beside `import pandas`", f"{ours:.2f} s", f"{pandas:.2f} s", f"{ours / pandas:.2g}×"


def beside_baseline(title, *arguments, rounds=7):
    """The same command from this checkout and from the one in IAA_BASELINE, taking turns."""
    command = [sys.executable, "-P", "-c", "from iaa.cli import main; main()", *map(str, arguments)]
    works = [
        partial(subprocess.run, command, check=True, capture_output=True, env=os.environ | {"PYTHONPATH": str(root)})
        for root in (ROOT, Path(os.environ["IAA_BASELINE"]).resolve(strict=True))
    ]
    (ours, theirs), _ = timed(*works, rounds=rounds)
    return f"{title}, beside the baseline", f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}×"


def measure(folder):
    yield help_beside_pandas()
    question = ["--score", "score", *BY_THREE, "--rate", 0.15, "--max-decrease", 2, "--admitted", folder / "out.csv"]
    if "IAA_BASELINE" in os.environ:
        yield beside_baseline("`iaa design`, 1,000,000 rows", "design", pool_file(folder, 1_000_000), *question)
    for count in (1_000_000, 10_000_000):
        yield f"`iaa design`, {count:,} rows", *cost("design", pool_file(folder, count), *question)
    files = [part for name in ("applicants", "applications", "programs") for part in (f"--{name}", chile(name))]
    flags = [*BY_THREE, "--max-decrease", 1, "--admit-all-tied", "--placements", folder / "out.csv"]
    yield "`iaa programs`, Chile 2006", *cost("programs", *files, *flags)
