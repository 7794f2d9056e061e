from playwright.sync_api import expect

from tests.markets import SAMPLES
from tests.support import csv_rows, run


def test_from_three_uploads_to_a_verified_record_and_a_letter(visit, tmp_path):
    applicants, applications, programs = SAMPLES
    visitor = visit("/programs")
    visitor.upload(applicants)
    visitor.sees("To place your applicants, add their applications")
    expect(visitor.main.get_by_test_id("stAlertContentError")).to_have_count(0)
    visitor.upload(applications, "Applications")
    visitor.sees("Add the programs with their seats")
    visitor.upload(programs, "Programs")
    visitor.sees("The policy places 2,450 of 8,000 applicants in 8 programs")
    expect(visitor.main.get_by_text("The applicants and their attributes come from")).to_be_hidden()

    visitor.click("tab", "Publish")
    visitor.page.get_by_label("Acceptable decrease in each program").fill("3")  # and no Enter
    (record := tmp_path / "record.json").write_bytes(visitor.download("Download record"))
    assert b'"max_decrease": "3"' in record.read_bytes()
    assert run("verify", record, *SAMPLES).exit_code == 0

    placements = csv_rows(visitor.download("Everyone's program"))
    newcomer = next(row for row in placements if row["policy_program"] and not row["score_only_program"])
    visitor.click("tab", "Look-up and letters")
    visitor.type("Applicant's ID or name", newcomer["id"])
    visitor.sees(f"you have a seat in {newcomer['policy_program']} {newcomer['policy_program_name']}")
    visitor.sees("The last score admitted in your group is")


def test_a_rule_is_uploaded_and_edited_and_a_round_follows(visit, tmp_path):
    rule = tmp_path / "rule.csv"
    rule.write_text("label,income,seats\nreserve,low income,25%\n")
    visitor = visit("/programs")
    visitor.unfold("Place by a rule")
    visitor.upload(rule, "A rule's file")
    visitor.sees("The rule places 2,450 of 8,000")

    visitor.unfold("Place by a rule")
    editor = visitor.page.locator("#portal textarea")
    visitor.click_cell(visitor.page.get_by_test_id("stDataFrame").first, 90, 52, until=editor)
    editor.fill("quota")
    visitor.click("button", "Use this rule")  # at once, without Enter
    visitor.sees("by “quota”")

    visitor.click("tab", "Publish")
    placed = [row["id"] for row in csv_rows(visitor.download("Programs' admitted lists"))]
    visitor.click("tab", "Later rounds")
    visitor.page.get_by_label("Or paste those who withdraw").fill(" ".join(placed[:20]))
    visitor.page.get_by_label("Or paste those who settle").fill(" ".join(placed[-5:]))
    visitor.click("button", "Make the offers")
    visitor.sees("Round 1: 20 applicants withdraw, giving up 20 seats, and 5 settle. 20 are newly placed")

    visitor.sees("by a rule is fixed")
    expect(visitor.page.get_by_role("button", name="Back to designing")).to_have_count(0)
    visitor.click("tab", "Publish")
    (record := tmp_path / "record.zip").write_bytes(visitor.download("Download record"))
    assert visitor.saved[-1].endswith(".zip")
    assert run("verify", record, *SAMPLES).exit_code == 0
