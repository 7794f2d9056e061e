"""A rule, from its table or its draft to the last seat."""

import json
from collections import Counter

from playwright.sync_api import expect

from tests.support import BY_THREE, SAMPLE, THREE, csv_rows, run

QUESTION = ("--score", "score", *BY_THREE, "--rate", 0.15)
SEATS = 2  # the column of the table, counting that of the rows' boxes


def type_cell(visitor, column, text):
    """In the first row, and leaves the cell open. The editor is a canvas, so the keys find the cell."""
    page = visitor.page
    editor = visitor.main.get_by_test_id("stDataFrame").first
    expect(editor.get_by_test_id("glide-cell-1-0")).to_be_attached()  # until then the grid ignores clicks
    editor.click(position={"x": editor.bounding_box()["width"] - 20, "y": 48})
    selected = editor.locator("td[aria-selected=true]")
    expect(selected).to_have_count(1)
    for _ in range(int(selected.get_attribute("data-testid").split("-")[2]) - column):
        page.keyboard.press("ArrowLeft")
    expect(editor.get_by_test_id(f"glide-cell-{column}-0")).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator("textarea.gdg-input").fill(text)
    visitor.rests()


def year(folder, name, rows):
    header, *lines = SAMPLE.read_text().splitlines(keepends=True)
    (path := folder / name).write_text("".join([header, *lines[rows]]))
    return path


def kept(folder, name, content):
    (path := folder / name).write_bytes(content)
    return path


def by_the_rule(applicants, rule):
    """The IDs of its list, from the command line."""
    out = applicants.with_name("expected.csv")
    assert run("design", applicants, "--score", "score", *BY_THREE, *rule, "--admitted", out).exit_code == 0
    return ids(out.read_bytes())


def ids(content):
    return {row["id"] for row in csv_rows(content)}


def come_back(visit, *files):
    visitor = visit()
    visitor.click("link", "Open a saved record")
    visitor.upload(files, "A record and its files")
    visitor.sees("The record is open")
    return visitor


def test_a_reserve_is_compared_saved_and_matched_by_a_designed_policy(visit, tmp_path):
    rule = kept(tmp_path, "rule.csv", b"label,income,seats\nreserve,low income,30%\n")
    decisions = tmp_path / "decisions.csv"
    expected = json.loads(run("compare", SAMPLE, *QUESTION, "--rule", rule, "--decisions", decisions, "--json").stdout)

    visitor = visit("/compare")
    visitor.sees("This rule costs")
    type_cell(visitor, SEATS, "30%")
    visitor.click("tab", "Pinned policies")  # at once, without Enter
    visitor.sees("Pin this policy")
    visitor.click("tab", "Today's rule")
    cost = f"This rule costs {expected['utility_decrease']:.2f} points"
    visitor.sees(cost)
    visitor.sees("Over and above")
    visitor.sees("“income: low income” (360 against")
    assert visitor.download("Download its decisions") == decisions.read_bytes()

    visitor.click("button", "Switch to that policy")
    seats = Counter(tuple(row[name] for name in THREE) for row in csv_rows(visitor.download("Download admitted list")))
    assert seats == {tuple(one["attributes"].values()): one["admitted"] for one in expected["same_decrease"]["classes"]}

    visitor = come_back(visit, kept(tmp_path, "record.json", visitor.download("Save this policy")))
    visitor.click("link", "Compare")
    visitor.sees(cost)
    type_cell(visitor, SEATS, "40%")
    assert "40%" in visitor.download("Download notice").decode()  # at once
    visitor.click("button", "Pin it")
    visitor.sees("Pinned. It is now", visitor.page.get_by_test_id("stToast"))


def test_a_typed_reserve_decides_the_list_the_letters_and_a_later_round(visit, tmp_path):
    applicants = year(tmp_path, "ours.csv", slice(1_000))
    rule = kept(tmp_path, "rule.csv", b"label,income,seats\nreserve,low income,at least 40.5%\n")
    seats = ("--rule", rule, "--seats", 150)
    expected = by_the_rule(applicants, seats)

    visitor = visit()
    visitor.upload(applicants)
    visitor.sees("1,000 rows read")
    visitor.click("link", "Compare")
    visitor.sees("This rule costs")
    type_cell(visitor, SEATS, "at least 40,5%")
    visitor.click("button", "Use this rule")  # at once, without Enter
    visitor.sees("decides every seat: at least 40.5% of the seats for income: low income")
    admitted = visitor.download("Download admitted list")
    assert ids(admitted) == expected
    assert Counter(row["given_by"] for row in csv_rows(admitted)) == {"reserve": 61, "score": 89}

    visitor.click("link", "Compare")
    visitor.sees("The rule in force")
    type_cell(visitor, SEATS, "most")
    visitor.click("link", "Admitted")
    visitor.click("tab", "Look-up and letters")
    letters = csv_rows(visitor.download("Download all letters"))
    assert {row["id"] for row in letters if "you are admitted" in row["letter"].lower()} == expected
    visitor.click("link", "Compare")
    visitor.sees("Row 1 of the rule: “most” in “seats” is not a number")
    visitor.click("link", "Design")
    record = kept(tmp_path, "record.json", visitor.download("Save this policy"))

    visitor = come_back(visit, applicants, record)
    visitor.click("link", "Go to Offers")
    gone = sorted(expected)[:20]
    withdrawn = kept(tmp_path, "withdrawn.csv", "\n".join(["id", *gone]).encode())
    visitor.upload(withdrawn, "IDs of those who withdraw")
    visitor.sees("withdrawn.csv")
    visitor.click("button", "Make the offers")
    visitor.sees("20 applicants get a new offer")
    remaining = [line for line in applicants.read_bytes().splitlines(True) if line.split(b",")[0].decode() not in gone]
    after = by_the_rule(kept(tmp_path, "remaining.csv", b"".join(remaining)), seats)
    assert ids(visitor.download("Download new offers")) == after - expected
    visitor.click("tab", "Record")
    record.write_bytes(visitor.download("Download record"))

    visitor = come_back(visit, withdrawn, record, applicants)
    visitor.click("button", "Verify")
    visitor.sees("Verified.")
    visitor.sees("at least 40.5% of the seats")


def test_a_draft_on_one_year_is_the_policy_of_the_next(visit, tmp_path):
    first, second = year(tmp_path, "first.csv", slice(2_000)), year(tmp_path, "second.csv", slice(2_000, 4_000))
    rule = tmp_path / "rule.csv"
    printed = run("draft", first, *QUESTION, "--max-decrease", 2, "--test-on", second, "--out", rule).stdout
    lines = printed.replace(str(second), second.name).splitlines()

    visitor = visit()
    visitor.upload(first)
    visitor.sees("2,000 rows read")
    visitor.type("Exact decrease", 2)
    visitor.click("link", "Announce")
    visitor.sees(lines[0])
    assert visitor.download("Download the rule") == rule.read_bytes()
    visitor.pick("Language", "Español")
    assert 'lang="es"' in visitor.download("Download notice").decode()
    visitor.click("tab", "Will it hold?")
    visitor.sees(next(line for line in lines if line.startswith("By chance alone")))
    visitor.upload(second, "Other years")
    visitor.sees(next(line for line in lines if line.startswith("On second.csv")))

    visitor.click("button", "Use this rule")
    visitor.sees("A rule is in force")
    assert visitor.sidebar.inner_text().count(".csv") == 1
    visitor.upload(second)
    visitor.sees("second.csv", visitor.sidebar)
    published = kept(tmp_path, "published.csv", visitor.download("Download admitted list"))
    assert ids(published.read_bytes()) == by_the_rule(second, ("--rule", rule, "--rate", 0.15))
    record = kept(tmp_path, "record.json", visitor.download("Save this policy"))

    visitor = come_back(visit, record, second, published)
    visitor.click("button", "Verify")
    visitor.sees("Verified.")
    visitor.sees("The published list is the record's")
