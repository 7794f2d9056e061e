"""Every page and tab, without a browser, on pools that leave them little to show."""

import pytest
from streamlit.testing.v1 import AppTest

from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.output.design import lists
from iaa.ui import files
from iaa.ui.sidebar import solving
from tests.support import ROOT, as_csv

TABS = {
    "design": {"design-tab": ["Rates by class", "Seats and cut-offs", "Totals"]},
    "applicants": {},
    "admitted": {"admitted-tab": ["The list", "Look-up and letters", "For the public", "Report and record"]},
    "compare": {"compare-tab": ["Today's rule", "A list that exists", "Three measures", "Pinned policies"]},
    "announce": {"announce-tab": ["The rule's table", "Will it hold?", "What is one answer worth?"]},
    "offers": {},
    "record": {},
    "programs": {
        "programs-tab": ["The placement", "Separate tracks", "Later rounds", "Look-up and letters", "Publish"]
    },
    "method": {"method-tab": ["Other rates", "Three solvers"]},
}
HEADER = ("id", "score", "income", "sex", "program")
POOLS = {
    "one class": ([(n, n + 0.5, "low", "f", "A") for n in range(20)], "only one class"),
    "tiny classes": ([(n, n + 0.5, n % 6, n // 6, "A") for n in range(12)], "no class has 3"),
    "equal scores": ([(n, 5, n % 2, n % 3, "AB"[n % 2]) for n in range(60)], "60 rows read"),
    "all blank": ([(n, n + 0.5, "", "", "A") for n in range(9)], "no class has 3"),
    "one person": ([(1, 5.5, "low", "f", "A")], "a seat for everyone"),
    "200 classes": ([(n, n % 20 + n % 97 / 3, n % 20, n // 20 % 10, "AB"[n % 2]) for n in range(3_000)], "12 of 200"),
}


def opened(content=None):
    app = AppTest.from_file(str(ROOT / "pages/navigation.py"), default_timeout=60).run()
    if content is not None:
        app.file_uploader(key="upload-applicants").set_value(("a.csv", content.encode(), "text/csv")).run()
    return app


def text(app):
    return " ".join(part.value for part in [*app.markdown, *app.caption, *app.error]).replace("\\", "")


def every_view(app):
    for page, tabs in TABS.items():
        app.switch_page(f"{page}.py")
        for state in [{key: title} for key in tabs for title in tabs[key]] or [{}]:
            for key, title in state.items():
                app.session_state[key] = title
            yield app.run()


@pytest.mark.parametrize("name", POOLS)
def test_every_page_copes(name):
    rows, expected = POOLS[name]
    app = opened(as_csv(rows, HEADER))
    labelled(app.multiselect, "Protected attributes").set_value(["income", "sex"]).run()
    assert expected in text(app)
    for view in every_view(app):
        assert not view.exception
    labelled(app.button, "Run the solvers").click()
    app.session_state["method-tab"] = "Three solvers"
    assert not app.run().exception
    assert "same objective" in app.success[0].value


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (" ", "The file is empty"),
        ("id,score,sex\n1,5,f\n1,4,m\n2,3,f\n", "repeats 1 ID"),
        ("sex,b\nf,y\nf,y\nm,y\n", "No score"),
    ],
)
def test_a_wrong_file_gets_its_cause_and_never_a_traceback(content, message):
    app = opened(content)
    assert message in text(app)
    for view in every_view(app):
        assert not view.exception


def test_a_new_choice_neither_reads_the_file_nor_computes_the_frontier(monkeypatch):
    app = opened()
    for module, name in ((files, "read_table"), (solving, "read_applicants"), (Design, "solve")):
        monkeypatch.delattr(module, name)
    assert "For 14.70 points" in text(labelled(app.text_input, "Exact decrease").set_value("20").run())


def test_each_page_and_tab_shows_something_of_its_own():
    texts = [text(view) for view in every_view(opened())]
    assert len(set(texts)) == len(texts)


def test_settings_survive_every_page():
    app = opened()
    labelled(app.text_input, "Exact decrease").set_value("20").run()
    labelled(app.multiselect, "Protected attributes").set_value(["sex", "region"]).run()
    before = text(app)
    list(every_view(app))
    app.session_state["design-tab"] = "Rates by class"
    assert text(app.switch_page("design.py").run()) == before


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def test_a_sum_starts_from_the_chosen_score():
    app = opened()
    labelled(app.selectbox, "Score").set_value("maths").run()
    labelled(app.toggle, "Add up").set_value(True).run()
    assert labelled(app.run().multiselect, "Columns of the score").value == ["maths"]


def test_a_rank_is_read_lowest_first_and_another_score_is_not():
    app = opened(as_csv([(n + 1, "fm"[n % 2], n % 7) for n in range(40)], ("rank", "sex", "age")))
    labelled(app.selectbox, "Score").set_value("rank").run()
    assert "Lower scores are better" in text(app)
    assert "Lower scores are better" not in text(labelled(app.selectbox, "Score").set_value("age").run())


def test_a_file_that_cannot_be_made_says_why(monkeypatch):
    def refuse(*_):
        raise InputError("It is too large.", "Take another.")

    monkeypatch.setattr(lists, "list_file", refuse)
    app = labelled(opened().button, "Download admitted list").click().run()
    assert "The file could not be made. It is too large. Take another." in text(app)
    assert not app.run().error


def test_other_rates_include_the_visitors_own():
    app = labelled(opened().text_input, "Rate").set_value("12.5").run().switch_page("method.py").run()
    assert app.main.dataframe[0].value["Rate"].tolist() == ["5%", "12.5% (yours)", "15%", "30%", "50%"]


def test_small_classes_are_warned_of_beside_the_control_that_lets_them_in():
    app = opened(as_csv([(n, n + 0.5, "fm"[n % 2] if n else "x") for n in range(30)], ("id", "score", "sex")))
    labelled(app.multiselect, "Protected attributes").set_value(["sex"]).run()
    assert "“x”" in app.main.warning[0].value
    assert not labelled(app.main.text_input, "Minimum class size").set_value("1").run().main.warning


def test_the_sidebar_has_at_most_four_folds_and_only_those_that_a_page_uses():
    app = opened()
    assert len(app.sidebar.expander) == 4
    assert not app.switch_page("method.py").run().sidebar.expander
