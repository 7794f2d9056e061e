"""An office's weeks after the list is published."""

from tests.support import SAMPLE, csv_rows, run


def test_two_rounds_then_back_with_the_record_and_its_files(visit, tmp_path):
    applicants = tmp_path / "ours.csv"
    applicants.write_text("".join(SAMPLE.read_text().splitlines(keepends=True)[:3_001]))
    visitor = visit("/offers")
    visitor.upload(applicants)
    visitor.sees("It has 450 seats")
    visitor.click("button", "Approve this policy")
    visitor.click("tab", "All who hold an offer")
    admitted = [row["id"] for row in csv_rows(visitor.download("Download all who hold an offer"))]

    first = tmp_path / "first.csv"
    first.write_text("\n".join(admitted[:40]))
    visitor.upload(first, "IDs of those who withdraw")
    visitor.sees("first.csv")
    visitor.click("button", "Make the offers")
    visitor.sees("Round 1: 40 withdrew, of whom 40 held an offer. 40 applicants get a new offer.")

    visitor.type("Rate (%)", 40)
    visitor.sees("These offers still follow the approved one")
    visitor.unfold("Enter round 2")
    visitor.page.get_by_label("Or paste the IDs").fill(", ".join([*admitted[100:110], "nobody"]))
    visitor.page.get_by_label("Seats to add").fill("3")
    visitor.click("button", "Make the offers")  # at once, without Enter
    visitor.sees("3 seats were added. 13 applicants get a new offer.")
    visitor.sees("and had no effect: nobody")
    new_offers = visitor.download("Download new offers")
    record, second = tmp_path / "record.json", tmp_path / "second.csv"
    record.write_bytes(visitor.download("Download record"))
    second.write_bytes(visitor.download("Pasted IDs of round 2"))
    visitor.page.close()
    assert run("verify", record, second, applicants, first).exit_code == 0

    visitor = visit("/offers")
    visitor.upload([second, record, applicants], "Record and its files")
    visitor.sees("Still needed, exactly as it was then: the withdrawals of round 1")
    visitor.upload(first, "Record and its files")
    visitor.sees("453 applicants hold an offer")
    assert visitor.download("Download new offers") == new_offers
    assert not visitor.saved[-1].startswith("synthetic")
    visitor.click("tab", "Look-up and letters")
    visitor.type("Applicant's ID or name", csv_rows(new_offers)[0]["id"])
    visitor.sees("you are admitted from the waiting list")
    assert len(csv_rows(visitor.download("Only this round's new offers"))) == 13
    visitor.click("link", "Admitted")
    visitor.sees("you have entered 2 rounds")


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
    visitor.page.get_by_label("Title", exact=True).fill("Plan <B>")
    assert b"Plan &lt;B&gt;" in visitor.download("Download report")
