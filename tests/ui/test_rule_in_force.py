"""A rule takes over from the design, says so, and gives it back."""

from iaa.settings.parts import Minimum
from tests.support import as_csv
from tests.ui.test_continuity import decrease, pool, upload
from tests.ui.test_pages import labelled, opened, text
from tests.ui.test_settings import settings

RESERVE = "sex,seats\nf,60%\n"


def use_rule(app, content=RESERVE):
    return labelled(app.file_uploader, "A rule").set_value(("rule.csv", content.encode(), "text/csv")).run()


def go_back(app):
    return labelled(app.button, "Back to designing").click().run()


def test_going_back_restores_the_decrease_and_the_minimums():
    app = opened(pool())
    labelled(app.text_input, "Exact decrease").set_value("9,5").run()
    app.session_state["visit"].change(at_least=(Minimum("sex", ("f",), 2),))
    designed = settings(app)
    rule = settings(use_rule(app)).rule
    assert "A rule is in force, and decides every seat: 60% of the seats for sex: f." in text(app)
    assert not [box for box in app.main.text_input if "decrease" in box.label]
    for page in ("applicants", "method"):
        assert "A rule is in force" in text(app.switch_page(f"{page}.py").run())
        assert not app.exception
    assert decrease(go_back(app.switch_page("design.py").run())) == 9.5
    assert (settings(app).at_least, settings(app).compared_rule) == (designed.at_least, rule)


def test_a_rule_outlives_its_file_and_names_the_classes_of_the_next():
    app = use_rule(opened(pool()))
    upload(app, as_csv([(n, n + 0.5, "fm"[n % 2], n % 3) for n in range(40)], ("id", "mark", "sex", "region")))
    assert labelled(app.multiselect, "Protected attributes").value == ["sex"]
    assert "40 rows read" in text(app)
    upload(app, pool(("id", "score", "gender", "age")))
    assert "A rule is in force" in text(app)
    assert "names column sex, which this file lacks" in text(app)
    assert labelled(app.multiselect, "Protected attributes").value == ["gender"]
    assert not go_back(app).main.error


def test_a_bad_table_names_its_row_and_leaves_the_last_rule_in_force():
    app = use_rule(opened(pool()))
    rule = settings(app).rule
    assert "Row 2" in text(use_rule(app, "sex,seats\nf,many\n"))
    assert "Row 2" in text(use_rule(app, "town,seats\nf,3\n"))
    assert settings(app).rule == rule
