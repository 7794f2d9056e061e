import json
from fractions import Fraction

import pytest

from iaa.record import placement_checker as checker
from iaa.record.dossier import load_any
from tests.markets import flags_for
from tests.support import ROOT, csv_rows, run

SAVED = ROOT / "tests/fixtures/placement-v2"
FILES = [SAVED / f"{role}.csv" for role in ("applicants", "applications", "programs")]
RECORD = SAVED / "record.json"


def test_a_stored_record_verifies_with_its_files_in_any_order():
    result = run("verify", RECORD, *reversed(FILES))
    assert result.exit_code == 0
    assert "no applicant whom a preferred program would choose" in result.stdout


def test_a_record_holds_every_programs_terms_and_nobodys_id(tmp_path):
    path = tmp_path / "record.json"
    run("programs", *flags_for(*FILES), "--by", "group", "--max-decrease", 2, "--record", path)
    record = load_any(path.read_bytes())
    assert record.to_bytes() == path.read_bytes()
    assert [program.name for program in record.result.programs] == ["Art", "Biology"]
    assert all(own.points is not None for program in record.result.programs for own in program.classes)
    assert b"person" not in path.read_bytes()
    assert run("verify", path, *FILES).exit_code == 0


def test_where_lower_is_better_the_records_points_are_those_of_the_file(tmp_path):
    path, points = tmp_path / "record.json", tmp_path / "points.csv"
    flags = ["--by", "group", "--max-decrease", 9, "--lower-is-better", "--record", path, "--points", points]
    run("programs", *flags_for(*FILES), *flags)
    programs = load_any(path.read_bytes()).result.programs
    stored = {(one.program, *own.values): Fraction(own.points) for one in programs for own in one.classes}
    listed = {(row["program"], row["group"]): Fraction(row["points"]) for row in csv_rows(points.read_bytes())}
    assert any(stored.values())
    assert stored.items() <= listed.items()
    assert run("verify", path, *FILES).exit_code == 0


@pytest.mark.parametrize(
    ("edit", "finding"),
    [
        (lambda record: record["result"]["programs"][0].update(lam="1"), "not those of the record in program A"),
        (lambda record: record["result"]["programs"].pop(), "not those of the record in program B"),
        (lambda record: record["result"].update(placed_sha256="0"), "People are not placed as in the record"),
        (lambda record: record["result"].update(placed=1), "Placed: 1 in the record"),
        (lambda record: record["settings"]["question"].update(max_decrease=0), "People are not placed as"),
    ],
)
def test_an_edited_record_does_not_verify(tmp_path, edit, finding):
    record = json.loads(RECORD.read_bytes())
    edit(record)
    (tmp_path / "record.json").write_text(json.dumps(record))
    result = run("verify", tmp_path / "record.json", *FILES)
    assert (result.exit_code, finding in result.stdout) == (1, True), result.output


def test_a_changed_file_is_named_and_a_missing_one_is_asked_for(tmp_path):
    changed = tmp_path / "changed.csv"
    changed.write_text(FILES[2].read_text().replace("Art,6", "Art,5"))
    result = run("verify", RECORD, *FILES[:2], changed)
    assert (result.exit_code, "changed.csv is not the file" in result.stdout) == (1, True)
    assert "made from 3 files, not 2" in run("verify", RECORD, *FILES[:2]).stderr


def faults(placed, seats=2, lam=0, limit=9, points=(), by_seats=True, all_tied=False):
    """One program. The capital letters are a class that scores 9 and 8; the small ones score 7 and 7."""
    scores = {"A": 9, "B": 8, "x": 7, "y": 7}
    applicants = [
        checker.Applicant(
            name, name.isupper(), ord(name), [checker.Choice("P", score)], "P" if name in placed else None
        )
        for name, score in scores.items()
    ]
    program = checker.Program(seats, Fraction(limit), Fraction(lam), Fraction(1, 2), {True: 2, False: 2}, dict(points))
    return " ".join(checker.check(applicants, {"P": program}, checker.Procedure(by_seats, "classes", all_tied, 0)))


def test_the_checker_accepts_only_what_the_terms_choose():
    assert not faults("AB")
    assert not faults("Ax", lam=2)
    assert not faults("Ax", by_seats=False, points={False: Fraction(3, 2)})
    assert not faults("ABxy", seats=3, by_seats=False, all_tied=True)
    for placed, terms in (("Ax", {}), ("AB", {"lam": 2}), ("Ay", {"lam": 2}), ("Bx", {"lam": 2})):
        assert "would choose somebody who would rather be there" in faults(placed, **terms)
    assert "has 3 people for 2 seats" in faults("ABx")
    assert "has 4 people for 3 seats" in faults("ABxy", seats=3, by_seats=False)
    assert "has a free seat" in faults("A")
    assert "passes its acceptable decrease" in faults("Ax", lam=2, limit=Fraction(49, 100))
    assert (
        "did not apply"
        in checker.check([checker.Applicant("x", None, 0, [], "P")], {}, checker.Procedure(True, "classes", False, 0))[
            0
        ]
    )
