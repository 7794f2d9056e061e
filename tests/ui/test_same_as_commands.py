"""What an office downloads after a round is, byte for byte, what the commands write."""

from pathlib import Path

import pytest

from tests.support import as_csv, csv_rows, run
from tests.ui.office import Tab, replies_sheet
from tests.ui.test_pages import labelled, opened, text
from tests.ui.test_record import drop

PEOPLE = [(f"p{n}", n // 2 + 0.5, "fm"[n % 5 > 0], "no" if n % 7 == 0 else "yes") for n in range(60)]
APPLICANTS = as_csv(PEOPLE, ("id", "score", "sex", "enrolled"))
REPLIED = ["--withdrawn", "replies.xlsx", "--withdrawn-if", "reply=declines", "--skip-hidden"]

pytestmark = pytest.mark.slow


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text(APPLICANTS, newline="")
    (tmp_path / "replies.xlsx").write_bytes(replies_sheet([f"p{n}" for n in range(59, 47, -1)]))
    return tmp_path


def written(*arguments, outputs):
    """The file of each output flag."""
    names = {flag: f"{flag}.{'json' if flag == 'record' else 'csv'}" for flag in outputs}
    result = run(*arguments, *(part for flag, name in names.items() for part in (f"--{flag}", f"out-{name}")))
    assert result.exit_code == 0, result.output
    return {flag: Path(f"out-{name}").read_bytes() for flag, name in names.items()}


@pytest.mark.parametrize("policy", [["--rule", "rule.csv"], ["--max-decrease", 3, "--at-least", "40%", "sex=f"]])
def test_a_list(folder, policy):
    (folder / "rule.csv").write_text("label,sex,seats\nwomen,f,40%\n")
    run("design", "a.csv", "--score", "score", "--by", "sex", "--seats", 15, *policy, "--record", "first.json")
    outputs = ["admitted", "public", "letters", "new-letters", "record"]
    expected = written("offers", "first.json", "a.csv", *REPLIED, outputs=outputs)

    app = drop(opened(), *((name, (folder / name).read_bytes()) for name in ("first.json", "a.csv")))
    assert "Round 1: 3 withdrew" in text(Tab(app, "offers", "").enter_replies(folder / "replies.xlsx"))
    Tab(app, "design", "Totals").set("text_input", "Seats", "30")  # no setting reaches the approved policy
    listed = Tab(app, "admitted", "The list")
    assert listed.download("Admitted list") == expected["admitted"]
    assert Tab(app, "admitted", "For the public").download("public list") == expected["public"]
    assert Tab(app, "admitted", "Report and record").download("Download record") == expected["record"]
    letters = Tab(app, "admitted", "Look-up and letters")
    assert letters.download("all letters") == expected["letters"]
    assert letters.download("New offers only") == expected["new-letters"]

    letters.set("toggle", "Show the policy on Design", True)
    assert "not the approved policy" in app.warning[0].value
    assert "admits 30 of 60" in text(app)


def test_a_placement_by_a_rule_with_eligibility_and_programs_named_by_two_columns(folder):
    wishes = [("law", "day", "law", "night"), ("law", "night", "art", "day"), ("law", "day", "art", "day")]
    header = ("id", "course 1", "shift 1", "course 2", "shift 2")
    contents = {
        "applications": as_csv([(f"p{n}", *wishes[n % 3]) for n in range(60)], header),
        "programs": "course,shift,open,kept\nlaw,day,5,2\nlaw,night,4,1\nart,day,40,1\n",
        "program-rule": "label,sex,seats\nopen,,open\nkept,f,kept\n",
    }
    app = opened(APPLICANTS).switch_page("programs.py").run()
    for slot, content in contents.items():
        (folder / f"{slot}.csv").write_text(content, newline="")
        app.file_uploader(key=f"upload-{slot}").set_value((f"{slot}.csv", content.encode(), "text/csv")).run()
    labelled(app.multiselect, "Protected attributes").set_value(["sex"]).run()
    labelled(app.multiselect, "Who is eligible").set_value(["enrolled"]).run()
    labelled(app.multiselect, "Eligible values").set_value(["yes"]).run()
    labelled(app.text_input, "Minimum score").set_value("9,5").run()
    labelled(app.toggle, "Admit everyone tied").set_value(True).run()
    assert "and the design" in text(Tab(app, "programs", "Beside a design").set("toggle", "by design too", True))
    first_public = Tab(app, "programs", "Publish").download("Public list")
    eligible = {name for name, score, _, enrolled in PEOPLE if score >= 9.5 and enrolled == "yes"}
    assert {"p19", "p20"} <= {row["id"] for row in csv_rows(first_public)} <= eligible
    Tab(app, "programs", "Later rounds").enter_replies(folder / "replies.xlsx")

    files = ["--applications", "applications.csv", "--programs", "programs.csv", "--rule", "program-rule.csv"]
    settings = ["--by", "sex", "--only", "enrolled=yes", "--minimum-score", 9.5, "--admit-all-tied"]
    first = written(
        "programs", "--applicants", "a.csv", *files, *settings, "--record", "first.json", outputs=["public"]
    )
    assert first_public == first["public"]
    labels = {
        "changes": "Who gains",
        "placements": "Everyone's",
        "admitted": "admitted lists",
        "cutoffs": "Seats and",
        "public": "Public list",
    }
    inputs = ["first.json", "a.csv", "applications.csv", "programs.csv"]
    expected = written("offers", *inputs, *REPLIED, outputs=[*labels, "letters"])
    publish = Tab(app, "programs", "Publish")
    for flag, label in labels.items():
        assert publish.download(label) == expected[flag]
    assert {row["given_by"] for row in csv_rows(expected["admitted"])} == {"open", "kept"}
    assert Tab(app, "programs", "Look-up and letters").download("all letters") == expected["letters"]
