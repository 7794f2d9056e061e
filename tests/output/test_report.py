import re
from hashlib import sha256

import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.analysis.compare import Scenario
from iaa.analysis.disclosure import publishable
from iaa.analysis.list_figures import ListFigures
from iaa.output.compare.pinned import results_table
from iaa.output.design.report import report
from iaa.output.report_frame import Cover
from iaa.record.record import Record
from iaa.settings.parts import Count, Population
from iaa.words import labels
from tests.support import SAMPLE, THREE, as_csv, design, pools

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
    return "".join(part for part in html.split("<script") if len(part) < 1_000_000)


def pin(name, result):
    outcome = ListFigures(result, result.policy.admitted)
    return Scenario.of(name, outcome, labels.inside_names(result.frontier), float(result.policy.lam))


def test_the_report_is_whole_offline_and_names_nobody():
    html = page(0)
    assert "124 rows read = 37 admitted + 87 not admitted + 0 not ranked" in html
    assert sha256(Record.of(RESULT).to_bytes()).hexdigest() in html
    assert html.count("Plotly.newPlot") == 2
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
    policy = design(as_csv(rows), **options, max_decrease=1).policy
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
        "unlawful in some places",
        "Each attribute alone",
        "are passed over",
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
