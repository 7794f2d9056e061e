"""Judging a rule, and writing a policy as one."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import advantages, compare_list, compare_rule
from iaa.analysis.rules.example_rules import example_rule
from iaa.analysis.rules.reserves import Counting, countings
from iaa.core.allocation import Allocation
from iaa.intake.rules.decided import Decided
from iaa.output.compare.rule_files import policy_as_rule, rule_file
from iaa.settings.design import MEASURES
from iaa.settings.parts import Attribute, Minimum, Selection
from iaa.settings.rules import Kind
from iaa.words import about_drafts, about_rules
from tests.rule_support import applied, rule_of
from tests.support import SAMPLE, THREE, as_csv, design, pools


def as_written(question, text):
    return next(iter(compare_rule(question, rule_of(text)).values()))


def literal_discrepancy(measure, seats, sizes):
    rate = Fraction(sum(seats), sum(sizes) or 1)
    gaps = [(Fraction(held, size) - rate, Fraction(size, sum(sizes))) for held, size in zip(seats, sizes, strict=True)]
    terms = {
        "classes": lambda g, _: abs(g),
        "people": lambda g, share: share * abs(g),
        "furthest": lambda g, s: s * g * g,
    }
    return sum(terms[measure](*gap) for gap in gaps)


@given(pools(most=16), st.sampled_from(MEASURES), st.data())
def test_any_list_is_matched_as_a_walk_along_the_frontier_would_match_it(pool, measure, data):
    rows, options = pool
    question = design(as_csv(rows), measure=measure, **options)
    frontier = question.frontier
    admitted = frontier.score_only[data.draw(st.permutations(range(len(rows))))]
    [comparison] = compare_list(question.applicants, question.settings, Decided(admitted, {})).values()

    def total(chosen):
        return sum(Fraction(str(score)) for (_, score, _), is_in in zip(rows, chosen, strict=True) if is_in)

    def discrepancy(chosen):
        held = [
            [is_in for row, is_in in zip(rows, chosen.tolist(), strict=True) if (row[2],) == label]
            for label in frontier.labels
        ]
        return literal_discrepancy(measure, list(map(sum, held)), list(map(len, held)))

    lists = [Allocation(frontier, step).admitted for step in range(frontier.steps.last + 1)]
    assert comparison.figures.exact_decrease == (total(lists[0]) - total(admitted)) / frontier.seats
    assert comparison.figures.discrepancy == discrepancy(admitted)
    assert comparison.same_decrease.step == sum(total(one) >= total(admitted) for one in lists) - 1

    as_close = [one for one in lists if discrepancy(one) <= discrepancy(admitted)]
    assert (comparison.same_gap is None) == (not as_close)
    if comparison.same_gap:
        found = comparison.same_gap.admitted
        assert total(found) == total(as_close[0])
        assert discrepancy(found) <= discrepancy(admitted)
    for match in filter(None, [comparison.same_decrease, comparison.same_gap]):
        assert question.choosing(match.max_decrease).policy.step == match.step


def exported(question, policy, kind):
    return rule_file(policy_as_rule(policy, kind), "rule.csv", question.applicants.table)


@given(pools(most=25), st.sampled_from(MEASURES), st.booleans(), st.data())
def test_an_exported_policy_gives_its_own_list_back(pool, measure, lower_is_better, data):
    rows, options = pool
    question = design(as_csv(rows), measure=measure, lower_is_better=lower_is_better, **options)
    policy = Allocation(question.frontier, data.draw(st.integers(0, question.frontier.steps.last)))
    assert (applied(question, exported(question, policy, Kind.SEATS)).admitted == policy.admitted).all()

    by_points = applied(question, exported(question, policy, Kind.POINTS)).admitted
    for person in (by_points != policy.admitted).nonzero()[0]:
        tie = policy.class_policies[question.frontier.groups[person]].tie
        assert tie.score == question.frontier.pool.scores[person]


@pytest.mark.parametrize("kind", [Kind.SEATS, Kind.POINTS])
def test_an_export_survives_awkward_names_and_decimal_commas(kind):
    values = ["=1+1", "a|b", "-5", "Total"]
    rows = [(n, f"{n * 7 % 90 + n % 4 * 20},{n + 10}", values[n % 4], 17 + n % 5) for n in range(80)]
    by = ["label", Attribute("seats", cuts=(19,))]
    question = design(as_csv(rows, ("id", "score", "label", "seats"), delimiter=";"), by=by, rate=0.3, max_decrease=8)
    assert question.policy.moved
    assert (applied(question, exported(question, question.policy, kind)).admitted == question.policy.admitted).all()


def test_exported_shares_fit_any_other_number_of_seats():
    question = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)
    shares = exported(question, question.policy, Kind.SEATS)
    for seats in (1, 7, 333, 1_201):
        assert applied(design(SAMPLE, by=THREE, seats=seats), shares).admitted.sum() == seats


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("b,2", [Counting.MINIMUM, Counting.OVER_AND_ABOVE]),
        ("b,2\n,8", [Counting.MINIMUM, Counting.OVER_AND_ABOVE]),
        (",8\nb,2", [Counting.OVER_AND_ABOVE, Counting.MINIMUM]),
        (",4\nb,2", [Counting.AS_WRITTEN, Counting.MINIMUM, Counting.OVER_AND_ABOVE]),
        ("a,50%\nb,50%", [Counting.AS_WRITTEN]),
        (",4", [Counting.AS_WRITTEN]),
    ],
)
def test_a_reserve_is_named_for_how_it_is_written_and_counted_the_other_way_too(rows, expected):
    assert list(countings(rule_of(f"group,seats\n{rows}\n"), seats=10)) == expected


def test_a_group_that_only_the_rule_names_is_shown_in_its_favour():
    comparison = as_written(design(SAMPLE, by=THREE, rate=0.15), "sex,region,seats\nfemale,remote,40%\n")
    (advantage,) = advantages(comparison)
    by_rule, by_policy, _ = advantage.seats
    assert by_rule == 480 > by_policy
    assert "“sex: female, region: remote” (480 against" in about_rules.in_its_favour(comparison)


def test_a_rule_that_the_frontier_cannot_match_is_said_to_be_better():
    rows = [(n, 20 - n, "ab"[n >= 4]) for n in range(8)]
    comparison = as_written(design(as_csv(rows), seats=4, protect=(Selection("group", ("a",)),)), "group,seats\nb,2\n")
    assert "does no better" in about_rules.same_decrease(comparison)
    assert "because protected classes keep their seats" in about_rules.same_gap(comparison)


@pytest.mark.parametrize(
    ("rule", "options", "caution"),
    [
        ("group,seats\nb,3\n", {}, "“row 2” (2)"),
        ("group,seats\na,50%\n,50%\n", {}, "1 seat too many"),
        ("group,points\nb,3\n", {"lower_is_better": True}, "positive points count against"),
    ],
)
def test_surprises_are_pointed_out(rule, options, caution):
    question = design(as_csv([(n, n, "ab"[n == 0]) for n in range(6)]), seats=3, **options)
    (found,) = about_rules.cautions(as_written(question, rule))
    assert caution in found


@pytest.mark.parametrize("kind", Kind)
@pytest.mark.parametrize("lower_is_better", [False, True])
def test_each_example_narrows_the_gap_on_the_sample(kind, lower_is_better):
    question = design(SAMPLE, by=THREE, rate=0.15, lower_is_better=lower_is_better)
    text = rule_file(example_rule(question, kind), "rule.csv", question.applicants.table)
    assert as_written(question, text).figures.gap < ListFigures(question, question.frontier.score_only).gap


@pytest.mark.parametrize(
    ("rule", "figures"),
    [
        ("income,seats\nlow,25%\n", (0.4172, 0.1145, 2_187, 0.0842)),
        ("income,seats\n,6559\nlow,25%\n", (3.9771, 0.1110, 3_326, 0.0391)),
        ("income,school,points\nlow,,15\n,public or subsidised,15\n", (1.4597, 0.0868, 2_499, 0.0619)),
    ],
)
def test_three_rules_on_chile(real, rule, figures):
    comparison = as_written(design(real / "chile-2006/admitted.csv", by=THREE, rate=0.15), rule)
    own = comparison.figures
    low_income = next(total.seats for total in own.totals if total.value == "low")
    found = own.decrease, own.average_discrepancy, low_income, comparison.same_decrease.average_discrepancy
    assert found == pytest.approx(figures, abs=5e-5)


def test_a_rule_that_raises_the_mean_with_empty_seats_is_not_said_to_cost():
    question = design(as_csv([(n, n, "ab"[n == 5]) for n in range(6)]), seats=3)
    comparison = as_written(question, "group,seats,unfilled_to\nb,2,(nobody)\n")
    assert "leaves 1 seat empty, and improves the mean score by 0.500 points" in about_rules.result(comparison)
    assert "It improves the mean score by 0.500 points" in about_rules.counted_as(Counting.MINIMUM, comparison)


def test_a_rule_that_is_cheaper_than_the_minimums_has_no_share_of_the_gain():
    rows = as_csv([(n, n, "ba"[n > 3]) for n in range(8)])
    question = design(rows, seats=4, max_decrease=9, at_least=(Minimum("group", ("b",), 2),))
    comparison = as_written(question, "group,seats\nb,1\n")
    assert comparison.share_of_gain is None
    assert "no designed policy meets the minimums" in about_drafts.share(comparison)
