"""Every setting reaches a widget, and the working copy outlives its widgets."""

import io
from dataclasses import replace

import pytest
import xlsxwriter

from iaa.errors import InputError
from iaa.intake.rules.read import read_rule
from iaa.reading.read import read_table
from iaa.settings.design import DECLARED
from iaa.settings.parts import Minimum
from iaa.ui import bind
from iaa.ui.sidebar import question
from tests.support import ROOT, as_csv, source
from tests.ui.test_continuity import notices, upload
from tests.ui.test_pages import every_view, labelled, opened, text

HEADER = ("id", "score", "maths", "sex", "code")
ROWS = [(f"x{n}", n + 20.5 * (n % 2), n % 9, "fm"[n % 2], f"c{n}") for n in range(40)]


def file(content):
    return "more.csv", content.encode(), "text/csv"


# What a visitor does, in this order, on one visit. The last step of each changes that setting.
STEPS = {
    "id": [("selectbox", "ID", "code")],
    "score": [("toggle", "Add up", True), ("multiselect", "Columns of the score", ["score", "maths"])],
    "either": [("multiselect", "Count only the best", ["score", "maths"])],
    "lower_is_better": [("checkbox", "Lower is better", True)],
    "no_score": [("multiselect", "Codes that mean no score", ["99"])],
    "minimum_score": [("text_input", "Minimum score", "90,5")],
    "only": [("multiselect", "Who is eligible", ["sex"]), ("multiselect", "Eligible values", ["f", "m"])],
    "attributes": [("multiselect", "Codes that mean not stated", ["m"])],
    "count_not_stated": [("checkbox", "Count “Not stated”", True)],
    "min_class_size": [("text_input", "Minimum class size", "2")],
    "tie_breaks": [("multiselect", "Tie-break", ["maths"])],
    "seed": [("text_input", "Lottery seed", "123456789012345678901234567890123")],
    "rate": [("text_input", "Rate", "7,5")],
    "seats": [("segmented_control", "Target", "Seats"), ("text_input", "Seats", "9")],
    "measure": [("radio", "What counts", "people")],
    "protect": [("multiselect", "Groups that never", [("sex", "f")])],
    "at_least": [("text_input", "Minimum 1", "1"), ("multiselect", "Group 1", [("sex", "f")])],
    "reading": [("text_input", "Rows to skip", "3")],
    "join": [("file_uploader", "More columns", file(as_csv([(row[4], 1) for row in ROWS], ("code", "more"))))],
    "population": [
        ("toggle", "Count rates", True),
        ("file_uploader", "Population file", file("sex,population\nf,90\nNot stated,80\n")),
    ],
}
ON_THE_SAMPLE = {
    "max_decrease": [("text_input", "Exact decrease", "1,5")],
    "lam": [("text_input", "Or type λ", "90")],
    "rule": [("file_uploader", "A rule", file("sex,points\nfemale,2\n"))],
}
WHERE_IDS_REPEAT = {"repeats": [("selectbox", "A person in several rows", "last")]}
ON_COMPARE = {"compared_rule": [("file_uploader", "A rule", file("sex,points\nfemale,2\n"))]}


def settings(app):
    return app.session_state["visit"].settings


def test_every_setting_has_a_widget():
    assert sorted([*STEPS, *ON_THE_SAMPLE, *WHERE_IDS_REPEAT, *ON_COMPARE]) == sorted(DECLARED)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("content", "page", "steps"),
    [
        (as_csv(ROWS, HEADER), "design", STEPS),
        (None, "design", ON_THE_SAMPLE),
        (as_csv([*ROWS, ROWS[0]], HEADER), "design", WHERE_IDS_REPEAT),
        (None, "compare", ON_COMPARE),
    ],
    ids=["own file", "sample", "repeats", "compare"],
)
def test_a_widget_changes_its_setting(content, page, steps):
    app = opened(content).switch_page(f"{page}.py").run()
    for name, actions in steps.items():
        for kind, label, value in actions:
            before = settings(app)
            labelled(getattr(app, kind), label).set_value(value).run()
        assert getattr(settings(app), name) != getattr(before, name), name
        assert not app.exception
        assert not app.error, name


@pytest.mark.slow
def test_a_compared_rule_and_minimums_survive_every_page_and_a_corrected_file():
    app = opened(as_csv(ROWS, HEADER))
    rule = read_rule(read_table(source("sex,points\nf,2\n")))
    given = replace(settings(app), compared_rule=rule, at_least=(Minimum("sex", ("f",), 2),))
    app.session_state["visit"].restore(given)
    assert not [view for view in every_view(app) if view.exception]
    upload(app, None)
    upload(app, as_csv(ROWS[1:], HEADER))
    assert settings(app) == given
    labelled(app.multiselect, "Protected attributes").set_value(["maths"]).run()
    assert "No group of sex has a minimum any more" in notices(app)


def test_the_result_is_the_same_while_no_setting_is_drawn(monkeypatch):
    app = opened()
    labelled(app.text_input, "Rate").set_value("40")
    before = labelled(app.text_input, "Minimum score").set_value("300").run().main.markdown.values
    with monkeypatch.context() as patch:
        patch.setattr(question, "controls", lambda *_: question.st.empty())
        assert app.run().run().main.markdown.values == before
    assert labelled(app.run().text_input, "Minimum score").value == "300"


def test_a_refused_number_stays_in_its_box_and_nothing_lasting_is_made():
    app = labelled(opened().text_input, "Rate").set_value("150").run()
    assert "150 is too large. Type 100 or less." in app.sidebar.error[0].value.replace("\\", "")
    assert (labelled(app.text_input, "Rate").value, settings(app).rate) == ("150", 0.15)
    assert "The file could not be made" in text(labelled(app.button, "Download admitted").click().run())
    assert not labelled(app.text_input, "Rate").set_value("15").run().error


@pytest.mark.parametrize(
    ("typed", "limits", "message"),
    [
        ("", {}, "empty"),
        ("1,500", {}, "both ways"),
        ("1.000,5", {}, "no number"),
        ("nan", {}, "no number"),
        ("1e999", {}, "no number"),
        ("1.000", {"whole": True}, "not a whole number"),
        ("-0,5", {"least": 0}, "too small"),
    ],
)
def test_a_doubtful_number_is_refused(typed, limits, message):
    with pytest.raises(InputError, match=message):
        bind.read_number(typed, **limits)


@pytest.mark.parametrize("number", [0, 100.0, 1.125, 1500, 1e-7, 1e22, -0.3])
def test_a_box_shows_a_number_so_that_it_reads_back(number):
    assert bind.read_number(bind.as_typed(number)) == number


def test_thresholds_take_decimal_commas():
    app = opened(as_csv(ROWS, HEADER))
    labelled(app.multiselect, "Protected attributes").set_value(["maths"]).run()
    labelled(app.selectbox, "How to use it").set_value("Cut at thresholds").run()
    labelled(app.text_input, "Thresholds").set_value("2,5; 6.5").run()
    assert settings(app).attributes[0].cuts == (2.5, 6.5)


def test_a_group_is_any_cell_that_ticks_a_value():
    app = opened(as_csv([(n, n + 0.5, ["A", "A; B", "B", "C"][n % 4]) for n in range(40)], ("id", "score", "race")))
    labelled(app.selectbox, "How to use it").set_value("Group values").run()
    assert "any cell that ticks B" in labelled(app.multiselect, "Values in group 1").options
    labelled(app.multiselect, "Values in group 1").set_value(["ticks:B"]).run()
    assert "3 classes (smallest: 10)" in text(app)


def test_a_workbooks_hidden_rows_can_be_left_out():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, *ROWS]):
            sheet.write_row(number, 0, row)
        sheet.set_row(5, options={"hidden": True})
    app = opened()
    assert not [box for box in app.checkbox if "hidden" in box.label]
    app.file_uploader(key="upload-applicants").set_value(("a.xlsx", content.getvalue(), "text/plain")).run()
    assert "39 rows read" in text(labelled(app.main.button, "Leave them out").click().run())
    assert "40 rows read" in text(labelled(app.checkbox, "Leave out the hidden rows").uncheck().run())


def test_no_page_uses_the_number_box_that_swallows_commas():
    scripts = [*(ROOT / "iaa/ui").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    assert not [script.name for script in scripts if "number_input" in script.read_text("utf-8")]


def test_repeats_without_an_id_ask_for_one_and_then_give_each_person_one_row():
    rows = [(f"p{n // 2}", n + 0.5, "fm"[n // 2 % 2]) for n in range(20)]
    app = opened(as_csv(rows, ("Applicant ID", "score", "sex")))
    labelled(app.selectbox, "ID").set_value("").run()
    labelled(app.selectbox, "A person in several rows").set_value("mean").run()
    assert "ID" in app.main.error[0].value
    assert not app.main.selectbox
    assert "2 admitted + 8 not admitted" in text(labelled(app.selectbox, "ID").set_value("Applicant ID").run())
