"""The Admitted and Offers pages, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from iaa.output.design import lists, public_list
from iaa.record.approved import Approved
from iaa.record.record import Record
from tests.support import ROOT, SAMPLE, THREE, as_csv, csv_rows, design, source

OFFERS_TABS = ["New offers", "Classes", "All who hold an offer", "Waiting list", "Look-up and letters"]


def opened(page, content=None):
    app = AppTest.from_file(str(ROOT / "pages/navigation.py"), default_timeout=60).run()
    if content:
        app.file_uploader(key="upload-applicants").set_value(("a.csv", content.encode(), "text/csv")).run()
    return app.switch_page(f"{page}.py").run()


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def said(parts):
    return " ".join(part.value for part in parts).replace("\\", "")


def verifying(*contents):
    app = opened("admitted")
    app.session_state["admitted-tab"] = "Report and record"
    app.run()
    files = [(f"file{n}", content, "text/plain") for n, content in enumerate(contents)]
    labelled(app.file_uploader, "Record to verify").set_value(files)
    app.session_state["admitted-tab"] = "Report and record"
    return app.run()


def test_a_verified_record_of_another_list_is_not_mistaken_for_the_pages():
    app = verifying(Record.of(design(SAMPLE, by=THREE, rate=0.3)).to_bytes())
    assert "Verified" in said(app.success)
    assert "is another one" in said(app.warning)


def test_a_record_with_rounds_verifies_with_files_that_the_sidebar_never_saw():
    content = as_csv([(n, n, "ab"[n % 2]) for n in range(9)])
    record = Approved.of(design(content)).with_round(source("id\n8\n")).record
    assert "gives the same offers" in said(verifying(b"id\n8\n", record.to_bytes(), content.encode()).success)


def test_coming_back_names_a_file_that_the_record_does_not_know():
    content = as_csv([(n, n, "ab"[n % 2]) for n in range(9)])
    files = {"r.json": Record.of(design(content)).to_bytes(), "a.csv": content.encode(), "next.csv": b"id\n8\n"}
    app = opened("offers")
    uploads = [(name, data, "text/plain") for name, data in files.items()]
    labelled(app.file_uploader, "Record and its files").set_value(uploads).run()
    assert "5 applicants hold an offer" in said(app.markdown)
    assert "not used: next.csv" in said(app.info)
    assert "different policy" not in said(app.info)


def test_a_workbook_that_is_too_large_is_refused_before_the_click(monkeypatch):
    monkeypatch.setattr(lists, "WORKBOOK_CELLS", 1_000)
    app = opened("admitted")
    assert "Take the lists as CSV" in said(app.caption)
    assert not [button for button in app.button if "workbook" in button.label]


def test_what_is_published_hides_small_classes_and_warns_of_added_attributes():
    rows = [(n, n, "ab"[n % 2]) for n in range(60)] + [(60 + n, 27.5 + n, "cd"[n % 2]) for n in range(12)]
    result = design(as_csv(rows))
    for size, classes in ((10, "ab"), (0, "abcd")):
        published = csv_rows(public_list.wordings_file(result, "wordings.csv", size))
        assert sorted(row["Class"] for row in published) == [f"group {name}" for name in classes]
    assert public_list.public_list(result, ["group"]).column_names == ["id", "group", "decision"]
    assert "able to read their “group”" in public_list.cautions(result, ["group"])[0]


@pytest.mark.parametrize(("groups", "pasted"), [("ab", "1 nobody"), ("ab", "0 1 2 3 4 5"), ("abc", "5")])
def test_every_tab_copes_with_a_round_and_the_round_can_be_undone(groups, pasted):
    rows = [(n, n + 0.5, groups[n % len(groups)]) for n in range(6)]
    app = opened("offers", as_csv(rows, ("id", "score", "sex")))
    labelled(app.button, "Approve this policy").click().run()
    assert "The round is empty" in said(labelled(app.button, "Make the offers").click().run().error)
    labelled(app.text_area, "Or paste the IDs").set_value(pasted)
    labelled(app.button, "Make the offers").click().run()
    for title in OFFERS_TABS:
        app.session_state["offers-tab-5"] = title
        assert not app.run().exception
        assert "Round 1:" in said(app.markdown)
    labelled(app.button, "Remove round 1").click().run()
    assert "On the approved list" in said(app.markdown)
