import re
from hashlib import sha256

from hypothesis import given
from hypothesis import strategies as st

from iaa.analysis.disclosure import publishable
from iaa.output.report import report
from iaa.record.record import Record
from tests.support import as_csv, design, pools

SIZES = {"<i>large</i>": 60, "middling": 40, "modest": 20, "tiny": 4}
ROWS = [
    (f"person-{group[-3:]}-{n}", 100 * n // size + size / 8, group)
    for group, size in SIZES.items()
    for n in range(size)
]
RESULT = design(as_csv(ROWS), rate=0.3, max_decrease=3)


def page(hide_under):
    """Without the plotting library, but with the plots' data."""
    return re.sub(
        r"<script[^>]*>(?:(?!</script>).){100000,}</script>", "", report(RESULT, hide_under).decode(), flags=re.S
    )


def test_the_report_is_whole_offline_and_names_nobody():
    html = page(0)
    assert "124 rows read = 37 admitted + 87 not admitted + 0 not ranked" in html
    assert sha256(Record.of(RESULT).to_bytes()).hexdigest() in html
    assert html.count("Plotly.newPlot") == 2
    assert all(name in html for name in ("&lt;i&gt;large", "middling", "modest", "tiny"))
    assert not re.search(r"person-|<i>large|\b(src|href)=", html)


def test_a_small_class_is_hidden_with_another_so_that_subtraction_tells_nothing():
    html = page(10)
    assert "middling" in html
    assert "tiny" not in html
    assert "modest" not in html
    assert 'customdata":' not in html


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
