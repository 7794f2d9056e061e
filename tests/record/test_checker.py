from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from iaa.record.checker import Person, Question, check
from tests.core.reference import Reference
from tests.support import as_csv, design, pools


def faults(rows, admitted, lam, options):
    people = [Person(name, Fraction(str(score)), group or None, 0, name in admitted) for name, score, group in rows]
    return check(people, Question(lam=lam, **options))


@given(pools(), st.fractions(0, 20, max_denominator=4))
def test_the_checker_accepts_exactly_the_optimal_lists(pool, lam):
    rows, options = pool
    reference = Reference(rows, **options)
    optimum = reference.optimum(lam)
    for held in reference.solutions():
        assert (not faults(rows, reference.admitted(held), lam, options)) == (reference.objective(held, lam) == optimum)


@given(pools(), st.data())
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
