"""An office's weeks after the list is published."""

from tests.support import SAMPLE, csv_rows, run
from tests.ui.office import replies_sheet


def test_two_rounds_then_back_with_the_record_and_its_files(visit, tmp_path):
    applicants = tmp_path / "ours.csv"
    applicants.write_text("".join(SAMPLE.read_text().splitlines(keepends=True)[:3_001]))
    visitor = visit("/offers")
    visitor.upload(applicants)
    visitor.sees("has 450 seats")
    visitor.click("button", "Approve this policy")
    visitor.click("link", "Admitted")
    admitted = [row["id"] for row in csv_rows(visitor.download("Admitted list"))]
    visitor.click("link", "Design")
    visitor.type("Rate (%)", 40)
    visitor.click("link", "Admitted")
    visitor.sees("Design shows another policy. This page follows the approved policy: 450 seats")
    visitor.click("link", "Offers")

    first = tmp_path / "first.csv"
    first.write_text("\n".join(admitted[:40]))
    visitor.upload(first, "IDs of those who withdraw")
    visitor.sees("first.csv")
    visitor.click("button", "Make the offers")
    visitor.sees("Round 1: 40 withdrew, of whom 40 held an offer. 40 applicants get a new offer.")

    visitor.unfold("Enter round 2")
    visitor.page.get_by_label("Or paste those who withdraw").fill(", ".join([*admitted[100:110], "nobody"]))
    visitor.page.get_by_label("Seats to add").fill("3")
    visitor.click("button", "Make the offers")  # at once, without Enter
    visitor.sees("No offer was made. Correct the unknown IDs")
    visitor.page.get_by_text("Go on without the unknown IDs", exact=True).click()
    visitor.click("button", "Make the offers")
    visitor.sees("3 seats were added. 13 applicants get a new offer.")
    visitor.sees("and had no effect: nobody")
    new_offers = visitor.download("Download new offers")
    visitor.click("tab", "Record")
    record = tmp_path / "record.zip"
    record.write_bytes(visitor.download("Download record"))
    visitor.page.close()
    assert run("verify", record, applicants, first).exit_code == 0

    visitor = visit("/record")
    visitor.upload([record, applicants, first], "A record and its files")
    visitor.sees("The record is open")
    visitor.click("link", "Go to Offers")
    visitor.sees("453 applicants hold an offer")
    assert visitor.download("Download new offers") == new_offers
    assert not visitor.saved[-1].startswith("synthetic")
    visitor.click("link", "Letters, the whole list")
    visitor.click("tab", "Look-up and letters")
    visitor.sees("Later offer: 53 letters")
    assert len(csv_rows(visitor.download("New offers only"))) == 13


def test_a_sheet_of_replies_is_asked_about_before_any_offer_is_made(visit, tmp_path):
    visitor = visit("/admitted")
    admitted = [row["id"] for row in csv_rows(visitor.download("Admitted list"))]
    replies = tmp_path / "replies.xlsx"
    replies.write_bytes(replies_sheet(admitted[:12]))
    visitor.click("link", "Offers")
    visitor.click("button", "Approve this policy")
    visitor.upload(replies, "IDs of those who withdraw")
    visitor.sees("“reply” looks like a status (accepts: 8, declines: 4)")
    visitor.click("button", "Make the offers")
    visitor.sees("No offer was made. Say whether the hidden rows count. Pick the values of “reply”")

    visitor.pick("that mean withdrawn", "declines")
    visitor.page.get_by_text("Leave them out").click()
    visitor.sees("3 applicants are listed as withdrawing")
    visitor.click("button", "Make the offers")
    visitor.sees("Round 1: 3 withdrew, of whom 3 held an offer.")


def test_letters_and_the_report_follow_what_was_just_typed_or_uploaded(visit, tmp_path):
    visitor = visit("/admitted")
    visitor.click("tab", "Look-up and letters")
    visitor.pick("Language", "Español")
    visitor.unfold("Change the wording")
    wording = tmp_path / "ours.txt"
    wording.write_bytes(visitor.download("Download the wording").replace(b"Atentamente", b"Un saludo, {id}"))
    visitor.upload(wording, "Your wording")
    visitor.sees("Un saludo, S")
    visitor.page.get_by_label("Hide classes smaller than", exact=True).fill("9000")
    letters = csv_rows(visitor.download("Download all letters"))
    assert all(f"Un saludo, {row['id']}" in row["letter"] for row in letters)
    assert not any("Hay plazas para" in row["letter"] for row in letters)

    visitor.click("tab", "Report and record")
    visitor.unfold("Add a title")
    visitor.page.get_by_label("Title", exact=True).fill("Plan <B>")
    assert b"Plan &lt;B&gt;" in visitor.download("Download report")
