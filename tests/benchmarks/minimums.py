"""The whole frontier under minimums, beside a general solver's one list. The real rows need IAA_REAL_DATA."""

import math
import os
from pathlib import Path

import numpy as np
import pandas as pd

import iaa
from tests.benchmarks import peers
from tests.benchmarks.library import BY, timed
from tests.benchmarks.pools import pool

LOW, WOMEN = ("income", "low", 35), ("sex", "female", 50)
PORTUGAL = ["Gender", "Scholarship holder", "Displaced"]


def ours(frame, by, seats, decrease, measure, percents):
    at_least = {column: {value: f"{percent}%"} for column, value, percent in percents}
    return iaa.frontier(frame, "score", by, seats=seats, measure=measure, at_least=at_least).within(decrease)


def beside_highs(title, frame, by, seats, decrease, measure, percents):
    policy = ours(frame, by, seats, decrease, measure, percents)
    minimums = [(column, value, math.ceil(percent * seats / 100)) for column, value, percent in percents]

    def highs(limit, whole_seats):
        return peers.highs_with_minimums(frame, by, seats, limit, measure, minimums, whole_seats)

    def every_list():
        return ours(frame, by, seats, decrease, measure, percents).admitted

    weights = [one["applicants"] if measure == "people" else 1 for one in policy.classes]
    gap = np.average([abs(one["discrepancy"]) for one in policy.classes], weights=weights)
    least_gap, held = highs(policy.utility_decrease + 1e-9, whole_seats=False)
    assert math.isclose(gap, least_gap, abs_tol=1e-6), (gap, least_gap)
    for (column, value, needed), by_highs in zip(minimums, held, strict=True):
        assert min((frame[column][policy.admitted] == value).sum(), by_highs + 1e-6) >= needed

    (mine, relaxed), _ = timed(every_list, lambda: highs(decrease, whole_seats=False), rounds=5)
    (whole,), (finished,) = timed(lambda: highs(decrease, whole_seats=True), rounds=1)
    theirs = f"{whole:.2f} s" if finished else f"stopped at {whole:.0f} s"
    yield f"{title}: every list, beside one list by HiGHS", f"{mine:.2f} s", theirs, f"{mine / whole:.2g}×"
    yield "The same, where HiGHS may split people", f"{mine:.2f} s", f"{relaxed:.2f} s", f"{mine / relaxed:.2g}×"


def real_rows(folder):
    chile = pd.read_csv(folder / "chile-2006/admitted.csv")
    yield from beside_highs("Chile 2006, one minimum", chile, BY, 8746, 4, "people", [LOW])
    yield from beside_highs("Chile 2006, two that cross", chile, [*BY, "sex"], 8746, 5, "people", [LOW, WOMEN])
    portugal = pd.read_csv(folder / "portugal.csv", sep=";").rename(columns={"Admission grade": "score"})
    for men, scholars in ((40, 10), (45, 35)):
        percents = [("Gender", 1, men), ("Scholarship holder", 1, scholars)]
        yield from beside_highs(f"Portugal, {men}% and {scholars}%", portugal, PORTUGAL, 300, 1, "classes", percents)


def measure():
    if folder := os.environ.get("IAA_REAL_DATA"):
        yield from real_rows(Path(folder))

    def frontier_of(frame):
        percents = [("income", "low income", 35), ("sex", "female", 55)]
        return lambda: ours(frame, [*BY, "sex"], len(frame) * 15 // 100, 50, "people", percents).admitted

    (more, fewer), _ = timed(frontier_of(pool(580_000)), frontier_of(pool(58_000)), rounds=3)
    yield "Two minimums that cross: 580,000 beside 58,000", f"{more:.2f} s", f"{fewer:.2f} s", f"{more / fewer:.1f}×"
