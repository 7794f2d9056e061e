"""What the policymaker and the applicant are told."""

import pytest

from iaa.analysis.list_figures import figures_of
from iaa.output.plots import style, trade_off
from iaa.words import about_policy, labels
from tests.support import as_csv, design


def pool(**scores):
    return as_csv([(f"{group}{n + 1}", score, group) for group in scores for n, score in enumerate(scores[group])])


@pytest.mark.parametrize(
    ("content", "options", "reason"),
    [
        (pool(a=[1, 2, 3, 4]), {}, "only one class"),
        (pool(a=[1, 2, 7, 8], b=[3, 4, 5, 6]), {}, "score alone already"),
        (pool(a=[1, 2, 3], b=[4, 5, 6]), {"rate": 1}, "a seat for everyone"),
        (pool(a=[1, 2], b=[4, 5]), {}, "no class has 3 applicants"),
    ],
)
def test_a_pool_with_nothing_to_trade_says_why(content, options, reason):
    assert reason in about_policy.answer(figures_of(design(content, **options)))


def test_a_low_scoring_class_that_loses_seats_is_named():
    content = pool(a=[90, 89, 1, 1], b=[80, 79, 78, 77])
    assert "loses seats: group a (2 → 1)" in about_policy.low_scoring_losers(
        figures_of(design(content, seats=2, max_decrease=9))
    )
    assert about_policy.low_scoring_losers(figures_of(design(content, seats=2))) is None


def test_lambda_is_shown_as_zero_a_round_number_or_an_open_end():
    content = pool(a=[90, 89, 88, 87], b=[70, 60, 50, 40])
    shown = [labels.lam(design(content, max_decrease=limit).policy) for limit in (0, 5, 50)]
    assert shown == ["0", "40", "60 or more"]


TIED = pool(a=[9, 8, 7], b=[5, 5, 1])


def test_class_names_are_not_markup_in_a_plot():
    result = design(pool(**{"<b>x</b>": [9, 8, 7], "$y$": [3, 2, 1]}))
    figure = trade_off.class_figure(result.policy, style.palette(result.frontier))
    assert [trace.name for trace in figure.data[:2]] == ["&lt;b&gt;x&lt;/b&gt;", "&#36;y&#36;"]


def test_zero_discrepancy_stays_on_a_log_plot():
    figure = trade_off.frontiers_figure({"x": design(TIED, seats=2).policy}, log=True)
    assert figure.data[0].y[-1] == figure.layout.yaxis.tickvals[0] > 0
    assert figure.layout.yaxis.ticktext[0] == "0"


def test_two_gaps_that_differ_never_read_the_same():
    assert labels.gaps_apart(0.123, 0.045) == ("12.3", "4.5")
    assert labels.gaps_apart(0.012341, 0.012312) == ("1.234", "1.231")
