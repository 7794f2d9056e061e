"""The three solvers timed on growing samples of a pool: the paper's efficiency figure."""

from collections.abc import Iterator
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import seats_for
from iaa.core.solvers import greedy, merge_dp, reaches, table_dp

SOLVERS = {"DP core (merge)": merge_dp, "Greedy": greedy, "Table DP (the paper's)": table_dp}
LARGEST_SAMPLE = 200_000
TABLE_CELLS = 5 * 10**8  # the table DP sits out where applicants × seats passes this


@dataclass(frozen=True)
class Timing:
    solver: str
    applicants: int
    seconds: float
    agrees: bool


def sample_sizes(applicants: int) -> list[int]:
    largest = min(applicants, LARGEST_SAMPLE)
    return sorted({max(largest // 2**halvings, min(largest, 50)) for halvings in range(6)})


def time_solvers(policy: Allocation) -> Iterator[list[Timing]]:
    """For each sample, every solver at the λ that the policy's decrease gives there. The paper has no minimums."""
    whole = policy.frontier
    shuffled = np.random.default_rng(0).permutation(len(whole.pool))
    for size in sample_sizes(len(whole.pool)):
        seats = seats_for(whole.seats / len(whole.pool), size)
        sample = whole.like(whole.pool.part(shuffled[:size]), seats, minimums=())
        chosen = Allocation(sample, sample.step_within(whole.decrease(policy.step)))
        lam, timings = whole.pool.scale.units(chosen.lam), []
        for name, solve in SOLVERS.items():
            if solve is table_dp and size * seats > TABLE_CELLS:
                continue
            times: list[float] = []
            while len(times) < 5 and sum(times) < 0.1:  # a short run is easily disturbed
                start = perf_counter()
                solution = solve(sample.problem, lam)
                times.append(perf_counter() - start)
            timings.append(Timing(name, size, min(times), reaches(sample.problem, solution, chosen.seats, lam)))
        yield timings
