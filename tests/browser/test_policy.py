"""After the choice: the record, the report, pinned policies and programs."""

import json

from playwright.sync_api import expect

from tests.support import SAMPLE, csv_rows, run


def test_a_record_saved_in_the_browser_verifies_on_the_command_line_and_on_the_page(visit, tmp_path):
    visitor = visit()
    visitor.type("Exact decrease", 3)
    visitor.click("link", "Admitted")
    visitor.click("tab", "Report and record")
    (record := tmp_path / "record.json").write_bytes(visitor.download("Download record"))
    assert json.loads(record.read_bytes())["settings"]["max_decrease"] == 3
    assert run("verify", record, SAMPLE).exit_code == 0
    visitor.upload(record, "Record to verify")
    visitor.sees("Verified.")

    first = csv_rows(SAMPLE.read_bytes())[0]
    (edited := tmp_path / "edited.csv").write_text(SAMPLE.read_text().replace(first["score"], "849", 1))
    assert run("verify", record, edited).exit_code == 1
    visitor.upload(edited)
    visitor.sees("Not verified.")


def test_the_report_draws_its_plots_with_no_network(visit, tmp_path):
    visitor = visit("/admitted")
    visitor.click("tab", "Report and record")
    (report := tmp_path / "report.html").write_bytes(visitor.download("Download report"))
    visitor.context.set_offline(True)
    page = visitor.context.new_page()
    page.goto(report.as_uri())
    expect(page.locator("#plot-0 .js-line")).to_have_count(1)
    expect(page.locator("#plot-1 .scatterlayer .js-line")).to_have_count(12)


def test_one_click_goes_back_to_a_pinned_policy(visit):
    visitor = visit()
    visitor.type("Exact decrease", 3)
    pinned = visitor.download("Download admitted list")
    visitor.click("link", "Compare")
    visitor.click("tab", "Pinned policies")
    visitor.type("Name for the current policy", "Board's draft")
    visitor.type("Rate (%)", 40)
    visitor.pick("Protected attributes", "sex")
    visitor.sees("24 classes", visitor.sidebar)
    visitor.click("button", "Go back to Board's draft")
    visitor.sees("12 classes", visitor.sidebar)
    visitor.click("link", "Design")
    visitor.sees("1,200 admitted")
    assert visitor.download("Download admitted list") == pinned
