"""The chosen policy beside other measures, rates, attributes and pinned alternatives."""

import pytest

from iaa.analysis import compare
from iaa.analysis.compare import Scenario
from iaa.analysis.list_figures import ListFigures, figures_of
from iaa.output.compare import pinned
from iaa.settings.design import MEASURES
from iaa.settings.parts import Count, Population, Selection
from iaa.words import labels
from tests.support import SAMPLE, THREE, admitted_ids, as_csv, csv_rows, design

INCOMES = {"low income": 20_000, "middle income": 9_000, "high income": 4_000}
AIM = {
    "measure": "people",
    "protect": (Selection("income", ("low income",)),),
    "population": Population(("income",), tuple(Count((value,), count) for value, count in INCOMES.items())),
}


def sample(**options):
    return design(SAMPLE, **{"by": THREE, "rate": 0.15, "max_decrease": 2} | options)


def scenario(name, result):
    outcome = ListFigures(result, result.policy.admitted)
    return Scenario.of(name, outcome, labels.inside_names(result.frontier), float(result.policy.lam))


@pytest.mark.parametrize("measure", MEASURES)
def test_a_policys_outcome_has_the_policys_figures(measure):
    policy = (result := sample(**AIM | {"measure": measure})).policy
    outcome = ListFigures(result, policy.admitted)
    for name in ("decrease", "gap", "moved", "seats"):
        assert getattr(outcome, name) == pytest.approx(getattr(policy, name))


def test_other_measures_and_rates_keep_the_protection_and_the_population():
    chosen = sample(**AIM)
    for measure, outcome in compare.lists_on(chosen, compare.under_each_measure(chosen.frontier)).items():
        assert (outcome.admitted == sample(**AIM | {"measure": measure}).policy.admitted).all()
    for rate, frontier in zip([0.05, 0.15, 0.3], compare.at_rates(chosen.frontier, [0.3, 0.05]), strict=True):
        assert (compare.policy_on(chosen, frontier).admitted == sample(**AIM, rate=rate).policy.admitted).all()


def test_single_attribute_policies_leave_a_larger_gap_on_the_same_classes():
    chosen = sample()
    frontiers = dict(zip(THREE, compare.single_attribute_frontiers(chosen.frontier).values(), strict=False))
    for name, outcome in compare.lists_on(chosen, frontiers).items():
        assert (outcome.admitted == sample(by=[name]).policy.admitted).all()
        assert outcome.gap > chosen.policy.gap


def test_scenarios_count_the_people_who_differ():
    chosen, other = sample(), sample(by=["sex"], rate=0.1)
    first, second = scenario("first", chosen), scenario("second", other)
    assert first.admitted_only_here(second) == len(admitted_ids(chosen) - admitted_ids(other))
    assert first.admitted_only_here(scenario("third", design("score,group\n1,a\n"))) is None


def test_a_pinned_list_is_judged_again_only_on_the_same_question():
    chosen = sample()
    kept = scenario("kept", chosen)
    assert kept.judged_by(sample(measure="people")).gap == pytest.approx(figures_of(chosen).weighted_discrepancy)
    assert kept.judged_by(sample(rate=0.2)) is None
    assert kept.judged_by(sample(score="maths")) is None


def test_the_pinned_file_has_rates_and_keeps_classes_of_one_name_apart():
    rows = [(n, 12 - n, *[("aa · bb", "cc"), ("aa", "bb · cc")][n >= 6]) for n in range(12)]
    text = as_csv(rows, ("id", "score", "x", "y"))
    now, before = (design(text, by=["x", "y"], seats=6, max_decrease=limit) for limit in (9, 0))
    content = pinned.pinned_file([scenario("Now", now), scenario("Before", before)], "a.csv", now.applicants.table)
    classes = [(row["Now"], row["Before"]) for row in csv_rows(content) if "aa · bb · cc" in row[""]]
    assert classes == [("50.0% (3)", "100.0% (6)"), ("50.0% (3)", "0.0% (0)")]
