"""Other ways to solve one λ. Each goes from the DataFrame to a boolean array, its sorting included."""

from fractions import Fraction

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy import optimize, sparse

from iaa.core.solvers import table_dp
from tests.support import papers_problem

HIGHS_LIMIT = 30  # seconds, under minimums


def _classes(frame, by):
    return frame["score"].to_numpy(), frame.groupby(by, sort=False).ngroup().to_numpy()


def _sorted(frame, by):
    """Rows class after class and best first, with each one's score, class and rank in it from 0."""
    scores, classes = _classes(frame, by)
    order = np.argsort(-scores)
    order = order[np.argsort(classes.astype(np.uint16)[order], kind="stable")]
    sizes = np.bincount(classes)
    return order, scores[order], sizes, np.arange(len(order)) - np.repeat(sizes.cumsum() - sizes, sizes)


def _mask(frame, rows):
    admitted = np.zeros(len(frame), dtype=bool)
    admitted[rows] = True
    return admitted


def objective(frame, by, admitted, lam):
    scores, classes = _classes(frame, by)
    rates = np.bincount(classes, admitted) / np.bincount(classes)
    return scores[admitted].sum() - lam * np.abs(rates - admitted.mean()).sum()


def min_cost_flow(frame, by, seats, lam):
    """OR-Tools: a unit arc for each seat that a class could fill, priced at what it adds to the objective."""
    order, scores, sizes, ranks = _sorted(frame, by)
    reachable = ranks < seats
    classes, size = np.repeat(np.arange(len(sizes)), sizes)[reachable], np.repeat(sizes, sizes)[reachable]
    ranks, target = ranks[reachable], seats / len(frame)
    gains = scores[reachable] - lam * (np.abs((ranks + 1) / size - target) - np.abs(ranks / size - target))

    flow, nodes, ones = SimpleMinCostFlow(), np.arange(len(sizes)), np.ones_like(classes)
    arcs = flow.add_arcs_with_capacity_and_unit_cost(classes + 2, ones, ones, np.rint(-gains * 1e6).astype(np.int64))
    flow.add_arcs_with_capacity_and_unit_cost(0 * nodes, nodes + 2, sizes, 0 * nodes)
    flow.set_nodes_supplies([0, 1], [seats, -seats])
    assert flow.solve() == flow.OPTIMAL
    return _mask(frame, order[reachable][flow.flows(arcs) > 0])


def papers_table(frame, by, seats, lam):
    order, scores, sizes, ranks = _sorted(frame, by)
    held = table_dp(papers_problem(np.rint(100 * scores).astype(np.int64), sizes, seats), 100 * Fraction(lam))
    return _mask(frame, order[ranks < np.repeat(held, sizes)])


def highs(frame, by, seats, lam):
    """SciPy's HiGHS: a 0/1 variable for each applicant, and one for each class's absolute discrepancy."""
    scores, classes = _classes(frame, by)
    count, sizes, target = len(scores), np.bincount(classes), seats / len(frame)
    rates = sparse.csr_array((1 / sizes[classes], (classes, np.arange(count))))
    gaps, is_person = sparse.eye_array(len(sizes)), np.r_[np.ones(count), np.zeros(len(sizes))]
    constraints = [
        optimize.LinearConstraint(is_person, seats, seats),
        optimize.LinearConstraint(sparse.hstack([rates, -gaps]), ub=target),
        optimize.LinearConstraint(sparse.hstack([rates, gaps]), lb=target),
    ]
    costs, options = np.r_[-scores, np.full(len(sizes), lam)], {"presolve": False}  # which only slows it here
    result = optimize.milp(costs, constraints=constraints, integrality=is_person, bounds=(0, 1), options=options)
    return result.x[:count] > 0.5


def highs_with_minimums(frame, by, seats, decrease, measure, minimums, whole_seats):
    """HiGHS on one acceptable decrease, with a variable for each seat that a class could fill.

    `minimums` has a column, a value and the seats for each. Without `whole_seats` it may split a person, which is far
    quicker but gives no list. Returns the least gap, and the seats toward each minimum, if it ends in time.
    """
    frame = frame.sort_values("score", ascending=False, kind="stable")
    on_top, inside = np.arange(len(frame)) < seats, frame[by].notna().all(axis=1).to_numpy()
    inside = inside & (frame.groupby(by)["score"].transform("size") >= 3).to_numpy()
    kept, pool, free = frame[on_top & ~inside], frame[inside], int((on_top & inside).sum())
    classes = pool.groupby(by)["score"]
    size, rank, target = classes.transform("size").to_numpy(), classes.cumcount().to_numpy(), free / len(pool)
    weight = size / len(pool) if measure == "people" else np.full(len(pool), 1 / classes.ngroups)
    slopes = weight * (np.abs((rank + 1) / size - target) - np.abs(rank / size - target))

    reachable = rank < free
    pool, slopes = pool[reachable], slopes[reachable]
    counts = np.array([pool[column] == value for column, value, _ in minimums])
    held = np.array([(kept[column] == value).sum() for column, value, _ in minimums])
    least_total = frame["score"][on_top & inside].sum() - decrease * seats
    result = optimize.linprog(
        slopes * len(frame),  # or they would be under its tolerances
        A_ub=-np.vstack([pool["score"], counts]),
        b_ub=-np.r_[least_total, [needed for *_, needed in minimums] - held],
        A_eq=np.ones((1, len(pool))),
        b_eq=[free],
        bounds=(0, 1),
        integrality=int(whole_seats),
        options={"presolve": False, "time_limit": HIGHS_LIMIT},
    )
    if not result.success:
        return None
    return target + slopes @ result.x, counts @ result.x + held
