"""Whatever the hurry, a file is what the page shows when it arrives."""

import re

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
    fill(visitor, "Or type λ", 900)
    assert admitted(visitor) == expected(rate=0.2, max_decrease=None, lam=900)
    visitor.hold_thumb(0.8)
    released_at = float(visitor.page.locator("#value").inner_text())
    visitor.page.mouse.up()
    assert admitted(visitor) == expected(rate=0.2, max_decrease=released_at)

    assert len(set(visitor.saved)) == len(visitor.saved) == 4
    fingerprint = re.search(r"Fingerprint (\w+)", visitor.main.inner_text())[1]
    assert visitor.saved[-1] == f"synthetic-admitted-{fingerprint}.csv"
