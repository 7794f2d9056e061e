"""Later offers, held to their definition."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.errors import InputError
from iaa.settings.design import MEASURES
from iaa.settings.parts import Count, Population, Selection
from tests.support import THREE, as_csv, at_step, design, pools, source


@st.composite
def approved_lists(draw, most, nobody_outside=False):
    """Any step of any measure, with or without protection and a population; and some who withdraw."""
    rows, options = draw(pools(most, "abcd") if nobody_outside else pools(most))
    groups = [group for *_, group in rows if group]
    options["measure"] = draw(st.sampled_from(MEASURES))
    if nobody_outside:
        options["min_class_size"] = 1
    if groups and draw(st.booleans()):
        options["protect"] = (Selection("group", (groups[0],)),)
    if groups and draw(st.booleans()):
        counts = [Count((name,), groups.count(name) + draw(st.integers(0, 9))) for name in sorted(set(groups))]
        options["population"] = Population(("group",), tuple(counts))
    solved = design(as_csv(rows), **options)
    held = at_step(solved, draw(st.integers(0, solved.frontier.steps.last)))
    leaving = draw(st.lists(st.integers(0, len(rows) - 1), unique=True))
    return Offers.first(held), np.array(leaving, dtype=np.int64)


@given(approved_lists(most=30), st.integers(0, 3), st.data())
def test_no_offer_is_lost_and_neither_order_nor_batching_matters(case, added, data):
    first, leaving = case
    shuffled = np.array(data.draw(st.permutations(leaving.tolist())), dtype=np.int64)
    batches = np.split(shuffled, sorted(data.draw(st.lists(st.integers(0, len(leaving)), max_size=4))))
    seats_come_in = data.draw(st.integers(0, len(batches) - 1))
    offers = first
    for number, batch in enumerate(batches):
        before, offers = offers, offers.after(batch, added if number == seats_come_in else 0)
        assert (offers.holds >= (before.holds & ~offers.withdrawn)).all()
        assert offers.holds.sum() == min(offers.seats, (~offers.withdrawn).sum())
        for was, now in zip(before.queues, offers.queues, strict=True):
            still_waiting = was[~offers.withdrawn[was]].tolist()
            assert still_waiting[len(still_waiting) - len(now) :] == now.tolist()  # offers go to the head of a queue
    assert offers.holds.tolist() == first.after(leaving, added).holds.tolist()
    assert set(np.flatnonzero(offers.withdrawn)) == set(leaving)


def objective(policy, people):
    """J by its definition, with the approved λ, bases and target. Seats missing under a floor outweigh it."""
    frontier = policy.frontier
    bases = frontier.bases.tolist()
    seats = np.bincount(frontier.groups[list(people)], minlength=frontier.count).tolist()
    total = Fraction(0)
    for held, base in zip(seats, bases, strict=True):
        gap, share = Fraction(held, base) - Fraction(frontier.seats, sum(bases)), Fraction(base, sum(bases))
        total += {"classes": abs(gap), "people": share * abs(gap), "furthest": share * gap**2}[
            frontier.fairness.measure
        ]
    missing = np.maximum(frontier.baseline - seats, 0)[frontier.protected].sum()
    return -missing, frontier.pool.scale.points(int(frontier.pool.scores[list(people)].sum())) - policy.lam * total


@given(approved_lists(most=9, nobody_outside=True), st.integers(0, 2))
def test_with_nobody_outside_the_result_is_the_optimum_among_those_who_remain(case, added):
    first, leaving = case
    offers, policy = first.after(leaving, added), first.design.policy
    remaining = np.flatnonzero(~offers.withdrawn).tolist()
    every_list = combinations(remaining, min(first.seats + added, len(remaining)))
    assert objective(policy, np.flatnonzero(offers.holds)) == max(objective(policy, people) for people in every_list)


@given(approved_lists(most=20))
def test_extra_seats_go_in_the_waiting_lists_order_and_the_decrease_is_among_those_who_remain(case):
    offers = case[0].after(case[1])
    order = offers.next_in_line(99).tolist()
    assert sorted(order) == np.flatnonzero(offers.waiting).tolist()
    for count in range(min(len(order), 4)):
        assert set(np.flatnonzero(offers.after(case[1][:0], count).new)) == set(order[:count])
    pool = offers.design.frontier.pool
    best = sorted(pool.scores[~offers.withdrawn].tolist(), reverse=True)[: offers.seats]
    assert offers.decrease * len(best) == pool.scale.points(sum(best) - int(pool.scores[offers.holds].sum()))


@pytest.mark.parametrize(("outsider", "expected"), [(85, "x"), (84, "a2")])
def test_those_outside_the_policy_wait_on_their_score_alone(outsider, expected):
    """At λ = 14 the seat that b1 gives up is worth 79 + 14/3 to b2, 89 − 14/3 to a2, and their bare score to x."""
    rows = [("a1", 90, "a"), ("a2", 89, "a"), ("a3", 2, "a"), ("b1", 80, "b"), ("b2", 79, "b"), ("b3", 1, "b")]
    approved = design(as_csv([*rows, ("x", outsider, "")]), seats=2, max_decrease=5)
    assert approved.policy.lam == 14
    offers = Offers.first(approved).after(np.array([3]))
    assert approved.applicants.ids.filter(offers.new).to_pylist() == [expected]


def test_seats_cannot_be_taken_away():
    with pytest.raises(InputError, match="no offer is taken back"):
        Offers.first(design(as_csv([("a", 1, "a")]))).after(np.array([0]), -1)


@pytest.mark.parametrize(
    ("measure", "count", "seats"),
    [
        ("classes", 797, [2015, 882, 207, 363, 39, 67, 942, 1366, 179, 277, 888, 1498]),
        ("people", 770, [1814, 813, 268, 363, 51, 67, 941, 1483, 298, 298, 817, 1514]),
    ],
)
def test_those_who_never_enrolled_in_chile(real, measure, count, seats):
    folder = real / "chile-2006"
    policy = design(folder / "admitted.csv", by=THREE, rate=0.15, max_decrease=2, measure=measure)
    offers = Offers.first(policy).next_round(Entry({"withdrawn": source(folder / "withdrawn.csv")}))
    assert (offers.withdrawn.sum(), offers.given_up.sum(), offers.new.sum()) == (13_163, count, count)
    assert [held for _, held in sorted(zip(policy.frontier.labels, offers.group_seats[:-1], strict=True))] == seats
    if measure == "classes":
        assert (policy.policy.lam, round(offers.mean_score, 3)) == (63_000, 712.098)
