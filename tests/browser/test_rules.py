"""Today's rule on the Compare page."""

import json
from collections import Counter

from playwright.sync_api import expect

from tests.support import BY_THREE, SAMPLE, THREE, csv_rows, run

QUESTION = ("--score", "score", *BY_THREE, "--rate", 0.15)


def type_seats(visitor, text):
    """Leaves the cell open. The editor is a canvas, with the first row's seats in the last column but one."""
    page = visitor.page
    box = visitor.main.get_by_test_id("stDataFrame").first.bounding_box()
    page.mouse.click(box["x"] + 0.75 * box["width"], box["y"] + 48)
    cell = page.get_by_test_id("glide-cell-5-0").first
    expect(cell).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator("textarea.gdg-input").fill(text)
    visitor.rests()


def test_a_reserve_is_entered_and_the_frontiers_answer_adopted(visit, tmp_path):
    (rule := tmp_path / "rule.csv").write_text("label,income,seats\nreserve,low income,30%\n")
    decisions = tmp_path / "decisions.csv"
    expected = json.loads(run("compare", SAMPLE, *QUESTION, "--rule", rule, "--decisions", decisions, "--json").stdout)

    visitor = visit("/compare")
    visitor.sees("This rule costs")
    type_seats(visitor, "30%")
    visitor.click("tab", "Pinned policies")  # at once, without Enter
    visitor.sees("Pin this policy")
    visitor.click("tab", "Today's rule")
    cost = f"This rule costs {expected['utility_decrease']:.2f} points"
    visitor.sees(cost)
    visitor.sees("Over and above")
    visitor.sees("“income: low income” (360 against")
    assert visitor.download("Download its decisions") == decisions.read_bytes()

    visitor.click("button", "Adopt")
    seats = Counter(tuple(row[name] for name in THREE) for row in csv_rows(visitor.download("Download admitted list")))
    assert seats == {tuple(one["attributes"].values()): one["admitted"] for one in expected["same_decrease"]["classes"]}
    visitor.click("link", "Compare")
    visitor.sees(cost)

    type_seats(visitor, "40%")
    visitor.click("button", "Pin it")
    visitor.sees("Pinned. It is now", visitor.page.get_by_test_id("stToast"))
    assert "40%" in visitor.download("Download its table").decode()


def test_an_announced_policy_loads_on_another_years_file(visit, tmp_path):
    visitor = visit("/compare")
    visitor.click("tab", "Announce in advance")
    (rule := tmp_path / "rule.csv").write_bytes(visitor.download("Download the rule"))
    (next_year := tmp_path / "next.csv").write_text("".join(SAMPLE.read_text().splitlines(keepends=True)[:5_001]))
    visitor.click("tab", "Today's rule")
    visitor.page.get_by_text("A rule in a file").click()
    visitor.upload(rule, "Rule")
    visitor.sees("For the same decrease")
    visitor.upload(next_year)
    printed = run("compare", next_year, *QUESTION, "--rule", rule).stdout
    visitor.sees(printed.splitlines()[0])
