from itertools import islice

import numpy as np
from hypothesis import given

from iaa.core.allocation import Allocation
from iaa.core.next_in_line import next_in_line
from tests.core.reference import Reference
from tests.support import aimed_pools, as_csv, design


@given(aimed_pools(most=14))
def test_the_terms_of_every_step_choose_an_optimum_at_its_lambda(pool):
    rows, options = pool
    frontier, reference = design(as_csv(rows), **options).frontier, Reference(rows, **options)
    names, order = [label[0] for label in frontier.labels], frontier.order
    queues = [order[frontier.groups[order] == group] for group in range(frontier.count)]
    nobody = np.zeros(len(order), dtype=bool)
    for step in range(frontier.steps.last + 1):
        policy = Allocation(frontier, step)
        in_order = next_in_line(frontier, policy.terms, queues, nobody, frontier.seats)
        chosen = [frontier.groups[person] for person in islice(in_order, reference.seats)]
        held = {name: chosen.count(n) for n, name in enumerate(names)}
        assert all(held[name] >= reference.floors[name] for name in names)
        assert reference.objective(held, policy.lam) == reference.optimum(policy.lam)
