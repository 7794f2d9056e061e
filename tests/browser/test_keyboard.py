from playwright.sync_api import expect


def test_a_popover_and_the_menu_of_pages_are_entered_by_keyboard(visit):
    visitor = visit()
    page = visitor.page
    visitor.sees("Fingerprint")
    minimums = page.get_by_role("button", name="Minimums")
    minimums.press("Enter")
    expect(page.get_by_label("Minimum 1")).to_be_visible()
    page.keyboard.press("Tab")
    expect(page.get_by_label("Minimum 1")).to_be_focused()
    page.keyboard.press("Escape")
    expect(minimums).to_be_focused()

    page.set_viewport_size({"width": 820, "height": 768})
    visitor.rests()
    page.get_by_role("button", name="5 more").press("Enter")
    expect(page.get_by_role("menuitem").first).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    visitor.sees("The list admits 1,200")


def test_a_rule_is_edited_by_keyboard(visit):
    visitor = visit("/compare")
    page = visitor.page
    visitor.sees("This rule costs")
    expect(page.get_by_test_id("glide-cell-1-0").first).to_be_attached()
    page.get_by_role("button", name="Another kind").focus()
    grid = page.get_by_test_id("data-grid-canvas").first
    for _ in range(8):  # past the table's own tools
        if not grid.evaluate("canvas => canvas.contains(document.activeElement)"):
            page.keyboard.press("Tab")
    expect(page.get_by_test_id("glide-cell-1-0").first).to_have_attribute("aria-selected", "true")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_test_id("glide-cell-2-0").first).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator("textarea.gdg-input").fill("30%")
    page.keyboard.press("Enter")
    visitor.sees("“income: low income” (360 against")


def test_a_narrow_window_shows_every_column_of_a_table(visit):
    visitor = visit()
    visitor.page.set_viewport_size({"width": 820, "height": 768})
    visitor.click("tab", "Seats and cut-offs")
    table = visitor.main.get_by_test_id("stTable")
    expect(table).to_contain_text("38.2%")
    last = table.get_by_text("Last score admitted")
    last.scroll_into_view_if_needed()
    expect(last).to_be_in_viewport(ratio=1)


def test_what_is_typed_in_a_popover_is_kept_however_it_closes(visit):
    visitor = visit("/compare")
    visitor.click("button", "Add your heading")
    visitor.page.get_by_label("Institution").fill("School <A>")
    visitor.page.keyboard.press("Escape")
    visitor.rests()
    visitor.click("button", "Add your heading")
    visitor.page.get_by_label("Date", exact=True).fill("May 2027")
    assert "School &lt;A&gt; · May 2027" in visitor.download("Download notice").decode()
