"""The Compare page, without a browser."""

import pytest

from tests.support import SAMPLE, as_csv
from tests.ui.test_pages import HEADER, POOLS, labelled, opened, text

TABS = ["Three measures", "Pinned policies", "Announce in advance"]
WAYS = ["Reserved seats", "Bonus points", "A running share", "A rule in a file", "A list that exists"]


def compare_page(content=None):
    return opened(content).switch_page("compare.py").run()


def on_tab(app, title):
    """Set before every run, as the test's tabs do not remember it."""
    app.session_state["compare-tab"] = title
    return app.run()


def doing(app, way):
    app.session_state["what-we-do-now"] = way
    return on_tab(app, "Today's rule")


@pytest.mark.parametrize("name", ["tiny classes", "all blank", "one person", "200 classes"])
def test_every_tab_and_example_copes(name):
    app = opened(as_csv(POOLS[name][0], HEADER))
    labelled(app.multiselect, "Protected attributes").set_value(["income", "sex"]).run().switch_page("compare.py")
    for way in WAYS[:3]:
        assert "This rule costs" in text(doing(app, way))
        assert not app.exception
    for title in TABS:
        assert not on_tab(app, title).exception


def test_a_list_that_exists_is_adopted_with_its_own_seats():
    rows = [(n, 60.5 - n, "ab"[n >= 20], "yes" if n % 4 == 0 else "no") for n in range(40)] + [(40, "", "b", "yes")]
    app = opened(as_csv(rows, ("id", "score", "income", "result")))
    labelled(app.multiselect, "Protected attributes").set_value(["income"]).run().switch_page("compare.py")
    labelled(doing(app, "A list that exists").selectbox, "The column of real").set_value("result").run()
    labelled(app.multiselect, "The values that mean").set_value(["yes"]).run()
    assert "It admits 1 more, who are not ranked" in text(app)
    assert "10 admitted + 30 not admitted" in text(app.button(key="adopt-same-gap").click().run())
    assert "to 0.0 percentage points" in text(app)


def test_a_wrong_rule_file_names_its_row():
    app = doing(compare_page(), "A rule in a file")
    app.file_uploader(key="upload-rule").set_value(
        ("r.csv", b"income,seats\nhigh income,5\nlow incme,5\n", "text/csv")
    ).run()
    assert "Row 3 of the rule: no applicant has “low incme”" in text(app)


def test_a_pinned_rule_is_listed_and_comes_back_to_its_editor():
    app = doing(compare_page(), "Bonus points")
    answer = labelled_text(app, "This rule costs")
    labelled(app.text_input, "Name to pin").set_value("Today")
    labelled(app.button, "Pin").click().run()
    assert labelled_text(doing(app, "Reserved seats"), "This rule costs") != answer
    assert on_tab(app, "Pinned policies").table[0].value.columns.tolist() == ["Now", "Today"]
    app.button(key="back-Today").click()
    assert labelled_text(on_tab(app, "Pinned policies"), "This rule costs") == answer


def labelled_text(app, start):
    return next(part.value for part in app.markdown if part.value.startswith(start))


def test_a_measure_is_adopted_and_the_rule_is_then_judged_by_it():
    app = on_tab(compare_page(), "Three measures")
    app.button(key="adopt-people").click()
    assert "gap per person" in text(on_tab(app, "Three measures"))
    assert "Its gap per person is" in text(doing(app.switch_page("compare.py"), "Reserved seats"))


def test_an_announced_policy_goes_to_the_editor_and_stays_for_another_file():
    app = on_tab(compare_page(), "Announce in advance")
    assert "On this file it gives exactly your list" in text(app)
    labelled(app.button, "Take it to").click()
    assert "a designed policy does no better" in text(on_tab(app, "Announce in advance"))
    next_year = b"".join(SAMPLE.read_bytes().splitlines(keepends=True)[:4_001])
    app.file_uploader(key="upload-applicants").set_value(("next.csv", next_year, "text/csv")).run()
    assert len(app.main.dataframe[0].value) == 12
    assert "For the same decrease" in text(app)
