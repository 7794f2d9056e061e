"""Three ways to solve one λ. Each returns the seats per class, and all reach the same objective."""

import heapq
from fractions import Fraction
from itertools import islice, repeat

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.problem import Problem


def merge_dp(problem: Problem, lam: Fraction) -> Ints:
    """The DP core: T(i, j) = max over m of R(i, m) + T(i − 1, j − m).

    A concave row is fully described by its falling differences, and the (max, +) product of two
    such rows has their differences merged. The product is associative, so rows are taken by halves.
    """
    return problem.floors + _merged(problem.gains(lam), problem.free_seats)


def merge_dp_within(parts: list[Ints], seats: Ints, problem: Problem, lam: Fraction) -> Ints:
    """The same, where each part of the classes keeps the seats that it has between them."""
    gains, solution = problem.gains(lam), problem.floors.copy()
    for classes in parts:
        solution[classes] += _merged([gains[n] for n in classes], int((seats - problem.floors)[classes].sum()))
    return solution


def _merged(gains: list[Floats], free_seats: int) -> Ints:
    def row(first: int, end: int) -> tuple[Floats, Ints]:
        if end - first == 1:
            return -gains[first], np.full(len(gains[first]), first)
        middle = (first + end) // 2
        left, right = row(first, middle), row(middle, end)
        costs, owners = np.concatenate([left[0], right[0]]), np.concatenate([left[1], right[1]])
        # A stable sort of two sorted runs is one linear merge.
        kept = np.argsort(costs, kind="stable")[:free_seats]
        return costs[kept], owners[kept]

    if not gains:
        return np.zeros(0, dtype=np.int64)
    _, owners = row(0, len(gains))
    return np.bincount(owners[:free_seats], minlength=len(gains))


def table_dp(problem: Problem, lam: Fraction) -> Ints:
    """The paper's table, quadratic in seats, with every cell maximised and unreachable cells at −∞."""
    width = problem.free_seats + 1
    best = np.full(width, -np.inf)
    best[0] = 0.0
    choices = []
    for gains in problem.gains(lam):
        previous, best, choice = best, best.copy(), np.zeros(width, dtype=np.int64)
        for taken, value in enumerate(np.cumsum(gains), start=1):
            candidate = previous[: width - taken] + value
            better = candidate > best[taken:]
            np.copyto(best[taken:], candidate, where=better)
            np.copyto(choice[taken:], taken, where=better)
        choices.append(choice)

    seats = np.zeros(len(choices), dtype=np.int64)
    for index in reversed(range(len(choices))):
        seats[index] = choices[index][problem.free_seats - seats.sum()]
    return problem.floors + seats


def greedy(problem: Problem, lam: Fraction) -> Ints:
    """The paper's optimised greedy: give each seat to the class whose next applicant adds most."""
    queues = [zip(gains.tolist(), repeat(index)) for index, gains in enumerate(problem.gains(lam))]
    owners = [index for _, index in islice(heapq.merge(*queues, reverse=True), problem.free_seats)]
    return problem.floors + np.bincount(np.array(owners, dtype=np.int64), minlength=len(queues))


def reaches(problem: Problem, solution: Ints, optimum: Ints, lam: Fraction) -> bool:
    """Whether a solver's solution has the objective of a claimed optimum. Both are computed exactly."""
    if not solution.sum() == optimum.sum() == problem.seats or (optimum < problem.floors).any():
        return False
    lead = problem.objective(optimum, lam) - problem.objective(solution, lam)
    # Solvers order gains as floats, so they alone may fall short, by that rounding.
    largest_gain = int(np.abs(problem.scores).max(initial=0)) + lam
    return 0 <= lead <= problem.seats * largest_gain / 2**50
