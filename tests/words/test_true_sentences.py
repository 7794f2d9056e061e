"""No sentence claims what a setting can make false, whatever the policy."""

import json
import re
from itertools import product

import numpy as np
import pytest

from iaa.analysis.list_figures import figures_of
from iaa.analysis.passed_over import passed_over
from iaa.analysis.search import find_rows
from iaa.core import measures
from iaa.decide.offers import Offers
from iaa.output.design import summary, tables
from iaa.output.design.report import report
from iaa.output.notice import notice
from iaa.output.offers import offer_summary
from iaa.output.plots import style, trade_off
from iaa.record import checker
from iaa.settings.design import MEASURES
from iaa.settings.parts import Count, Minimum, Population, Selection
from iaa.words import about_applicant, about_policy, labels, method
from iaa.words.about_fairness import MEASURES as WORDS
from iaa.words.letters.template import LANGUAGES
from tests.rule_support import rule_of
from tests.support import as_csv, design

# The small class b is admitted often, so holding it there passes others over.
SCORES = {"a": range(100, 40, -2), "b": range(89, 77, -1), "c": range(80, 0, -2)}
POOL = as_csv([(f"{group}{score}", score, group) for group, scores in SCORES.items() for score in scores])
POPULATION = Population(("group",), (Count(("a",), 40), Count(("b",), 12), Count(("c",), 200)))
HOLDS = {
    "free": {},
    "protected": {"protect": (Selection("group", ("b",)),)},
    "minimum": {"at_least": (Minimum("group", ("b",), 11),)},
}


def everything_said(result):
    general = method.how_it_works(result.settings) | method.limits(result.settings)
    return " ".join([summary.as_text(result), *general.values(), *WORDS[result.settings.measure]])


@pytest.mark.parametrize(("measure", "held", "population"), list(product(MEASURES, HOLDS, [None, POPULATION])))
def test_what_is_said_is_so(measure, held, population):
    result = design(POOL, seats=20, max_decrease=9, measure=measure, population=population, **HOLDS[held])
    policy, said = result.policy, everything_said(result)
    count = passed_over(policy).count
    if held != "free":
        assert count
    for text in (said, report(result, hide_under=0).decode()):
        assert bool(re.search("nobody is passed over", text, re.I)) == (count == 0)
    assert ("falls from" in said) == (policy.gap < policy.baseline.gap)
    assert ("never applied" in " ".join(method.limits(result.settings))) == (population is None)
    assert ("meet the minimums" in said) == (held == "minimum")


def test_a_minimum_can_raise_the_gap():
    assert "rises from" in about_policy.answer(figures_of(design(POOL, seats=20, lam=0, **HOLDS["minimum"])))


def test_only_those_who_are_left_to_score_are_said_to_be():
    assert "not stated get" in everything_said(design(POOL))
    assert "not stated get" not in everything_said(design(POOL, count_not_stated=True))
    assert "Who is left to score alone" not in method.how_it_works(
        design(POOL, count_not_stated=True, min_class_size=1).settings
    )


def test_a_decrease_beyond_the_end_says_that_less_is_enough():
    result = design(POOL, seats=20, max_decrease=500)
    enough = float(re.search(r"decrease of ([\d.]+) points is enough", summary.as_text(result))[1])
    assert result.choosing(enough).policy.step == result.policy.step
    assert about_policy.less_is_enough(result.choosing(enough)) is None
    assert about_policy.less_is_enough(result.choosing(1)) is None


def test_one_point_is_singular():
    assert [labels.plain_points(value) for value in (1, 1.0, 1.5, 0)] == [
        "1 point",
        "1 point",
        "1.5 points",
        "0 points",
    ]


@pytest.mark.parametrize(("decrease", "anchor", "text"), [(0, "left", "Your choice"), (500, "right", "Your<br>choice")])
def test_your_choice_keeps_clear_of_the_plots_edges(decrease, anchor, text):
    result = design(POOL, seats=20, max_decrease=decrease)
    policy = result.policy
    assert trade_off.class_figure(policy, style.palette(policy.frontier)).layout.shapes[-1].label.xanchor == anchor
    assert trade_off.frontier_figure(figures_of(result)).data[2].text == (text,)


def test_every_measure_is_in_every_table():
    """A new measure needs its class, its name, its words, the checker's definition, and a line in each notice."""
    assert set(MEASURES) == set(measures.MEASURES) == set(WORDS) == set(checker.CONTRIBUTIONS)
    for measure, language in product(MEASURES, LANGUAGES):
        assert notice(design(POOL, measure=measure).settings, language)


def under(rule):
    return design(POOL, seats=20).following(rule_of(rule))


def test_a_rule_is_told_by_its_own_list():
    result = under("label,group,seats\nfor c,c,5\n")
    figures, text = json.loads(json.dumps(summary.as_json(result))), summary.as_text(result)
    assert figures["lambda"] is figures["lambda_range"] is figures["parity_decrease"] is None
    assert figures["given_by"] == {"for c": 5, "score": 15}
    assert [one["admitted"] for one in figures["classes"]] == [9, 6, 5]
    assert figures["mean_score"] == (sum(range(84, 101, 2)) + sum(range(84, 90)) + sum(range(72, 81, 2))) / 20
    assert "A rule is in force" in text
    assert "λ" not in everything_said(result).replace(WORDS["classes"].penalty, "")
    assert tables.totals_table(result)["Seats after"].tolist() == [9, 6, 5]
    assert tables.class_table(figures_of(result)).sort_index()["Last score admitted"].tolist() == [84, 84, 72]
    assert len(find_rows(result, "Gain a seat", [], "")) == figures["seats_moved"]
    dot = trade_off.frontier_figure(figures_of(result)).data[2]
    assert (dot.x[0], dot.y[0]) == pytest.approx((figures["utility_decrease"], 100 * figures["average_discrepancy"]))


def test_seats_that_a_rule_leaves_empty_are_not_counted_as_admitted():
    result = under("label,group,seats,unfilled_to\nfor b,b,16,(nobody)\n")
    assert "16 admitted + 66 not admitted" in about_policy.accounting(result)
    assert "4 left empty" in summary.as_text(result)
    figures = figures_of(result)
    assert figures.displaced - figures.moved == 4
    assert figures.mean_score == pytest.approx(figures.baseline.mean_score - figures.decrease)


def test_a_round_under_a_rule_is_told_by_its_rows():
    result = under("label,group,seats\nfor c,c,5\n")
    best_c, sixth_c = 42, 47
    assert about_applicant.history(Offers.first(result), sixth_c).endswith("number 1 for “for c”.")
    offers = Offers.first(result).after(np.array([best_c]))
    assert about_applicant.history(offers, sixth_c) == "Offered a seat in round 1, given by “for c”."
    figures = offer_summary.as_json(offers)
    assert (figures["lambda"], figures["given_by"], figures["past_approved"]) == (
        None,
        {"for c": 5, "score": 15},
        False,
    )
    assert "On the rule's first list" in offer_summary.as_text(offers)
