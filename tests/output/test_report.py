import json
import re
from hashlib import sha256
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.analysis.compare import Scenario
from iaa.analysis.disclosure import publishable
from iaa.analysis.list_figures import ListFigures, figures_of
from iaa.output.compare.pinned import results_table
from iaa.output.design.report import report
from iaa.output.report_frame import Cover
from iaa.record.list_record import Record
from iaa.settings.parts import Count, Minimum, Population
from iaa.words import labels
from tests.rule_support import rule_of
from tests.support import SAMPLE, THREE, as_csv, at_step, design, pools

SIZES = {"<i>large</i>": 60, "middling": 40, "modest": 20, "tiny": 4}
ROWS = [
    (f"person-{group[-3:]}-{n}", 100 * n // size + size / 8, group)
    for group, size in SIZES.items()
    for n in range(size)
]
RESULT = design(as_csv(ROWS), rate=0.3, max_decrease=3)


def page(hide_under, result=RESULT, **more):
    """Without the plotting library, but with the plots' data."""
    html = report(result, hide_under, **more).decode()
    return "<script".join(
        part if len(part) < 1_000_000 else part[part.rindex("</script>") :] for part in html.split("<script")
    )


def pin(name, result):
    outcome = ListFigures(result, result.policy.admitted)
    return Scenario.of(name, outcome, labels.inside_names(result.frontier), float(result.policy.lam))


def test_the_report_is_whole_offline_and_names_nobody():
    html = page(0)
    assert "124 rows read = 37 admitted + 87 not admitted + 0 not ranked" in html
    assert sha256(Record.of(RESULT).to_bytes()).hexdigest() in html
    assert html.count("Plotly.newPlot") == 3
    assert all(name in html for name in ("&lt;i&gt;large", "middling", "modest", "tiny"))
    assert not re.search(r"person-|<i>large|\b(src|href)=", html)


def test_a_small_class_is_hidden_with_another_so_that_subtraction_tells_nothing():
    html = page(10, pinned=[pin("Bolder", RESULT.choosing(9))])
    assert "Bolder" in html
    assert "middling" in html
    assert "tiny" not in html
    assert "modest" not in html
    assert 'customdata":' not in html
    assert "Of the classes shown, the highest rate" in html
    assert "The target is" not in html
    assert "The target is" in page(0)


@given(pools(most=60), st.integers(2, 12))
def test_the_rest_never_describes_one_small_class(pool, smallest):
    rows, options = pool
    policy = figures_of(design(as_csv(rows), **options, max_decrease=1))
    shown, hiding = publishable(policy, smallest)
    named = {label[0] for label, visible in zip(policy.frontier.labels, shown, strict=True) if visible}
    rest = [
        (group, admitted) for (*_, group), admitted in zip(rows, policy.admitted, strict=True) if group not in named
    ]
    assert (policy.frontier.sizes[shown] >= smallest).all()
    if hiding and named:
        assert (~shown).sum() != 1
        assert len(rest) >= smallest
        assert len({group for group, _ in rest}) >= 2
        assert {admitted for _, admitted in rest} == {True, False}


def test_a_proposal_opens_with_the_users_words_and_the_change_and_cautions_early():
    result = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)
    pinned = [pin("Everyone alike", design(SAMPLE, by=THREE, rate=0.15, measure="people")), pin("Last year", RESULT)]
    html = page(10, result, cover=Cover("Intake <2027>", "Faculty", "May", "We propose {{ this }}."), pinned=pinned)
    in_order = [
        "<h1>Intake &lt;2027&gt;",
        "Faculty · May",
        "Synthetic sample",
        "We propose {{ this }}.",
        "admits 1,200 of 8,000 applicants (15%). Against score alone, 143 applicants gain a seat",
        "Plotly.newPlot",
        "Who gains and who loses",
        "are passed over",
        "unlawful in some places",
        "Appendix",
        "Each attribute alone",
        "Only school",
        "Everyone alike",
        "Last year *",
    ]
    assert sorted(in_order, key=html.index) == in_order
    assert "Synthetic sample" not in page(0)


def test_totals_by_attribute_cannot_be_subtracted_to_reveal_a_hidden_class():
    sizes = {("f", "town"): 40, ("m", "town"): 50, ("m", "hill"): 20, ("f", "hill"): 3}
    rows = [(100 * n // size, *label) for label, size in sizes.items() for n in range(size)]
    result = design(as_csv(rows, ("score", "sex", "home")), by=("sex", "home"), rate=0.3, max_decrease=1)

    def applicants(hide_under):
        return re.findall(r'"words">(\w+)</td>\s*<td>(\d+)', page(hide_under, result))

    assert applicants(0) == [("f", "43"), ("m", "70"), ("hill", "23"), ("town", "90")]
    assert applicants(10) == [("f", "40"), ("m", "50"), ("town", "90")]


@pytest.mark.parametrize("content", ["score,group\n1,a\n", "score,group\n1,\n2,\n", as_csv(ROWS[-24:])])
def test_a_pool_with_little_to_show_still_gets_a_report(content):
    result = design(content)
    assert "This proposal admits" in page(30, result, pinned=[pin("Same", result)])


def test_pinned_lists_say_what_their_rates_are_out_of():
    population = Population(("group",), tuple(Count((name,), 500) for name in SIZES))
    both = [pin("Now", RESULT), pin("Everyone", design(as_csv(ROWS), rate=0.3, population=population))]
    assert results_table(both).loc["Rates and gaps are out of"].tolist() == ["the applicants", "the population"]
    assert "Rates and gaps are out of" not in results_table(both[:1]).index
    assert "rates are out of the applicants, whatever a list aimed at" in page(0, pinned=both[1:])


def words_of(html):
    return " ".join(unescape(re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", html)).split())


def test_the_first_page_is_short():
    result = design(SAMPLE, by=THREE, rate=0.15, max_decrease=2)
    first_page, _ = page(10, result).split('<h1 class="appendix">')
    assert first_page.count("Plotly.newPlot") == 1
    assert 150 < len(re.findall(r"[^\W\d]+", words_of(first_page))) < 280


def test_where_a_class_is_hidden_the_plots_hold_no_step_of_the_frontier():
    rows = [(f"a{n}", 40.13 + n * 0.61, "a") for n in range(100)]
    rows += [(f"b{n}", 3.07 + n * 0.59, "b") for n in range(100)]
    rows += [(f"c{n}", 20.5 + n * 1.7, "c") for n in range(30)] + [(f"d{n}", 47.31 + n, "d") for n in range(4)]
    result = design(as_csv(rows), seats=100, max_decrease=3)
    html = page(10, result, pinned=[pin("One more", at_step(result, result.policy.step + 1))])
    curve, dot = map(json.loads, re.findall(r'"x":(\[.*?\])', html.split('id="plot-1"')[1]))
    assert 2 <= len(curve) <= result.frontier.steps.last / 10 + 1
    # The scores' spread is over 20, so with 100 seats nothing is finer than half a point.
    assert all(decrease % 0.5 == 0 for decrease in curve + dot)
    assert "One more 100 at most 3.5" in words_of(html)
    assert "λ =" not in html
    assert "λ =" in page(0, result)


def test_where_a_class_is_hidden_and_one_seat_moves_its_cost_is_not_given():
    exact = float(RESULT.frontier.decrease_for(1))
    result = RESULT.choosing(exact)
    assert result.policy.moved == 1
    assert labels.points(result.policy.decrease) in words_of(page(0, result))
    text = words_of(page(10, result))
    assert "The decrease in mean score, in points, is at most 1." in text
    assert labels.points(result.policy.decrease) not in text
    assert f"decrease {labels.plain(exact)}" not in text


def test_each_minimum_stands_beside_its_seats_unless_they_are_a_small_classs():
    at_least = (Minimum("group", ("middling",), 40, is_percent=True), Minimum("group", ("tiny",), 2))
    result = design(as_csv(ROWS), rate=0.3, max_decrease=9, at_least=at_least)
    assert "“middling” gets 15 seats; 2 seats for group “tiny” gets 2 seats." in words_of(page(0, result))
    assert "“middling” 15 15 2 seats for group “tiny” 2 met" in words_of(page(10, result))


def test_under_a_rule_it_gives_each_rows_seats_and_cutoff_but_not_a_small_rows():
    result = RESULT.following(rule_of("label,group,seats\nMid,middling,15\nFew,tiny,3\n"))
    assert "Mid 15 67.0 Few 3 25.5 score 19 82.5" in words_of(page(0, result))
    assert "Mid 15 67.0 Few – – score – 82.5" in words_of(page(10, result))
