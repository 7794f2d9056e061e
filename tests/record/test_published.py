"""A list that was really published, against its record."""

from pathlib import Path

import pytest

from iaa.output import sheets
from iaa.reading.read import read_table
from iaa.settings.reading import Reading
from tests.record import office
from tests.support import csv_rows, run, source

pytestmark = pytest.mark.usefixtures("in_an_office")


def checked(published, record="r2.json", files=("people.csv", "replies.csv", "gone.csv")):
    result = run("verify", record, *files, "--published", published)
    assert result.stdout.endswith(("Verified.\n", "Not verified.\n")[result.exit_code]), result.output
    return result.stdout


def rewrite(name, old, new):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new, 1), "utf-8")


@pytest.mark.parametrize(("kind", "suffix"), [("designed", "csv"), ("seats", "csv"), ("shares", "parquet")])
def test_every_exported_list_is_known_for_what_it_is(kind, suffix):
    first = {
        "admitted": "the list of the admitted",
        "decisions": "the list of decisions",
        "public": "the public list",
        "changes": "the list of those who gain or lose a seat",
    }
    later = {"admitted": first["admitted"], "new": "the list of new offers", "waiting": "the waiting list"}
    later["public"] = first["public"]
    office.with_two_rounds(kind, *(f"--{flag} later-{flag}.{suffix}" for flag in later))
    office.succeed("design people.csv", office.DESIGNS[kind], *(f"--{flag} {flag}.{suffix}" for flag in first))
    for flag, name in first.items():
        assert f"ok       {flag}.{suffix} is {name} before any later round" in checked(f"{flag}.{suffix}")
    for flag, name in later.items():
        assert f"ok       later-{flag}.{suffix} is {name} after round 2 of 2" in checked(f"later-{flag}.{suffix}")


def test_the_ids_that_differ_are_named():
    office.with_two_rounds("minimums", "--admitted holders.csv --public public.csv")
    first, second, *_ = (row["id"] for row in csv_rows(Path("holders.csv").read_bytes()))
    rewrite("holders.csv", first, "A40")
    printed = checked("holders.csv")
    assert "DIFFERS  holders.csv is not the list of the admitted after round 2 of 2." in printed
    assert "Published, but not on that list: ID A40." in printed
    assert f"On that list, but not published: ID {first}." in printed

    rewrite("public.csv", "A40,not admitted", f"A40,admitted\n{second},admitted")
    printed = checked("public.csv")
    assert "Published with another result: ID A40." in printed
    assert f"more or less often than on that list: ID {second}." in printed


def test_a_row_above_the_header_is_told():
    office.with_two_rounds("minimums", "--public public.csv")
    rewrite("public.csv", "id,decision", "Results of the call\n\nid,decision")
    assert "public.csv: Skipped 1 row above the header" in checked("public.csv")


def test_a_seat_that_is_put_down_to_another_row_differs():
    office.succeed("design people.csv", office.DESIGNS["seats"], "--record r.json --admitted a.csv")
    rewrite("a.csv", "Women", "Open")
    assert "Published with another result" in checked("a.csv", "r.json", ["people.csv"])


@pytest.mark.slow
def test_each_list_in_a_workbook_is_checked():
    office.succeed("design people.csv", office.DESIGNS["minimums"], "--record r.json --admitted a.xlsx")
    printed = checked("a.xlsx", "r.json", ["people.csv"])
    assert "sheet “admitted”, is the list of the admitted: the same 12 IDs" in printed
    assert "sheet “decisions”, is the list of decisions: the same 40 IDs, each with the same “decision”" in printed

    tables = {}
    for name in ("admitted", "decisions"):
        table = read_table(source(Path("a.xlsx")), Reading(sheet=name))
        tables[name] = sheets.pa.table(table.columns, names=table.names)
    Path("b.xlsx").write_bytes(sheets.to_workbook(tables | {"decisions": tables["decisions"][1:]}, sheets.Dialect()))
    assert "On that list, but not published: ID A01." in checked("b.xlsx", "r.json", ["people.csv"])


@pytest.mark.parametrize("header", ["id;decision;score;class", "order;reason;score;class"])
def test_awkward_files_come_back(header):
    """Columns called like ours, no ID or one that a spreadsheet would run, and decimal commas."""
    Path("odd.csv").write_text(f"{header}\n" + "".join(f"+{n}-1;x;{n},5;{'ab'[n % 2]}\n" for n in range(9)))
    outputs = "--admitted a.csv --decisions d.csv --public p.csv"
    office.succeed("design odd.csv --score score --by class --seats 4 --lambda 0 --record r.json", outputs)
    for name, kind in (("a.csv", "list of the admitted"), ("d.csv", "list of decisions"), ("p.csv", "public list")):
        assert f"ok       {name} is the {kind}" in checked(name, "r.json", ["odd.csv"])


def test_a_placement_is_checked_program_by_program():
    files = office.placed("--max-decrease 2 --placements p.csv --admitted a.csv")
    assert "ok       p.csv is the list of placements" in checked("p.csv", "placed.json", files)
    assert "ok       a.csv is the list of each program's admitted" in checked("a.csv", "placed.json", files)
    name = csv_rows(Path("a.csv").read_bytes())[0]["id"]
    rewrite("a.csv", f"A,{name},", f"B,{name},")
    assert f"Published with another result: ID {name}." in checked("a.csv", "placed.json", files)


def test_a_placements_round_is_checked():
    files = office.placed_with_a_round("--placements p.csv --new n.csv")
    assert "ok       p.csv is the list of placements after round 1 of 1" in checked("p.csv", "later.json", files)
    assert "ok       n.csv is the list of new offers after round 1 of 1" in checked("n.csv", "later.json", files)


@pytest.mark.parametrize("name", ["none.csv", "none.parquet"])
def test_a_list_with_nobody_on_it_is_checked_too(name):
    office.succeed("design people.csv", office.QUESTION, f"--lambda 0 --record r.json --changes {name}")
    office.succeed("design people.csv", office.DESIGNS["minimums"], "--record other.json")
    assert "the same 0 IDs" in checked(name, "r.json", ["people.csv"])
    assert "On that list, but not published" in checked(name, "other.json", ["people.csv"])


def test_a_file_that_is_no_list_is_refused():
    office.succeed("design people.csv", office.DESIGNS["minimums"], "--record r.json")
    result = run("verify", "r.json", "people.csv", "--published", "population.csv")
    assert (result.exit_code, "has no column of this record's IDs" in result.stderr) == (2, True)
