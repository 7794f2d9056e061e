from itertools import islice

from hypothesis import given

from iaa.core.allocation import Allocation
from tests.core.reference import Reference
from tests.support import aimed_pools, as_csv, design


@given(aimed_pools(most=14))
def test_the_terms_of_every_step_choose_an_optimum_at_its_lambda(pool):
    rows, options = pool
    frontier, reference = design(as_csv(rows), **options).frontier, Reference(rows, **options)
    names, unit = [label[0] for label in frontier.labels], 10**frontier.pool.scale.decimals
    queues = [[(int(-unit * p[0]), int(p[1], 16), n) for p in reference.classes[name]] for n, name in enumerate(names)]
    for step in range(frontier.steps.last + 1):
        policy = Allocation(frontier, step)
        chosen = list(islice(policy.terms.best_first(queues, [0] * len(names)), reference.seats))
        held = {name: chosen.count(n) for n, name in enumerate(names)}
        assert all(held[name] >= reference.floors[name] for name in names)
        assert reference.objective(held, policy.lam) == reference.optimum(policy.lam)
