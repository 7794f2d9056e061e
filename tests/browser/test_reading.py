"""Questions about a file, answered on the page."""

from tests.browser.test_files import admitted, file
from tests.support import as_csv

PUPILS = [(name, 50 + 2 * n, "ab"[n % 2]) for n, name in enumerate("abcdefghijklmnopqrst")]


def test_a_doubtful_row_is_skipped_with_a_click_and_only_in_its_own_file(visit):
    visitor = visit()
    visitor.upload(file(as_csv([("Täydet pisteet", 100, ""), *PUPILS]), "export.dat"))
    visitor.sees("Is row 2 an applicant?")
    visitor.click("button", "Skip row 2")
    visitor.sees("20 rows read")
    assert admitted(visitor) == ["t", "s", "r"]

    visitor.unfold("How the file is read")
    visitor.type("Rows to skip", "2, 22")
    visitor.sees("19 rows read")
    assert admitted(visitor) == ["s", "r", "q"]

    visitor.upload(file(as_csv(PUPILS[::-1]), "export.dat"))
    visitor.sees("those of the previous file")
    assert admitted(visitor) == ["t", "s", "r"]
