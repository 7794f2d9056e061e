"""The checkers accept what the engine gives, and nothing else."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from iaa.decide.offers import NEVER, Offers
from iaa.errors import InputError
from iaa.record import checker, rule_checker
from iaa.record.list_proof import ListProof
from iaa.settings.parts import Minimum
from tests.decide.rule_cases import cases
from tests.rule_support import rule_of
from tests.support import aimed_pools, as_csv, design

RULES = st.sampled_from(["points", "seats", "running_share"]).flatmap(cases)
FEWER = settings(max_examples=settings().max_examples // 3)
SEEDS = st.integers(0, 10**6).map(Random)


def ruled(case):
    question, _, table, _ = case
    try:
        result = question.following(rule_of(table))
        assert result.calls
    except InputError:
        assume(False)
    return result


def crossing(rng):
    """Two minimums that cross, with a few people outside the policy."""
    rows = [(f"p{n}", rng.randint(0, 9), rng.choice("FFMMM "), rng.choice("LLHHH ")) for n in range(24)]
    minimums = (Minimum("sex", ("F",), rng.randint(20, 55), True), Minimum("income", ("L",), rng.randint(1, 4)))
    options = {"seats": rng.randint(5, 10), "lam": rng.choice([0, 3, 50]), "min_class_size": rng.randint(1, 3)}
    try:
        result = design(
            as_csv(rows, ("id", "score", "sex", "income")), by=("sex", "income"), at_least=minimums, **options
        )
    except InputError:
        assume(False)
    return result


def assert_rounds_are_proved_and_forgeries_caught(result, rng):
    offers = Offers.first(result)
    for _ in range(3):
        leaving = np.array([person for person in range(len(offers.holds)) if rng.random() < 0.2], dtype=np.int64)
        offers = replace(offers.after(leaving, rng.choice([0, 0, 1, 3])), withdrawals=SimpleNamespace(people=leaving))
    proof = ListProof(result)
    assert not [fault for then in offers.history for fault in proof.faults(then)]

    offers = offers.history[1]
    remaining = np.flatnonzero(~offers.withdrawn).tolist()
    if forged := rng.sample(remaining, min(rng.randint(1, 2), len(remaining))):
        offered_in = offers.offered_in.copy()
        offered_in[forged] = np.where(offered_in[forged] == NEVER, 1, NEVER)
        assert proof.faults(replace(offers, offered_in=offered_in))


@FEWER
@given(aimed_pools(16), st.sampled_from([0, 0.5, 9]), SEEDS)
def test_rounds_of_a_designed_policy(pool, decrease, rng):
    rows, options = pool
    assert_rounds_are_proved_and_forgeries_caught(design(as_csv(rows), **options, max_decrease=decrease), rng)


@FEWER
@given(SEEDS)
def test_rounds_under_minimums(rng):
    assert_rounds_are_proved_and_forgeries_caught(crossing(rng), rng)


@FEWER
@given(RULES, SEEDS)
def test_rounds_under_a_rule(case, rng):
    assert_rounds_are_proved_and_forgeries_caught(ruled(case), rng)


@FEWER
@given(RULES, SEEDS)
def test_any_other_list_than_the_rules_is_caught(case, rng):
    result = ruled(case)
    listed = result.calls
    called = listed.called.copy()
    place, other = rng.randrange(len(called)), rng.randrange(len(listed.pool))
    assume(called[place] != other)
    called[called == other] = called[place]  # two of the admitted then change places
    called[place] = other
    result.__dict__["calls"] = replace(listed, calls=replace(listed.calls, called=called))
    assert ListProof(result).faults(Offers.first(result))


def test_all_who_tie_at_a_rows_last_seat_use_up_no_other():
    scores = [9, 8, 7, 7, 6, 5]
    reserve = rule_checker.Row(2, "seats", Fraction(1), [False, False, True, True, False, True])
    calls = rule_checker.by_seats([reserve], list(range(6)), 3, tied=lambda one, other: scores[one] == scores[other])
    assert calls == {2: (2,), 3: (2,), 0: (), 1: ()}


def minimums_faults(people, admitted, lam, needs):
    """People are a score, a sex and an income."""
    groups = [person[1:] for person in people]
    covers = {"F": [sex == "F" for sex, _ in groups], "L": [income == "L" for _, income in groups]}
    minimums = [checker.Minimum(value, Fraction(need), False, covers[value]) for value, need in needs.items()]
    question = checker.Question(len(admitted), Fraction(lam), 1, 0, minimums=minimums)
    everyone = checker.People(range(len(people)), [person[0] for person in people], range(len(people)))
    return checker.faults(checker.Policy(everyone, groups, question), set(admitted))


def test_two_seats_that_must_move_together_are_found():
    people = [(9, "M", "H"), (6, "F", "H"), (6, "M", "L"), (4, "F", "L")]
    needs = {"F": 1, "L": 1}
    assert minimums_faults(people, [0, 3], 0, needs) == []
    assert "Moving two seats" in minimums_faults(people, [1, 2], 0, needs)[0]
    assert minimums_faults(people, [0, 1], 0, needs) == ["The minimum of L is short by 1."]


@pytest.mark.parametrize("seed", range(25))
def test_under_minimums_exactly_the_best_lists_that_meet_them_pass(seed):
    rng = Random(seed)
    kinds = [*product("FM", "LH")] * 2
    people = [(rng.randint(0, 20), *kind) for kind in kinds]
    needs, lam, seats = {"F": rng.randint(1, 3), "L": rng.randint(1, 3)}, rng.choice([0, 4, 30]), 4

    def objective(admitted):
        gaps = [Fraction(sum(kinds[n] == kind for n in admitted), 2) - Fraction(1, 2) for kind in set(kinds)]
        return sum(people[n][0] for n in admitted) - lam * sum(map(abs, gaps))

    def in_tie_order(admitted):
        return not any(n + 4 in admitted and n not in admitted and people[n] == people[n + 4] for n in range(4))

    lists = list(filter(in_tie_order, combinations(range(8), seats)))
    meeting = [one for one in lists if all(sum(value in kinds[n] for n in one) >= needs[value] for value in needs)]
    best = max(map(objective, meeting))
    passing = [one for one in lists if not minimums_faults(people, one, lam, needs)]
    assert passing == [one for one in meeting if objective(one) == best]
