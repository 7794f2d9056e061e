"""The one way back in, without a browser."""

from dataclasses import replace

import pytest

from iaa.output.design import lists
from iaa.record.list_record import Record, load
from tests.support import ROOT, design
from tests.ui.test_continuity import decrease, notices, pool, upload
from tests.ui.test_pages import labelled, opened, text
from tests.ui.test_settings import settings

FIXTURES = ROOT / "tests/fixtures"
MADE = design(pool(), by=["sex"], rate=0.3, max_decrease=0.77)
RECORD = ("record.json", Record.of(MADE).to_bytes())
APPLICANTS = ("a.csv", pool().encode())


def drop(app, *files):
    dropped = [(name, content, "text/plain") for name, content in files]
    return app.switch_page("record.py").run().file_uploader(key="record").set_value(dropped).run()


def stored(folder, *names):
    return [(name, (FIXTURES / folder / name).read_bytes()) for name in names]


def verdicts(app):
    labelled(app.button, "Verify").click().run()
    return " ".join(box.value for box in [*app.success, *app.error]).replace("\\", "")


def test_a_missing_file_is_named_and_a_version_1_record_restores_every_setting():
    files = stored("record-v1", "people.csv", "record.json", "scores.csv")
    app = drop(opened(), *files[1:])
    assert "Still needed, exactly as it was then: the joined file" in notices(app)
    assert "**Verified.**" in verdicts(drop(app, *files))
    assert "from 19.0 to 9.3 percentage points" in text(app.switch_page("design.py").run())
    assert settings(app) == replace(load(files[1][1]).settings, id="ID")


def test_work_on_the_visitors_own_file_is_replaced_only_on_request():
    app = drop(opened(pool(best=98.5)), APPLICANTS, RECORD)
    assert "**Verified.**" in verdicts(app)
    assert settings(app).rate == 0.15
    assert settings(labelled(app.button, "Open it").click().run()).rate == 0.3


def test_an_edited_file_does_not_verify_but_can_take_the_settings():
    app = drop(opened(), RECORD, ("next.csv", pool(best=98.5).encode()))
    assert "next.csv is not the file that the record was made from" in verdicts(app)
    labelled(app.button, "Use only its settings").click().run()
    assert "Its acceptable decrease of 0.77 was kept" in notices(app)
    app.switch_page("design.py").run()
    assert decrease(upload(app, pool(best=97.5), labelled(app.file_uploader, "Applicants").key)) == 0.77


def test_a_published_list_is_checked():
    published = lists.list_file(MADE, "admitted", "admitted.csv")
    app = drop(opened(), ("admitted.csv", published), RECORD, APPLICANTS)
    assert "The published list is the record's" in verdicts(app)
    drop(app, ("admitted.csv", published.replace(b"top,", b"x1,")), RECORD, APPLICANTS)
    said = verdicts(app)
    assert "On that list, but not published: ID top" in said
    assert ("**Not verified.**" in said, "**Verified.**" in said) == (True, False)


def test_a_file_that_is_neither_a_list_nor_the_applicants_misleads_nobody():
    rule = ("rule.csv", b"label,sex,seats\nwomen,f,1\n")
    app = drop(opened(), rule, RECORD)
    assert not [button for button in app.button if "Use only its settings" in button.label]
    assert "Nothing can be verified yet. Add the applicants' file." in verdicts(app)
    said = verdicts(drop(app, rule, RECORD, APPLICANTS))
    assert ("**Verified.**" in said, "published list" in said) == (True, False)
    assert "Not checked" in app.warning[0].value


@pytest.mark.parametrize(("files", "message"), [([APPLICANTS], "no record among"), ([("a.json", b"{")], "record")])
def test_a_heap_without_a_usable_record_changes_nothing(files, message):
    app = drop(opened(), *files)
    assert message in app.error[0].value
    assert app.session_state["visit"].on_sample


@pytest.mark.slow
def test_a_placement_comes_back():
    app = drop(opened(), *stored("placement-v2", "programs.csv", "record.json", "applications.csv", "applicants.csv"))
    assert "The record is open" in app.success[0].value
    assert app.switch_page("programs.py").run().tabs
    assert not app.exception
