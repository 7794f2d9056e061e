"""The whole frontier beside the peers' one λ, from the same DataFrame."""

import tracemalloc
from statistics import median
from time import perf_counter

import pyarrow as pa

import iaa
from tests.benchmarks import peers
from tests.benchmarks.pools import pool, with_districts

BY = ["income", "school", "region"]
_POOLS = []  # Arrow crashes if a memory pool dies before its buffers


def ours(frame, by=BY, measure="classes"):
    policy = iaa.frontier(frame, score="score", by=by, rate=0.15, measure=measure).within(2.0)
    return policy.admitted.to_numpy(), policy.lam


def timed(*works, rounds):
    """Each work's median time and last result. They take turns, so that a busy moment hits all alike."""
    times, results = [[] for _ in works], [None] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = perf_counter()
            results[index] = work()
            times[index].append(perf_counter() - start)
    return list(map(median, times)), results


def beside(name, peer, frame, rounds, tolerance=1e-9):
    admitted, lam = ours(frame)
    seats = int(admitted.sum())
    (mine, theirs), (_, other) = timed(lambda: ours(frame), lambda: peer(frame, BY, seats, lam), rounds=rounds)
    objectives = [peers.objective(frame, BY, found, lam) for found in (admitted, other)]
    assert other.sum() == seats
    assert -1e-9 <= 1 - objectives[1] / objectives[0] <= tolerance, objectives
    return f"{len(frame):,} applicants, beside {name}", f"{mine:.3f} s", f"{theirs:.3f} s", f"{mine / theirs:.2g}×"


def many_classes(title, frame):
    (many, few), _ = timed(lambda: ours(frame, ["district"]), lambda: ours(frame), rounds=11)
    return title, f"{many:.3f} s", f"{few:.3f} s", f"{many / few:.1f}×"


def other_measure(name, frame, rounds):
    (other, papers), _ = timed(lambda: ours(frame, measure=name), lambda: ours(frame), rounds=rounds)
    title = f"`{name}` beside the paper's measure, at {len(frame):,}"
    return title, f"{other:.3f} s", f"{papers:.3f} s", f"{other / papers:.1f}×"


def peak_memory(frame):
    """NumPy's and Python's peak, plus Arrow's."""
    arrow, usual = pa.proxy_memory_pool(pa.default_memory_pool()), pa.default_memory_pool()
    pa.set_memory_pool(arrow)
    tracemalloc.start()
    ours(frame)
    peak = tracemalloc.get_traced_memory()[1] + arrow.max_memory()
    tracemalloc.stop()
    pa.set_memory_pool(usual)
    _POOLS.append(arrow)
    return peak / 1e6


def measure():
    small, tenth, large = pool(75_000), pool(100_000), pool(1_000_000)
    yield beside("OR-Tools", peers.min_cost_flow, small, rounds=21)
    yield beside("OR-Tools", peers.min_cost_flow, large, rounds=7)
    yield beside("the paper's table DP", peers.papers_table, small, rounds=3)
    yield beside("HiGHS", peers.highs, small, rounds=1, tolerance=1e-4)  # its default gap

    for name in ("people", "furthest"):
        yield other_measure(name, small, rounds=21)
        yield other_measure(name, large, rounds=7)

    districts = with_districts(small, 500)
    yield many_classes("500 classes beside 12, at 75,000", districts)
    yield many_classes("The same with whole-number scores", districts.assign(score=districts["score"].round()))
    (more, fewer), _ = timed(lambda: ours(large), lambda: ours(tenth), rounds=7)
    yield "1,000,000 beside 100,000: time", f"{more:.3f} s", f"{fewer:.3f} s", f"{more / fewer:.1f}×"
    more, fewer = peak_memory(large), peak_memory(tenth)
    yield "1,000,000 beside 100,000: memory", f"{more:.0f} MB", f"{fewer:.1f} MB", f"{more / fewer:.1f}×"
