"""No setting changes unless the visitor changes it, or is told."""

from tests.support import as_csv
from tests.ui.test_pages import labelled, opened, text

HEADER = ("id", "score", "sex", "age")


def pool(header=HEADER, best=99.5):
    rows = [(f"x{n}", n + 20 * (n % 2) + 0.5, "fm"[n % 2], 17 + n) for n in range(70)]
    return as_csv([*rows, ("top", best, "f", 30), ("absent", "", "f", 31)], header)


def upload(app, content, key="upload-applicants"):
    file = content and ("b.csv", content.encode(), "text/plain")
    return app.file_uploader(key=key).set_value(file).run()


def decrease(app):
    return float(labelled(app.text_input, "Exact decrease").value)


def notices(app):
    return " ".join(box.value for box in app.info).replace("\\", "").replace("\u2060", "")


def test_a_file_is_removed_and_its_correction_uploaded():
    app = opened(pool())
    labelled(app.text_input, "Minimum score").set_value("3").run()
    labelled(app.text_input, "Exact decrease").set_value("0.77").run()
    assert "8,000 rows" in text(upload(app, None))
    upload(app, pool((*HEADER[:3], "years"), best=98.5))
    assert decrease(app) == 0.77
    assert labelled(app.text_input, "Minimum score").value == "3"
    assert "afresh" not in notices(app)


def test_what_another_file_changes_is_told():
    app = opened(pool())
    labelled(app.text_input, "Rate").set_value("40").run()
    labelled(app.multiselect, "Tie-break").set_value(["age"]).run()
    upload(app, pool((*HEADER[:3], "years")))
    assert "“Tie-breaks” went from highest age to none" in notices(app)
    upload(app, pool(("id", "score", "gender", "age")))
    assert "lacks column sex, so the score, the attributes and the acceptable decrease start afresh" in notices(app)
    assert labelled(app.multiselect, "Protected attributes").value == ["gender"]
    assert labelled(app.text_input, "Rate").value == "40"


def test_another_score_says_that_the_decrease_starts_again():
    app = opened()
    labelled(app.selectbox, "Score").set_value("maths").run()
    assert f"the acceptable decrease starts again, at {decrease(app):g}." in notices(app)
    labelled(app.text_input, "Rate").set_value("20").run()
    assert "starts again" not in notices(app)


def test_switching_between_rate_and_seats_keeps_the_intake():
    app = opened(pool())
    labelled(app.text_input, "Rate").set_value("50").run()
    labelled(app.text_input, "Minimum score").set_value("30").run()
    labelled(app.segmented_control, "Target").set_value("Seats").run()
    assert "26 admitted + 25 not admitted" in text(app)
    labelled(app.text_input, "Seats").set_value("7").run()
    labelled(app.segmented_control, "Target").set_value("Rate").run()
    assert "7 admitted + 44 not admitted" in text(app)
    assert labelled(app.text_input, "Rate").value == "14"


def test_reading_options_that_stay_with_the_old_file_are_told():
    app = opened(pool())
    labelled(app.selectbox, "Decimal mark").set_value(".").run()
    assert "“How the file is read” no longer apply" in notices(upload(app, pool(best=98.5)))


def test_a_notice_ends_with_a_change_of_page():
    app = opened()
    labelled(app.selectbox, "Score").set_value("maths").run()
    assert "starts again" in app.info[0].value
    assert not app.switch_page("applicants.py").run().info
