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
