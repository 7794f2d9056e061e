"""A draft, and the tests of whether it will hold."""

import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import settings as budget

from iaa.analysis.drafting import answers
from iaa.analysis.drafting.answers import Change
from iaa.analysis.drafting.draft import draft_rule
from iaa.analysis.drafting.trials import Trials, by_chance, read_year, result_on
from iaa.analysis.rules.comparison import compare_as_written
from iaa.errors import InputError
from iaa.output.compare.rule_files import policy_as_rule, rule_file
from iaa.output.plots.rules import years_figure
from iaa.settings.parts import Attribute, Group, Minimum
from iaa.settings.rules import Kind, Rule
from iaa.words import about_drafts
from tests.rule_support import rule_of
from tests.support import THREE, aimed_pools, as_csv, design, source

HEADER = ("id", "score", "income", "school", "band", "age", "town", "code")


def people(count=1500, seed=0, score=lambda points: round(points, 1)):
    """Low income costs 20 points and a public school 10. `band` repeats income, and the town says nothing."""
    rng = random.Random(seed)
    rows = []
    for n in range(count):
        income, school = rng.choice(["low", "high"]), rng.choice(["public", "private"])
        points = rng.gauss(500, 30) - 20 * (income == "low") - 10 * (school == "public")
        age = rng.randint(17, 22) + 4 * (income == "low")
        rows.append((n, score(points), income, school, income[0], age, rng.choice("xyz"), f"c{n % 40}"))
    return rows


def question(rows=None, header=HEADER, **options):
    defaults = {"by": ("income", "school"), "rate": 0.3, "max_decrease": 1, "measure": "people"}
    return design(as_csv(rows or people(), header), **defaults | options)


def points(draft):
    return {(one.column, one.value): float(one.points) for one in draft.points}


def test_with_room_to_spare_the_points_make_up_for_each_disadvantage():
    draft = draft_rule(question(people(6000), max_decrease=50))
    assert points(draft) == pytest.approx({("income", "low"): 20, ("school", "public"): 10}, abs=3)
    assert draft.comparison.share_of_gain > 0.9


@budget(max_examples=40)
@given(aimed_pools(most=30))
def test_a_draft_never_passes_its_decrease_and_its_trial_is_its_list(pool):
    rows, options = pool
    asked = design(as_csv(rows), max_decrease=0.3, **options)
    draft = draft_rule(asked)
    outcome = draft.comparison.figures
    assert outcome.exact_decrease <= Fraction(3, 10)
    assert outcome.discrepancy <= draft.comparison.figures.baseline.discrepancy
    assert Trials(asked).run(draft.rule) == (outcome.exact_decrease, pytest.approx(outcome.gap))
    assert all(one.points > 0 for one in draft.points)


@pytest.mark.parametrize("first_column", [0, 1], ids=["with IDs", "without"])
def test_the_order_of_the_rows_changes_nothing(first_column):
    rows = [row[first_column:] for row in people(200, score=lambda points: round(points / 30))]
    found = set()
    for seed in range(4):
        random.Random(seed).shuffle(rows)
        found.add(draft_rule(question(rows, HEADER[first_column:], max_decrease=0.05)).rule)
    assert len(found) == 1


def test_where_lower_is_better_the_same_points_are_taken_off():
    higher = draft_rule(question())
    lower = draft_rule(question(people(score=lambda points: -round(points, 1)), lower_is_better=True))
    assert points(lower) == {value: -given for value, given in points(higher).items()}
    assert "taken off the score" in about_drafts.the_rule(lower)[-1]


def test_a_score_from_0_to_1_gets_the_same_digits():
    small = draft_rule(question(people(score=lambda points: round(round(points, 1) / 1000, 4)), max_decrease=0.001))
    assert {value: 1000 * given for value, given in points(small).items()} == pytest.approx(
        points(draft_rule(question()))
    )
    assert rule_of(rule_file(small.rule, "rule.csv", small.design.applicants.table)) == small.rule


def test_with_coarse_scores_points_settle_the_ties_at_no_cost():
    draft = draft_rule(question(people(score=lambda points: round(points / 40)), max_decrease=0))
    assert draft.comparison.figures.decrease == 0
    assert draft.comparison.share_of_gain > 0.5


def seats_for(draft, column, value):
    return next(t.seats for t in draft.comparison.figures.totals if (t.attribute, t.value) == (column, value))


def test_a_minimum_becomes_a_row_of_at_least_seats():
    draft = draft_rule(question(at_least=(Minimum("income", ("low",), 45.5, True),), max_decrease=3))
    assert about_drafts.the_rule(draft)[-1] == "Reserved first: at least 45.5% of the seats for income: low."
    assert seats_for(draft, "income", "low") >= 205


def test_minimums_that_overlap_are_met_though_a_row_for_each_would_not_fit():
    minimums = (Minimum("income", ("low",), 55, True), Minimum("school", ("public",), 60, True))
    draft = draft_rule(question(at_least=minimums, max_decrease=8))
    assert draft.comparison.figures.decrease <= 8
    assert seats_for(draft, "income", "low") >= 248
    assert seats_for(draft, "school", "public") >= 270


def test_other_columns_carry_the_points_as_grouped_or_cut_and_the_restriction_is_priced():
    age = Attribute("age", cuts=(21,), band_names=("young", "older"))
    draft = draft_rule(question(), (age, Attribute("town", groups=(Group("near", ("x",)),), others="far")))
    assert (draft.points[0].value, draft.points[0].cell) == ("older", "21 or more")
    assert {one.cell for one in draft.points[1:]} <= {"x", "y|z"}
    assert (
        draft.unrestricted.comparison.figures.gap < draft.comparison.figures.gap < draft.comparison.figures.baseline.gap
    )
    assert about_drafts.restriction(draft).startswith("Giving no points for “income” and “school” leaves the gap at")


def test_a_poor_share_is_called_poor():
    draft = draft_rule(question(), (Attribute("town"),))
    assert "which is poor" in about_drafts.share(draft.comparison)


def test_too_many_values_are_refused_with_the_fix():
    with pytest.raises(InputError, match=r"“code” has 40 values, which is too many for a short rule\. Group or cut"):
        draft_rule(question(), (Attribute("code"),))


def test_of_two_columns_that_say_the_same_one_carries_the_points():
    draft = draft_rule(question(), tuple(map(Attribute, ["income", "band", "school"])))
    assert points(draft) == points(draft_rule(question()))
    assert about_drafts.cautions(draft) == ["“band” says the same thing as “income”, so only “income” carries points."]


@pytest.mark.parametrize(
    ("scores", "reason"), [([4, 3, 4, 3, 1, 1], "no policy makes the gap smaller"), ([9, 8, 2, 1, 7, 0], "Accept more")]
)
def test_nothing_to_gain_is_said_and_the_rule_is_score_alone(scores, reason):
    draft = draft_rule(design(as_csv(zip(range(6), scores, "aabbab", strict=True)), seats=2, max_decrease=0.1))
    assert not draft.points
    assert reason in about_drafts.the_rule(draft)[0]
    assert (draft.comparison.figures.admitted == draft.design.frontier.score_only).all()


def test_the_range_by_chance_holds_the_figures_and_narrows_with_more_applicants():
    widths, done = [], []
    for count in (200, 3200):
        draft = draft_rule(question(people(count)))
        chance = by_chance(draft.design, draft.rule, done.append)
        assert chance.decrease.low < draft.comparison.figures.decrease < chance.decrease.high
        widths.append(chance.gap.high - chance.gap.low)
    assert widths[1] < widths[0] / 2
    assert len(done) == 400
    assert len(years_figure({"now": draft.comparison}, chance).data) == 2


def test_another_year_that_lacks_a_value_or_a_column_is_told_of():
    draft = draft_rule(question())
    renamed = [(*row[:2], row[2].replace("low", "modest"), *row[3:]) for row in people(300, seed=1)]
    year = read_year(draft.design, source(as_csv(renamed, HEADER), "next.csv"))
    notes = "\n".join(map(str, result_on(year, draft.design, draft.rule).notes))
    assert "next.csv: Row 2 of the rule covers nobody. No ranked applicant has “low” in “income”" in notes
    assert "has values that the rule was not drafted for: modest" in notes
    with pytest.raises(InputError, match=r"cannot be tested on next\.csv\. There is no column “school”"):
        read_year(draft.design, source(as_csv([row[:3] for row in renamed], HEADER[:3]), "next.csv"))


def test_an_answer_is_worth_its_points_and_a_claim_to_be_better_off_is_flagged():
    rule = rule_of("income,school,points\nlow,,9\n,public,4\nlow,private,-11\n")
    income, school = answers.under_rule(compare_as_written(question(), rule))
    assert income.most == Change("high", "low", ("public",), 9)
    assert income.better_off == Change("low", "high", ("private",), 2)
    assert (school.most, school.better_off) == (Change("private", "public", ("low",), 15), None)


def test_an_answer_is_worth_the_same_under_a_policy_and_under_its_wordings():
    asked = question()
    worth = [one.most.gain for one in answers.under_policy(asked)]
    for kind in (Kind.POINTS, Kind.SEATS):
        comparison = compare_as_written(asked, policy_as_rule(asked.policy, kind))
        assert [one.most.gain for one in answers.under_rule(comparison)] == pytest.approx(worth, abs=1)
    assert answers.of_a_blank(asked) > 0


@pytest.mark.slow
def test_chile_2005_on_its_own_year_and_the_next(real):
    asked = design(real / "chile-2005/admitted.csv", by=THREE, rate=0.15, max_decrease=2, measure="people")
    year = read_year(asked, source(real / "chile-2006/admitted.csv"))
    draft = draft_rule(asked)
    without_income = draft_rule(asked, (Attribute("school"), Attribute("region")))
    assert list(points(draft).values()) == [16, 9, 15, 8]
    assert list(points(without_income).values()) == [24, 10]
    assert by_chance(asked, draft.rule).decrease == pytest.approx((1.9, 2.1), abs=0.05)

    shares = Rule(policy_as_rule(asked.policy, Kind.SEATS).rows[1:])  # without the row for those outside the policy
    rules = [draft.rule, shares, without_income.rule]
    found = [draft.comparison, *(result_on(year, asked, rule).comparison for rule in rules)]
    expected = [(1.97, 0.0666, 0.0607), (1.85, 0.0733, 0.0676), (2.81, 0.0639, 0.0591), (1.78, 0.0794, 0.0684)]
    for one, (decrease, *gaps) in zip(found, expected, strict=True):
        assert one.figures.decrease == pytest.approx(decrease, abs=0.005)
        assert [one.figures.gap, one.same_decrease.gap] == pytest.approx(gaps, abs=0.0001)


@pytest.mark.slow
def test_under_the_papers_measure_chile_is_told_of_one_that_drafts_better(real):
    draft = draft_rule(design(real / "chile-2005/admitted.csv", by=THREE, rate=0.15, max_decrease=2))
    assert "“The furthest first”, a draft keeps 99% of the gain" in about_drafts.better_measure(draft)
