"""The Compare page, without a browser."""

from dataclasses import replace
from fractions import Fraction

import pytest

from iaa.settings.parts import Minimum
from tests.support import as_csv
from tests.ui.test_pages import HEADER, POOLS, TABS, labelled, opened, text
from tests.ui.test_settings import file, settings

EXAMPLES = ["Reserved seats", "Bonus points", "A running share"]
ROWS = [
    (n, 200.5 - n, ["high", "low"][n >= 30 and n % 3 > 0], "fm"[n % 2], ["A", "A; B", "B", "C"][n % 4])
    for n in range(100)
]


def page(name, rows=ROWS):
    app = opened(as_csv(rows, HEADER))
    labelled(app.multiselect, "Protected attributes").set_value(["income", "sex"]).run()
    return app.switch_page(f"{name}.py").run()


def on_tab(app, title):
    """Set before every run, as the test's tabs do not remember it."""
    app.session_state["compare-tab"] = title
    return app.run()


def click(app, label):
    return labelled(app.button, label).click().run()


@pytest.mark.parametrize("name", ["tiny classes", "all blank", "one person"])
def test_every_example_copes(name):
    app = page("compare", POOLS[name][0])
    for example in EXAMPLES:
        assert "This rule costs" in text(click(app, example))
        assert not app.exception


def test_a_law_is_typed_and_kept_with_the_settings(type_rows):
    app = page("compare")
    assert settings(app).compared_rule is None
    type_rows(
        app,
        {"sex": "f", "points": "2,5"},
        {"income": "low", "seats": "at least 40,5%"},
        {"program": "ticks:B", "seats": "1"},
        {"sex": "x", "seats": "2", "unfilled_to": "(nobody)"},
    )
    rows = settings(app).compared_rule.rows
    assert [row.amount for row in rows] == [Fraction(5, 2), Fraction(81, 2), 1, 2]
    assert settings(app).rule is None
    assert "This rule leaves 2 seats empty" in text(app)
    assert "Row 4 of the rule covers nobody" in app.warning[0].value


def test_an_edit_changes_the_rule_in_force_unless_it_is_bad(type_rows):
    app = click(page("compare"), "Use this rule").switch_page("compare.py").run()
    good = settings(type_rows(app, {"income": "low", "seats": "7"})).rule
    assert "decides every seat: 7 seats for income: low" in text(app)
    type_rows(app, {"income": "low", "seats": "7"}, {"sex": "f", "seats": "many"})
    assert "Row 2 of the rule: “many” in “seats” is not a number. Write a whole number" in text(app)
    assert settings(app).rule == good
    assert "The file could not be made" in text(click(app, "Download the rule"))
    assert not click(app, "Go back to the last good rule").error
    app.button(key="adopt-same-decrease").click().run()
    assert (settings(app).rule, settings(app).compared_rule) == (None, good)


def test_a_bad_table_is_not_used(type_rows):
    app = type_rows(page("compare"), {"income": "low", "seats": "16"})
    assert settings(click(app, "Use this rule")).rule is None
    assert len(app.error) == 2


def test_a_reserve_is_used_as_it_is_counted(type_rows):
    app = type_rows(page("compare"), {"income": "low", "seats": "5"})
    radio = labelled(app.radio, "A reserve can be counted")
    radio.set_value(type(radio.value).OVER_AND_ABOVE).run()
    assert "10 seats for anyone; 5 seats for income: low" in text(click(app, "Use this rule"))


def test_every_tab_copes_with_minimums_and_with_a_rule_in_force():
    app = page("compare")
    app.session_state["visit"].restore(replace(settings(app), at_least=(Minimum("income", ("low",), 9),)))
    assert "misses the minimum" in app.run().warning[0].value
    for _ in range(2):
        for title in TABS["compare"]["compare-tab"]:
            assert not on_tab(app, title).exception
            assert not app.error
        if not settings(app).rule:
            click(on_tab(app, "Today's rule"), "Use this rule").switch_page("compare.py")
    assert "The rule" in on_tab(app, "Three measures").table[0].value.columns


def test_a_list_that_exists_is_matched_with_its_own_seats():
    rows = [(n, 60.5 - n, "ab"[n >= 20], "f", "yes" if n % 4 == 0 else "no") for n in range(40)]
    app = on_tab(page("compare", [*rows, (40, "", "b", "f", "yes")]), "A list that exists")
    labelled(app.selectbox, "The column of real").set_value("program")
    labelled(on_tab(app, "A list that exists").multiselect, "The values that mean").set_value(["yes"])
    assert "It admits 1 more, who are not ranked" in text(on_tab(app, "A list that exists"))
    app.button(key="adopt-same-gap").click()
    assert "10 admitted + 30 not admitted" in text(on_tab(app, "A list that exists"))
    assert "to 0.0 percentage points" in text(app)


def test_a_wrong_rule_file_names_its_row():
    app = page("compare")
    labelled(app.file_uploader, "A rule's file").set_value(file("income,seats\nhigh,5\nlow,some\n")).run()
    assert "Row 3 of the rule: “some” in “seats” is not a number" in text(app)
    assert settings(app).compared_rule is None


def test_a_pinned_rule_is_listed_and_comes_back_to_its_editor():
    app = click(page("compare"), "Bonus points")
    pinned = settings(app).compared_rule
    labelled(app.text_input, "Name to pin").set_value("Today")
    assert settings(click(click(app, "Pin"), "Reserved seats")).compared_rule != pinned
    assert on_tab(app, "Pinned policies").table[0].value.columns.tolist() == ["Now", "Today"]
    app.button(key="back-Today").click()
    assert "Your rule, only compared" in text(on_tab(app, "Pinned policies"))
    assert settings(app).compared_rule == pinned


def test_a_measure_is_chosen_and_the_rule_is_then_judged_by_it():
    app = page("compare")
    app.session_state["visit"].choose(1)
    assert "your decrease of 1 point." in text(on_tab(app, "Three measures"))
    app.button(key="adopt-people").click()
    assert "gap per person" in text(on_tab(app, "Three measures"))
    assert "Its gap per person is" in text(on_tab(app.switch_page("compare.py"), "Today's rule"))
