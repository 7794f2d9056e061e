"""Minimums that are refused, that hold through later offers, and that are put in words."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

from iaa.analysis.list_figures import figures_of
from iaa.analysis.passed_over import passed_over, passed_over_for_minimums
from iaa.analysis.slider_steps import opening_decrease, slider_stops
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.output.design import summary, tables
from iaa.output.plots import style, trade_off
from iaa.settings.parts import Minimum, Selection
from iaa.words import about_applicant, about_minimums, about_policy
from tests.core.lawful_reference import BY, LawfulReference, random_question
from tests.support import SAMPLE, THREE, admitted_ids, as_csv, design

TOPS = {("high", "m"): 90, ("high", "f"): 80, ("low", "m"): 70, ("low", "f"): 60}
ROWS = [(f"{income}-{sex}{n}", top - n, income, sex) for (income, sex), top in TOPS.items() for n in range(4)]


def low(amount, is_percent=False):
    return Minimum("income", ("low",), amount, is_percent)


def women(amount):
    return Minimum("sex", ("f",), amount)


def solve(*minimums, rows=ROWS, **options):
    options = {"seats": 6} | ({} if "max_decrease" in options else {"lam": 0}) | options
    return design(as_csv(rows, ("id", "score", *BY)), by=BY, at_least=minimums, **options)


def people(result, *ids):
    everyone = result.frontier.pool.ties.ids(np.arange(len(result.frontier.pool)))
    return np.array([everyone.index(name) for name in ids])


@pytest.mark.parametrize(
    ("minimums", "options", "message"),
    [
        ([low(7)], {}, r"7 seats for income “low” cannot be met, as the list has only 6 seats"),
        ([low(9)], {"seats": 12}, r"covers only 8 ranked applicants\. It needs 9 seats, and 8 is the most"),
        ([low(5)], {"rows": ROWS[:-2]}, r"outside the policy.* 4 is the most .* lower minimum class size"),
        ([low(3)], {"protect": (Selection("sex", ("m",)),)}, r"protected classes keep their seats.* 2 is the most"),
        (
            [Minimum("income", ("high",), 4), women(1), low(3)],
            {},
            r"“low” conflicts with that of 4 seats for income “high”\. It needs 3 seats, and 2 is the most",
        ),
        ([Minimum("score", ("60",), 1)], {}, r"“score” is not a protected attribute.*Add it"),
        ([Minimum("income", ("lo",), 1)], {}, r"No class has “lo”.*Choose from: high, low"),
        ([low(1)] * 9, {}, r"9 minimums, and the limit is 8"),
    ],
)
def test_a_minimum_that_cannot_be_met_is_refused_by_name(minimums, options, message):
    with pytest.raises(InputError, match=message):
        solve(*minimums, **options)


def test_too_small_a_decrease_is_refused_with_one_that_works():
    with pytest.raises(InputError, match=r"decrease of 1\.5 or more"):
        admitted_ids(solve(low(1), max_decrease=1.4))
    assert "low-m0" in admitted_ids(solve(low(1), max_decrease=1.5))


def test_a_per_cent_rounds_up_and_one_person_counts_toward_each():
    assert sum(name.startswith("low") for name in admitted_ids(solve(low(34, True)))) == 3
    result = solve(low(1), women(1), seats=1)
    assert admitted_ids(result) == {"low-f0"}


def test_a_minimum_covers_cells_that_tick_its_value():
    rows = [(name, score, "low, rural" if income == "low" else income, sex) for name, score, income, sex in ROWS]
    assert "low-m0" in admitted_ids(solve(Minimum("income", ("ticks:rural",), 1), rows=rows))


def literal_round(reference, rows, holders, withdrawn, seats, lam, minimums):
    """Each free seat goes to the best claim, as the method lists them."""
    holders = holders - withdrawn
    classes = {person[2]: (person, label) for label, members in reference.classes.items() for person in members}
    order = {person[2]: person for person in reference.people}

    def claim(name):
        unmet = 0
        for minimum, (covered, _) in zip(minimums, reference.minimums, strict=True):
            needed = math.ceil(Fraction(minimum.amount) * seats / 100) if minimum.is_percent else minimum.amount
            unmet += name in covered and len(covered & holders) < needed
        slope, under_floor = 0, False
        if name in classes:
            held = {label: sum(one[2] in holders for one in members) for label, members in reference.classes.items()}
            label = classes[name][1]
            slope = reference.discrepancy(held | {label: held[label] + 1}) - reference.discrepancy(held)
            under_floor = held[label] < reference.floors[label]
        return -unmet, not under_floor, order[name][0] + lam * slope, slope, order[name]

    while len(holders) < seats and (waiting := set(order) - holders - withdrawn):
        holders = holders | {min(waiting, key=claim)}
    return holders


def test_later_offers_follow_the_method():
    rounds = 0
    for seed in range(80):
        rng = random.Random(seed)
        rows, options = random_question(rng, [("income", ("low",)), ("sex", ("f",))])
        reference = LawfulReference(rows, **options)
        if not reference.lawful:
            continue
        result = design(as_csv(rows, ("id", "score", *BY)), by=BY, lam=rng.choice([0, 5, 500]), **options)
        offers, holders, withdrawn = Offers.first(result), admitted_ids(result), set()
        for _ in range(3):
            leaving = rng.sample([row[0] for row in rows], 2)
            offers, withdrawn = offers.after(people(result, *leaving), rng.choice([0, 1])), withdrawn | set(leaving)
            terms = (offers.seats, result.policy.lam, options["at_least"])
            holders = literal_round(reference, rows, holders, withdrawn, *terms)
            assert set(result.frontier.pool.ties.ids(np.flatnonzero(offers.holds))) == holders
            rounds += 1
    assert rounds > 60


def test_a_round_says_when_a_minimum_can_no_longer_hold():
    result = solve(low(2))
    offers = Offers.first(result).after(people(result, "low-m0"))
    assert offers.holds[people(result, "low-m2")].all()
    assert about_minimums.in_round(offers) == "The offers meet the minimum."
    all_but_one = [name for name, _, income, _ in ROWS if income == "low" and name != "low-m1"]
    sentence = about_minimums.in_round(offers.after(people(result, *all_but_one)))
    assert "no longer met, as nobody whom it covers is left waiting: it has 1 seat of the 2" in sentence


def test_the_waiting_list_is_the_order_in_which_single_seats_would_be_added():
    offers = Offers.first(solve(low(50, True)))
    order = offers.next_in_line(6).tolist()
    for person in order:
        offers = offers.after(np.zeros(0, dtype=np.int64), 1)
        assert np.flatnonzero(offers.new).tolist() == [person]


def test_the_answer_says_what_binds_what_it_costs_and_who_is_passed_over_for_it():
    result = solve(low(5), women(1), measure="people", max_decrease=30)
    text, figures = summary.as_text(result), summary.as_json(result)
    assert "The list meets the minimums. That alone costs 14.83 points" in text
    assert "5 seats for income “low” binds" in text
    assert "1 seat for sex “f” needs 1 seat, and gets 2." in text
    assert "The rest of the decrease brings it to 25.0." in text
    assert "lawful" not in text
    assert [(one["needed"], one["seats"], one["binds"]) for one in figures["minimums"]] == [(5, 5, True), (1, 2, False)]
    # Under this measure nobody would be passed over but for the minimum.
    assert passed_over_for_minimums(Offers.first(result)).sum() == passed_over(result.policy).count > 0
    assert "A minimum is why" in text


def test_a_minimum_can_leave_nothing_to_trade():
    result = solve(Minimum("income", ("high",), 6), Minimum("sex", ("m",), 4), max_decrease=9)
    assert "would break a minimum" in about_policy.answer(figures_of(result))


def test_the_slider_starts_where_the_minimums_are_met_and_the_plots_shade_the_rest():
    result = design(SAMPLE, by=THREE, rate=0.15, at_least=(Minimum("income", ("low income",), 35, True),), lam=0)
    frontier = result.frontier
    stops = slider_stops(frontier)
    assert min(stops) >= frontier.steps.first == 1
    assert all(result.choosing(float(value)).policy.step == step for step, value in list(stops.items())[::20])
    assert opening_decrease(frontier) >= frontier.least_decrease > 0
    assert list(tables.frontier_table(frontier)["meets_minimums"][:2]) == ["no", "yes"]
    for figure in (
        trade_off.frontier_figure(figures_of(result)),
        trade_off.class_figure(result.policy, style.palette(frontier)),
    ):
        assert (figure.layout.shapes[0].x0, figure.layout.shapes[0].x1) == (0, float(frontier.least_decrease))


def test_the_look_up_offers_no_decrease_that_misses_a_minimum():
    result = solve(low(1))
    assert about_applicant.what_would_change_it(result, 8) == "Every acceptable decrease admits this applicant."
    assert about_applicant.what_would_change_it(result, 7) == "No acceptable decrease admits this applicant."
