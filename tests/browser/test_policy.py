"""After the choice: the record, the report, pinned policies and programs."""

from playwright.sync_api import expect


def test_the_report_draws_its_plots_with_no_network(visit, tmp_path):
    visitor = visit("/admitted")
    visitor.click("tab", "Report and record")
    (report := tmp_path / "report.html").write_bytes(visitor.download("Download report"))
    visitor.context.set_offline(True)
    page = visitor.context.new_page()
    page.goto(report.as_uri())
    expect(page.locator("#plot-0 .scatterlayer .point")).to_have_count(24)
    expect(page.locator("#plot-1 .js-line")).to_have_count(1)
    expect(page.locator("#plot-2 .scatterlayer .js-line")).to_have_count(12)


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
