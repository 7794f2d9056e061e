"""The Announce page, without a browser."""

from tests.support import BY_THREE, SAMPLE, as_csv, run
from tests.ui.test_compare import ROWS, click, page
from tests.ui.test_pages import HEADER, TABS, labelled, opened, text
from tests.ui.test_settings import file, settings


def on_tab(app, title):
    app.session_state["announce-tab"] = title
    return app.run()


def on_the_sample():
    app = opened()
    app.session_state["visit"].choose(2)
    return app.switch_page("announce.py").run()


def test_other_columns_carry_the_points_as_on_the_command_line():
    app = on_the_sample()
    labelled(app.multiselect, "Columns that may").set_value(["school", "grades"]).run()
    assert "too many for a short rule" in text(app)
    labelled(app.main.selectbox, "How to use it").set_value("Cut at thresholds").run()
    labelled(app.main.text_input, "Thresholds").set_value("550").run()
    question = ("--score", "score", *BY_THREE, "--rate", 0.15, "--max-decrease", 2)
    choices = ("--points-for", "school", "--points-for", "grades", "--cut", "grades=550")
    rule, verdicts, *_ = run("draft", SAMPLE, *question, *choices).stdout.split("\n\n")
    assert "Giving no points for “income” and “region”" in verdicts
    for line in [*rule.splitlines(), *verdicts.splitlines()[:3]]:
        assert line in text(app)
    assert len(settings(app).attributes) == 3


def test_a_measure_that_drafts_better_is_one_click_away():
    app = on_the_sample()
    assert "Another meaning of fair is easier" in text(app)
    assert settings(click(app, "Switch to")).measure != "classes"
    assert "Another meaning of fair" not in text(app)


def test_an_edit_is_judged_undone_and_used(type_rows):
    app = type_rows(page("announce"), {"income": "low", "points": "12,5"})
    assert "The rule: 12.5 points for income: low." in text(app)
    assert "The rule:" not in text(click(app, "Undo my edits"))
    click(type_rows(app, {"income": "low", "points": "20"}), "Use this rule").switch_page("announce.py")
    for title in TABS["announce"]["announce-tab"]:
        assert "The rule: 20 points for income: low." in text(on_tab(app, title))
        assert not app.exception
    assert app.table[0].value.loc["income", "The rule"].replace("\\", "") == "20 points (high to low)"


def test_a_rule_by_class_is_tested_on_other_years_of_one_name():
    app = page("announce")
    labelled(app.radio, "Write the policy as").set_value("Each class's share of the seats")
    assert "On this file it gives exactly your list" in text(on_tab(app, "Will it hold?"))
    years = [as_csv(ROWS[5:], HEADER), as_csv(ROWS[9:], HEADER), "id,score,sex\n1,5,f\n"]
    labelled(app.file_uploader, "Other years").set_value(list(map(file, years)))
    assert "By chance alone" in text(on_tab(app, "Will it hold?"))
    assert [name.replace("\\", "") for name in app.table[0].value.index] == ["This file", "more.csv", "more.csv (2)"]
    assert "cannot be tested on more.csv (3)" in text(app)
    labelled(app.button, "Remove more.csv \\(3".replace(".", "\\.")).click()
    assert not on_tab(app, "Will it hold?").error
