"""The lottery decided a result if another order among the tied could change it. So every order is tried."""

import random
from collections import defaultdict
from dataclasses import replace
from itertools import permutations, product
from math import factorial, prod

import numpy as np
import pytest

from iaa.analysis.lottery import drawn
from iaa.analysis.person import ties
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.settings.parts import Selection, TieBreak
from tests.core.lawful_reference import BY, random_question
from tests.support import as_csv, design, random_aim

NOBODY = np.zeros(0, dtype=np.int64)


def tied_sets(result):
    pool, tied = result.frontier.pool, defaultdict(list)
    for person, key in enumerate(zip(pool.scores, pool.ties.levels(np.arange(len(pool))), strict=True)):
        tied[key].append(person)
    return list(tied.values())


def in_every_order(result):
    """The same design, with the tied holding each other's tickets."""
    pool, tied = result.frontier.pool, tied_sets(result)
    for orders in product(*map(permutations, tied)):
        ticket_of = np.empty(len(pool), dtype=np.int64)
        ticket_of[np.concatenate(tied)] = np.concatenate(orders)
        swapped = replace(pool.ties, ids=lambda people, ticket_of=ticket_of: pool.ties.ids(ticket_of[people]))
        try:
            other = Design.solve(replace(result.applicants, pool=replace(pool, ties=swapped)), result.settings)
            yield Offers.first(other)
        except InputError:
            continue


def could_change(lists):
    holds = np.array([offers.holds for offers in lists])
    return np.flatnonzero(holds.any(axis=0) & ~holds.all(axis=0)).tolist()


def one_attribute(rng):
    rows = [(f"p{n}", rng.randint(0, 5), rng.choice("aaabbbc "), rng.randint(0, 1)) for n in range(rng.randint(5, 9))]
    rows = [(name, score, group.strip(), mark) for name, score, group, mark in rows]
    options = {"seats": rng.randint(1, len(rows) - 2), "min_class_size": rng.randint(1, 3), "seed": rng.randint(0, 9)}
    options |= random_aim([row[:3] for row in rows], rng)
    options |= rng.choice([{"max_decrease": 0}, {"max_decrease": 0.5}, {"max_decrease": 9}, {"lam": 0}, {"lam": 4}])
    if rng.random() < 0.25:
        options["tie_breaks"] = (TieBreak("mark"),)
    return design(as_csv(rows, ("id", "score", "group", "mark")), **options)


def with_minimums(rng):
    rows, options = random_question(rng, [("income", ("low",)), ("sex", ("f",))], most=9)
    result = design(as_csv(rows, ("id", "score", *BY)), by=BY, max_decrease=rng.choice([1, 99]), **options)
    assert result.policy
    return result


def pools_with_few_orders(make, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        try:
            result = make(rng)
        except InputError:
            continue
        if 1 < prod(factorial(len(people)) for people in tied_sets(result)) <= 24:
            yield seed, rng, result


@pytest.mark.slow
@pytest.mark.parametrize("make", [one_attribute, with_minimums])
def test_in_no_round_is_anybody_left_untold_and_few_are_told_in_vain(make):
    exact, decided = [], 0
    for seed, rng, result in pools_with_few_orders(make, [*range(50), 486, 1706, 1724, 5902]):
        offers, others = Offers.first(result), list(in_every_order(result))
        for number in range(3):
            told, changed = set(drawn(offers).tolist()), set(could_change(others))
            assert changed <= told, seed
            assert told == changed or number > 0, seed
            exact.append(told == changed)
            decided += bool(changed)
            leaving, added = np.array([rng.randrange(len(offers.holds))]), rng.choice([0, 0, 1])
            offers, others = offers.after(leaving, added), [other.after(leaving, added) for other in others]
    assert decided > 10
    assert np.mean(exact) > 0.95


@pytest.mark.slow
@pytest.mark.parametrize("rate", [0.1, 0.25])
def test_in_a_large_pool_with_protection_no_other_seed_changes_anybody_untold(real, rate):
    question = {"score": "Admission grade", "by": ("Gender", "Scholarship holder", "Displaced"), "rate": rate}
    result = design(real / "portugal.csv", **question, max_decrease=0.05, protect=(Selection("Gender", ("0",)),))
    pool, lists = result.frontier.pool, []
    for seed in range(25):
        applicants = replace(result.applicants, pool=replace(pool, ties=replace(pool.ties, seed=seed)))
        lists.append(Offers.first(Design.solve(applicants, result.settings)))
    assert set() < set(could_change(lists)) <= set(drawn(lists[0]).tolist())


def names(result, people):
    return set(result.frontier.pool.ties.ids(np.asarray(people)))


def test_a_tie_across_classes_that_an_added_seat_opens():
    rows = [(f"{group}{n}", 70 - n, group) for group in "uv" for n in range(6)]
    result = design(as_csv(rows), seats=4, max_decrease=1)
    assert not len(drawn(Offers.first(result)))
    offers = Offers.first(result).after(NOBODY, 1)
    assert names(result, np.flatnonzero(ties(offers).by_lottery)) == {"u2", "v2"}
    assert not ties(offers.after(NOBODY, 1)).by_lottery.any()


def test_a_tie_is_gone_once_its_loser_withdraws():
    result = design(as_csv([("a", 9, "u"), ("b", 5, "u"), ("c", 5, "u"), ("d", 1, "u")]), seats=2)
    assert names(result, drawn(Offers.first(result))) == {"b", "c"}
    loser = np.intersect1d(drawn(Offers.first(result)), np.flatnonzero(~result.admitted))
    found = ties(Offers.first(result).after(loser))
    assert not (found.by_lottery | found.by_tie_break | found.in_group).any()


def test_a_tie_break_against_somebody_outside_the_policy_is_gone_once_both_hold_an_offer():
    rows = [("blank", 7, "", 1), ("u0", 7, "u", 0), ("u1", 2, "u", 0), ("u2", 1, "u", 0)]
    result = design(as_csv(rows, ("id", "score", "group", "mark")), seats=1, tie_breaks=(TieBreak("mark"),))
    offers = Offers.first(result)
    assert "blank" in names(result, np.flatnonzero(ties(offers).by_tie_break))
    assert not ties(offers.after(NOBODY, 1)).by_tie_break.any()


def test_a_draw_against_somebody_outside_the_policy_reaches_whoever_gets_that_seat():
    """If the blank loses the draw, the policy has one more seat, and it goes to v0, who is tied with nobody."""
    rows = [("u0", 9, "u"), ("u1", 7, "u"), ("u2", 1, "u"), ("blank", 7, "")]
    rows += [("v0", 6, "v"), ("v1", 3, "v"), ("v2", 2, "v")]
    for seed in range(4):
        result = design(as_csv(rows), seats=2, max_decrease=1, seed=seed)
        assert names(result, drawn(Offers.first(result))) == {"blank", "v0"}
        assert names(result, np.flatnonzero(ties(Offers.first(result)).by_others_lottery)) == {"blank", "v0"}
