"""Minimums, from the control to the list, and back in through their record."""

from collections import Counter

from playwright.sync_api import expect

from tests.browser.test_files import file
from tests.support import SAMPLE, csv_rows


def require(visitor, number, amount, group):
    visitor.type(f"Minimum {number}", amount)
    visitor.page.get_by_role("combobox", name=f"Group {number}").click()
    visitor.page.get_by_role("option", name=group, exact=True).click()
    visitor.page.get_by_text("Seats that a group must get").click()  # to close the list
    visitor.rests()


def test_minimums_bind_the_list_and_come_back_with_its_record(visit):
    applicants = file("".join(SAMPLE.read_text().splitlines(keepends=True)[:2_001]))
    visitor = visit()
    visitor.upload(applicants)
    visitor.sees("2,000 rows read")
    visitor.click("button", "Minimums")
    require(visitor, 1, "35%", "income: low income")
    require(visitor, 2, "301", "region: remote")
    visitor.sees("cannot be met, as the list has only 300 seats", visitor.page.get_by_test_id("stPopoverBody"))
    visitor.type("Minimum 2", "130")
    visitor.page.keyboard.press("Escape")
    visitor.sees("The list meets the minimums. That alone costs")

    for share in (0.5, 0.001):
        visitor.hold_thumb(share)
        expect(visitor.page.locator("#preview")).to_be_visible()
    visitor.page.mouse.up()
    visitor.sees("for income “low income” binds")
    for part in ("#thumb", ".st-key-answer", ".st-key-plot-frontier .main-svg", ".st-key-plot-classes .main-svg"):
        expect(visitor.page.locator(part).first).to_be_in_viewport(ratio=0.3)
    admitted = visitor.download("Download admitted list")
    seats = Counter(row[column] for row in csv_rows(admitted) for column in ("income", "region"))
    assert seats["low income"] == 105
    assert seats["remote"] >= 130
    record = file(visitor.download("Save this policy").decode(), "record.json")

    later = visit()
    later.click("link", "Open a saved record")
    later.upload(record, "A record and its files")
    later.sees("Still needed")
    later.upload([file(admitted.decode(), "published.csv"), applicants], "A record and its files")
    later.sees("The record is open")
    later.click("button", "Verify")
    later.sees("The published list is the record's")
    later.sees("35%")
    later.click("link", "Go to Design")
    later.sees("Minimums: 2")
    assert later.download("Download admitted list") == admitted
