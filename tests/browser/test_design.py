from collections import Counter
from statistics import mean

import pytest
from playwright.sync_api import expect

from iaa.record.list_record import load
from tests.browser.test_files import file, pool
from tests.support import CHILE_SEATS, SAMPLE, THREE, admitted_ids, csv_rows, design

PEOPLE_SEATS = [1914, 867, 281, 363, 51, 67, 941, 1342, 296, 297, 817, 1486]


def seats(rows):
    counts = Counter(
        tuple(row[name] for name in THREE) for row in rows if row.get("decision", "admitted") == "admitted"
    )
    return {label: count for label, count in counts.items() if all(label)}


def ids(rows):
    return {row["id"] for row in rows if row.get("decision", "admitted") == "admitted"}


def test_the_first_screen_shows_the_slider_the_answer_and_both_plots(visit):
    visitor = visit()
    visitor.sees("the average gap from the target rate falls")
    for part in ("#thumb", ".st-key-answer", ".st-key-plot-frontier .main-svg", ".st-key-plot-classes .main-svg"):
        expect(visitor.page.locator(part).first).to_be_in_viewport(ratio=0.9)


def test_on_a_tablet_the_class_plot_has_room(visit):
    page = visit().page
    page.set_viewport_size({"width": 820, "height": 1180})
    page.wait_for_function("document.querySelector('.st-key-plot-classes .nsewdrag')?.getBBox().width > 380")
    assert page.evaluate("[...document.querySelectorAll('.stMain')].every((e) => e.scrollWidth <= e.clientWidth)")


def test_one_click_passes_nobody_over(chile):
    chile.type("Exact decrease", 2)
    chile.sees("633 applicants are passed over")
    expect(chile.page.locator(".st-key-passed-over")).to_be_in_viewport(ratio=1)
    chile.click("button", "Fairness")  # its closed controls must not send their old values back
    chile.page.keyboard.press("Escape")
    chile.click("button", "Pass nobody over")
    chile.sees("Nobody is passed over")
    by_class = seats(csv_rows(chile.download("Download admitted list")))
    assert [by_class[label] for label in sorted(by_class)] == PEOPLE_SEATS


def test_a_population_is_typed_into_the_table_of_classes(visit):
    visitor = visit()
    page = visitor.page
    visitor.upload(file(pool("x", 200)))
    visitor.sees("200 rows read")
    visitor.click("button", "Fairness")
    page.get_by_text("Count rates against a population").click()
    page.keyboard.press("Escape")
    assert csv_rows(visitor.download("Download an empty file")) == [
        {"group": "a", "population": ""},
        {"group": "b", "population": ""},
    ]
    grid = page.locator("[class*=st-key-counts-]").get_by_test_id("stDataFrame")
    editor = page.locator(".gdg-input")
    for row, count in [(0, "700"), (1, "1,5"), (1, "100"), (0, "900")]:
        visitor.click_cell(grid, grid.bounding_box()["width"] - 60, 50 + 30 * row, until=editor)
        editor.fill(count)
        editor.press("Enter")
        expect(editor).to_be_hidden()
        if count == "1,5":
            visitor.sees("“1,5” is not a whole number")
    saved = load(visitor.download("Save this policy")).settings.population
    assert [count.population for count in saved.counts] == [900, 100]
    visitor.sees("Rates are out of a population of 1,000")
    visitor.sees("The target is 3% of the population")


def test_downloads_follow_the_decrease_on_real_data(chile, real):
    chile.type("Rate (%)", 30)
    chile.sees("17,492 admitted")
    chile.type("Rate (%)", 15)
    for decrease, gap in ((5, "3.4"), (2, "5.4")):
        chile.type("Exact decrease", decrease)
        chile.sees(f"from 11.9 to {gap} percentage points")
        admitted, decisions = chile.download("Download admitted list"), chile.download("Download all decisions")
        expected = design(real / "chile-2006/admitted.csv", by=THREE, rate=0.15, max_decrease=decrease)
        assert ids(csv_rows(admitted)) == ids(csv_rows(decisions)) == admitted_ids(expected)
        assert len(decisions) > 2**20
    assert seats(csv_rows(admitted)) == seats(csv_rows(decisions)) == CHILE_SEATS


def test_the_readout_follows_the_held_thumb_and_then_agrees_with_the_list(visit):
    visitor = visit()
    page, readouts = visitor.page, []
    answer = page.locator(".st-key-answer").inner_text()
    for share in (0.5, 0.7):
        visitor.hold_thumb(share)
        expect(page.locator("#preview")).to_be_visible()
        readouts.append([page.locator(part).inner_text() for part in ("#value", "#decrease", "#gap", "#lam")])
    assert all(first != second for first, second in zip(*readouts, strict=True))
    assert page.locator(".st-key-answer").inner_text() == answer
    preview = page.locator("#preview").bounding_box()
    assert preview["x"] + preview["width"] <= page.viewport_size["width"]
    bars = page.locator("#preview .row").evaluate_all("rows => rows.map(row => row.textContent.trim())")

    page.mouse.up()
    value, decrease, gap, lam = readouts[-1]
    visitor.sees(f"For {decrease}")
    expect(page.locator("#preview")).to_be_hidden()
    expect(page.get_by_label("Exact decrease")).to_have_value(value)
    visitor.sees(f"to {gap.split()[0]} percentage points")
    visitor.sees(f"chosen λ = {lam}")
    at_rest = page.locator(".st-key-class-bars .row")
    assert at_rest.evaluate_all("rows => rows.map(row => row.textContent.trim())") == bars
    admitted = csv_rows(visitor.download("Download admitted list"))
    best = sorted(float(row["score"]) for row in csv_rows(SAMPLE.read_bytes()))[-len(admitted) :]
    assert mean(best) - mean(float(row["score"]) for row in admitted) == pytest.approx(
        float(decrease.split()[0]), abs=0.005
    )
    for label, count in seats(admitted).items():
        assert any(bar.startswith(" · ".join(label)) and f"· {count} of" in bar for bar in bars)


def test_the_slider_works_by_keyboard_and_follows_the_boxes(visit):
    visitor = visit()
    thumb = visitor.page.get_by_role("slider", name="Acceptable decrease in mean score")
    thumb.press("End")
    visitor.sees("For 14.70 points")
    visitor.unfold("Choose by λ")
    visitor.type("Or type λ", 0)
    visitor.sees("This is the score-only list")
    expect(thumb).to_have_value("0")
    visitor.type("Exact decrease", 3.21)
    expect(thumb).to_have_attribute("aria-valuetext", "3.21 points")


def test_grouping_raw_codes_on_the_page_gives_the_ready_made_classes(chile):
    chile.sidebar.get_by_role("button", name="Clear all").first.click()
    chile.sees("No protected attribute is chosen")
    chile.pick("Protected attributes", "income_bracket", "school", "region_code")
    chile.unfold("Group or cut attributes")
    shapes = {"income_bracket": ({"low": "1", "medium": "2"}, "high"), "region_code": ({"capital": "13"}, "other")}
    for column, (groups, others) in shapes.items():
        box = chile.sidebar.locator("[class*=st-key-shape-]", has_text=column)
        chile.pick("How to use it", "Group values", place=box)
        for number, (name, value) in enumerate(groups.items(), start=1):
            chile.type(f"Name of group {number}", name, box)
            chile.pick(f"Values in group {number}", value, place=box)
        chile.type("Name for all other values", others, box)
        chile.pick("Codes that mean not stated", "0", place=box)
    chile.sees("12 classes (smallest: 256)", chile.sidebar)
    chile.type("Exact decrease", 2)
    chile.sees("from 11.9 to 5.4 percentage points")
    assert seats(csv_rows(chile.download("Download admitted list"))) == CHILE_SEATS
