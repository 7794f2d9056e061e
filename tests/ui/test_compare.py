"""The Compare page, without a browser."""

import pytest

from tests.support import as_csv
from tests.ui.test_pages import HEADER, POOLS, opened, text

TABS = ["Three measures", "Other rates", "Why intersections matter", "Pinned policies", "Announce in advance"]
WAYS = ["Reserved seats", "Bonus points", "A running share", "A rule in a file", "A list that exists"]


def compare_page(content=None):
    return opened(content).switch_page("pages/compare.py").run()


def on_tab(app, title):
    """Set before every run, as the test's tabs do not remember it."""
    app.session_state["compare-tab"] = title
    return app.run()


def doing(app, way):
    app.session_state["what-we-do-now"] = way
    return on_tab(app, "Today's rule")


@pytest.mark.parametrize("name", POOLS)
def test_every_tab_and_example_copes(name):
    app = opened(as_csv(POOLS[name][0], HEADER))
    app.multiselect[0].set_value(["income", "sex"]).run().switch_page("pages/compare.py")
    for way in WAYS[:3]:
        assert "This rule costs" in text(doing(app, way))
        assert not app.exception
    for title in TABS:
        assert not on_tab(app, title).exception
