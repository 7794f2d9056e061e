"""Records that earlier releases wrote, of files that are now read otherwise."""

import pytest

from tests.support import ROOT, run

FOLDER = ROOT / "tests/fixtures/read-otherwise"


@pytest.mark.parametrize(
    ("name", "exit_code", "word"),
    [
        ("average", 1, "Corrected since iaa 1.0.0: Skipped 1 row of statistics or maximum marks: row 9"),
        ("doubtful", 0, "row 2 counted among the applicants. iaa now asks about such rows."),
        ("spellings", 1, "Corrected since iaa 1.0.0: In “group”, these spellings are one value"),
        ("open-quote", 1, "no longer read as it was. A quotation mark in row 8"),
        ("ticks", 1, "Corrected since iaa 1.1.0: In “group”, these spellings are one value"),
        ("accents", 1, "Corrected since iaa 1.1.0: “name” breaks ties as text"),
        ("footnote", 1, "Corrected since iaa 1.1.0: In “score”, these have a footnote mark"),
        ("heading", 1, "Corrected since iaa 1.1.0: Skipped 1 row of headings or notices"),
        ("no-year", 1, "no longer read as it was. The dates in “name”, such as 9 May, have no year"),
    ],
)
def test_verify_says_what_was_corrected(name, exit_code, word):
    result = run("verify", FOLDER / f"{name}.json", FOLDER / f"{name}.csv")
    assert result.exit_code == exit_code
    assert word in result.stdout
