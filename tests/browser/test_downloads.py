"""Whatever the hurry, a file is what the page shows when it arrives."""

import re

from playwright.sync_api import expect

from tests.browser import driver
from tests.browser.test_files import file, pool
from tests.support import SAMPLE, THREE, admitted_ids, csv_rows, design


def admitted(visitor):
    return {row["id"] for row in csv_rows(visitor.download("Download admitted list"))}


def expected(**settings):
    return admitted_ids(design(SAMPLE, by=THREE, **settings))


def fill(visitor, label, value):
    """Type without Enter, so that only the click on Download sends the value."""
    visitor.page.get_by_label(label, exact=True).fill(str(value))


def test_a_box_or_the_slider_and_then_a_click_at_once_give_the_new_list(visit):
    visitor = visit()
    fill(visitor, "Rate (%)", 20)
    assert admitted(visitor) == expected(rate=0.2, max_decrease=2)
    fill(visitor, "Exact decrease", 5)
    assert admitted(visitor) == expected(rate=0.2, max_decrease=5)
    visitor.unfold("Choose by λ")
    fill(visitor, "Or type λ", 900)
    assert admitted(visitor) == expected(rate=0.2, max_decrease=None, lam=900)
    visitor.hold_thumb(0.8)
    released_at = float(visitor.page.locator("#value").inner_text())
    visitor.page.mouse.up()
    assert admitted(visitor) == expected(rate=0.2, max_decrease=released_at)

    assert len(set(visitor.saved)) == len(visitor.saved) == 4
    fingerprint = re.search(r"Fingerprint (\w+)", visitor.main.inner_text())[1]
    assert visitor.saved[-1] == f"synthetic-admitted-{fingerprint}.csv"


def test_a_link_and_then_the_reports_hiding_size_each_with_a_click_at_once(visit):
    visitor = visit()
    fill(visitor, "Exact decrease", 5)
    visitor.click("link", "Admitted")
    visitor.sees("The list admits")
    visitor.sees("For 5.00 points")
    visitor.click("tab", "Report and record")
    smallest_class = "low income · private · remote".encode()
    assert smallest_class in visitor.download("Download report")
    fill(visitor, "Hide classes smaller than", 150)
    assert smallest_class not in visitor.download("Download report")


def test_a_value_that_is_refused_gives_no_file_then_or_later(visit):
    visitor = visit()
    fill(visitor, "Rate (%)", 0)
    visitor.click("button", "Download admitted list")
    visitor.sees("The rate is 0")
    visitor.page.wait_for_timeout(1000)  # as a reader would
    visitor.type("Rate (%)", 15)
    visitor.sees("1,200 admitted")
    visitor.download("Save this policy")
    assert [name.split("-")[1] for name in visitor.saved] == ["record"]


def test_leaving_asks_first_only_with_an_upload(visit):
    visitor, questions = visit(), []
    visitor.page.on("dialog", lambda dialog: (questions.append(dialog.type), dialog.dismiss()))
    visitor.click("tab", "Seats and cut-offs")  # a browser asks only those who have touched the page
    visitor.page.reload()
    visitor.sees("Synthetic sample")
    visitor.upload(file(pool("x")))
    visitor.sees("20 rows read")
    visitor.download("Download admitted list")
    assert not questions
    with visitor.page.expect_event("dialog"):
        visitor.page.evaluate("setTimeout(() => location.reload())")
    visitor.sees("20 rows read")
    assert questions == ["beforeunload"]
    assert visitor.saved[0].startswith("admitted-")


def test_without_streamlits_sign_of_rest_a_download_says_so_and_is_fetched_by_a_click(browser, server):
    with driver.window(browser) as window:
        window.add_init_script("""
            const set = Element.prototype.setAttribute;
            Element.prototype.setAttribute = function (name, value) {
              if (name !== "data-test-script-state") set.call(this, name, value);
            };""")
        page = window.new_page()
        page.goto(server.url)
        expect(page.get_by_text("8,000 rows read")).to_be_visible()
        page.get_by_role("button", name="Download admitted list").click()
        expect(page.get_by_text("a download cannot start by itself")).to_be_visible()
        with page.expect_download() as started:
            page.get_by_role("button", name="synthetic-admitted-").click()
        assert len(csv_rows(started.value.path().read_bytes())) == 1_200
