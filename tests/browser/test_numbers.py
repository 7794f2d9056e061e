"""Numbers as people type them."""

from playwright.sync_api import expect

from iaa.record.list_record import load


def press_keys(visitor, label, keys):
    """Key by key, as it is a browser's number box that swallows a comma."""
    box = visitor.page.get_by_label(label, exact=True)
    box.clear()
    box.press_sequentially(keys)
    box.press("Enter")
    visitor.rests()


def test_a_decimal_comma_is_read_and_a_doubtful_one_is_refused_beside_its_box(visit):
    visitor = visit()
    press_keys(visitor, "Rate (%)", "7,5")
    press_keys(visitor, "Exact decrease", "1,5")
    visitor.sees("600 admitted")

    press_keys(visitor, "Exact decrease", "1,500")
    visitor.sees("“1,500” reads both ways. Write 1500 or 1.500.")
    expect(visitor.page.get_by_label("Exact decrease")).to_have_value("1,500")
    press_keys(visitor, "Exact decrease", "1,5")
    saved = load(visitor.download("Save this policy")).settings
    assert (saved.rate, saved.max_decrease) == (0.075, 1.5)
