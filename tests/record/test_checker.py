from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from iaa.record import checker
from tests.core.reference import Reference
from tests.support import aimed_pools, as_csv, design


def faults(rows, admitted, lam, options):
    names, scores, groups = zip(*rows, strict=True)
    people = checker.People(names, [Fraction(str(score)) for score in scores], [0] * len(rows))
    question = checker.Question(options["seats"], lam, options["min_class_size"], options["seed"], options["measure"])
    if "protect" in options:
        question = question._replace(protected=options["protect"][0].values)
    if "population" in options:
        question = question._replace(population={c.values[0]: c.population for c in options["population"].counts})
    policy = checker.Policy(people, [group or None for group in groups], question)
    return checker.faults(policy, set(map(names.index, admitted)))


@given(aimed_pools(), st.fractions(0, 20, max_denominator=4))
def test_the_checker_accepts_exactly_the_optimal_lists(pool, lam):
    rows, options = pool
    reference = Reference(rows, **options)
    optimum = reference.optimum(lam)
    for held in reference.solutions():
        assert (not faults(rows, reference.admitted(held), lam, options)) == (reference.objective(held, lam) == optimum)


@given(aimed_pools(), st.data())
def test_a_tampered_list_is_rejected_unless_it_is_another_optimum(pool, data):
    rows, options = pool
    policy, reference = design(as_csv(rows), **options, max_decrease=0.5).policy, Reference(rows, **options)
    admitted = {name for (name, *_), seated in zip(rows, policy.admitted, strict=True) if seated}
    assert not faults(rows, admitted, policy.lam, options)

    tampered = admitted ^ data.draw(st.sets(st.sampled_from([name for name, *_ in rows]), min_size=1, max_size=2))
    best = reference.optimum(policy.lam)
    optima = [
        reference.admitted(held) for held in reference.solutions() if reference.objective(held, policy.lam) == best
    ]
    assert bool(faults(rows, tampered, policy.lam, options)) == (tampered not in optima)
