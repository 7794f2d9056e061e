"""Each kind of rule beside the whole frontier, from the same DataFrame."""

from functools import partial

import pandas as pd

import iaa
from tests.benchmarks.library import ours, timed
from tests.benchmarks.pools import pool

RULES = {
    "Points": {"income": ["low income", ""], "school": ["", "public"], "points": [15, 15]},
    "Reserved seats": {"income": ["", "low income", ""], "school": ["", "", "public"], "seats": ["50%", "25%", "25%"]},
    "A running share": {"income": ["low income", ""], "region": ["", "remote"], "running_share": ["35%", "50%"]},
}


def measure():
    frame = pool(1_000_000)
    for title, cells in RULES.items():
        rule = partial(iaa.apply_rule, frame, pd.DataFrame(cells), "score", rate=0.15)
        (by_rule, by_frontier), (decided, _) = timed(rule, partial(ours, frame), rounds=7)
        assert decided["admitted"].sum() == 150_000
        times = f"{by_rule:.3f} s", f"{by_frontier:.3f} s"
        yield f"{title} beside the frontier, at 1,000,000", *times, f"{by_rule / by_frontier:.1f}×"
