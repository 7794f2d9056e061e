"""The Admitted and Offers pages, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from iaa.decide.offers import Offers
from iaa.output.design import lists, public_list
from iaa.settings.typed import typed_minimum
from tests.support import ROOT, as_csv, csv_rows, design
from tests.ui.office import Tab

OFFERS_TABS = ["New offers", "Waiting list", "Classes", "Record"]
ADMITTED_TABS = ["The list", "Look-up and letters", "For the public", "Report and record"]


def opened(page, content=None):
    app = AppTest.from_file(str(ROOT / "pages/navigation.py"), default_timeout=60).run()
    if content:
        app.file_uploader(key="upload-applicants").set_value(("a.csv", content.encode(), "text/csv")).run()
    return app.switch_page(f"{page}.py").run()


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def said(parts):
    return " ".join(part.value for part in parts).replace("\\", "")


def test_a_workbook_that_is_too_large_is_refused_before_the_click(monkeypatch):
    monkeypatch.setattr(lists, "WORKBOOK_CELLS", 1_000)
    app = opened("admitted")
    assert "Take the lists as CSV" in said(app.caption)
    assert not [button for button in app.button if "workbook" in button.label]


def test_what_is_published_hides_small_classes_and_warns_of_added_attributes():
    rows = [(n, n, "ab"[n % 2]) for n in range(60)] + [(60 + n, 27.5 + n, "cd"[n % 2]) for n in range(12)]
    result = design(as_csv(rows))
    for size, classes in ((10, "ab"), (0, "abcd")):
        published = csv_rows(public_list.cutoffs_file(result, "wordings.csv", size))
        assert sorted(row["Class"] for row in published) == [f"group {name}" for name in classes]
    assert public_list.public_list(Offers.first(result), ["group"]).column_names == ["id", "group", "decision"]
    assert "able to read their “group”" in public_list.cautions(result, ["group"])[0]


@pytest.mark.parametrize(("groups", "pasted"), [("ab", "1 nobody"), ("ab", "0 1 2 3 4 5"), ("abc", "5")])
def test_every_tab_copes_with_a_round_and_the_round_can_be_undone(groups, pasted):
    rows = [(n, n + 0.5, groups[n % len(groups)]) for n in range(6)]
    app = opened("offers", as_csv(rows, ("id", "score", "sex")))
    labelled(app.button, "Approve this policy").click().run()
    assert "The round is empty" in said(labelled(app.button, "Make the offers").click().run().error)
    labelled(app.text_area, "Or paste those who withdraw").set_value(pasted)
    labelled(app.button, "Make the offers").click().run()
    if "nobody" in pasted:
        assert "No offer was made. Correct the unknown IDs" in said(app.error)
        labelled(app.checkbox, "Go on without the unknown IDs").check()
        labelled(app.button, "Make the offers").click().run()
    for title in OFFERS_TABS:
        app.session_state["offers-tab-3"] = title
        assert not app.run().exception
        assert "Round 1:" in said(app.markdown)
    for title in ADMITTED_TABS:
        app.session_state["admitted-tab"] = title
        assert not app.switch_page("admitted.py").run().exception
        assert "After round 1" in said(app.markdown)
    labelled(app.switch_page("offers.py").run().button, "Remove round 1").click().run()
    assert "On the first list" in said(app.markdown)


def test_a_round_warns_when_a_minimum_can_no_longer_hold():
    app = opened("offers", as_csv([(n, n + 0.5, "fm"[n > 2]) for n in range(12)], ("id", "score", "sex")))
    app.session_state["visit"].change(rate=None, seats=4, at_least=(typed_minimum("2", "sex", "f"),))
    labelled(app.run().button, "Approve this policy").click().run()
    labelled(app.text_area, "Or paste those who withdraw").set_value("1 2")
    labelled(app.button, "Make the offers").click().run()
    assert "is no longer met, as nobody whom it covers is left waiting" in said(app.warning)


def test_the_score_comes_right_after_the_id_and_each_kind_of_letter_is_shown():
    app = opened("admitted", as_csv([(n, "ab"[n % 2], "x", n + 0.5) for n in range(20)], ("id", "sex", "a", "score")))
    assert app.main.dataframe[0].proto.column_order[:2] == ["id", "score"]
    Tab(app, "admitted", "Look-up and letters")
    assert "Admitted: 3 letters" in said(app.markdown)
    assert "Waiting: 17 letters" in said(app.markdown)
    assert len(app.main.text) == 2
