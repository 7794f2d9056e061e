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
