"""What an auditor is told, and what is refused."""

from pathlib import Path

import pytest

from iaa.errors import InputError
from iaa.reading.source import Source
from iaa.record.dossier import Dossier
from iaa.record.list_record import load
from iaa.record.rebuilding import record_of, reopen
from iaa.record.storage import lost_rounds
from tests.record import office
from tests.support import run, source

pytestmark = pytest.mark.usefixtures("in_an_office")


def sources(*names):
    return [Source.from_path(Path(name)) for name in names]


@pytest.mark.parametrize(
    ("kind", "said"),
    [
        ("designed", "A person in several rows: the last row counts"),
        ("minimums", "Minimums: at least 50% of the seats where sex is F; at least 5 seats where income is low"),
        ("seats", "“Women”, at least 30% of the seats for sex: F, unfilled seats to “Poor”"),
        ("shares", "“Poor”, a running share of 50% for income: low"),
    ],
)
def test_each_kind_of_list_and_its_rounds_are_told_and_proved(kind, said):
    files = office.with_two_rounds(kind)
    printed = office.succeed("verify r2.json", *files).stdout
    for words in (said, "Round 1: withdraws only where reply is no", "Round 2: adds 2 seats", "proves round 2"):
        assert words in printed
    saved = Path("r2.json").read_bytes()
    assert record_of(reopen(load(saved), sources(*files))).to_bytes() == saved


def test_every_skipped_row_is_printed():
    lines = Path("people.csv").read_text().splitlines(True)
    Path("paged.csv").write_text(
        lines[0] + "".join(f"{line}B{n},1,F,low,north,18\n{lines[0] * 2}" for n, line in enumerate(lines[1:]))
    )
    office.succeed("design paged.csv", office.QUESTION, "--lambda 0 --skip-row 2 --record r.json")
    printed = office.succeed("verify r.json paged.csv").stdout
    assert "Skipped 1 row as you asked: row 2 (“A01”)" in printed
    assert ", ".join(f"{row}, {row + 1}" for row in range(4, 161, 4)) in printed


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda record: record["settings"]["reading"].update(skip_rows=[]), "contradicts itself, as skip_rows"),
        (lambda record: record["files"][0]["read_as"].update(skip_rows=[]), "contradicts itself, as skip_rows"),
        (lambda record: record["settings"]["reading"].update(header_row=2), "contradicts itself, as header_row"),
        (lambda record: record["settings"]["reading"].update(encoding="latin1"), "contradicts itself, as encoding"),
        (lambda record: record["result"].update(lam=None), "either a λ or a rule"),
        (lambda record: record["rounds"][0].update(read_as=None), "how to read a round's file"),
        (lambda record: (one := record["result"]["classes"]).insert(0, one[0] | {"seats": 9}), "repeats the class"),
        (lambda record: (one := record["settings"]["population"]["counts"]).append(one[0]), "repeats the population"),
    ],
)
def test_a_record_that_contradicts_itself_is_refused(change, message):
    files = office.with_two_rounds("designed")
    office.edit("r2.json", change)
    result = run("verify", "r2.json", *files)
    assert (result.exit_code, message in result.stderr) == (2, True), result.output


def test_another_spelling_of_an_encoding_is_no_contradiction():
    office.succeed("design people.csv", office.DESIGNS["minimums"], "--encoding Windows-1252 --sheet 1 --record r.json")
    office.succeed("verify r.json people.csv")


def test_a_key_or_a_program_that_is_written_twice_is_refused():
    files = office.placed("--max-decrease 2")
    saved = Path("placed.json").read_text()
    Path("twice.json").write_text(saved.replace('"seed": 0', '"seed": 5, "seed": 0'))
    assert 'repeats the key "seed"' in run("verify", "twice.json", *files).stderr
    office.edit("placed.json", lambda record: (one := record["result"]["programs"]).append(one[0]))
    assert "repeats the program “A”" in run("verify", "placed.json", *files).stderr


def test_a_rule_is_kept_on_other_data():
    office.succeed("design people.csv", office.DESIGNS["seats"], "--record r.json")
    Path("next.csv").write_text(Path("people.csv").read_text().replace("A01,50", "A01,3"))
    told = office.succeed("design next.csv --settings r.json --record next.json").stderr
    assert "Its rule was kept" in told
    assert load(Path("next.json").read_bytes()).settings.rule == load(Path("r.json").read_bytes()).settings.rule


def test_a_heap_is_sorted_in_any_order_and_what_is_missing_is_named():
    office.with_two_rounds("seats")
    whole = Dossier.sort(sources("gone.csv", "r1.json", "r2.json", "people.csv", "r0.json", "seats.csv", "replies.csv"))
    assert (whole.source.name, whole.still_needed, [file.name for file in whole.unused]) == (
        "r2.json",
        "",
        ["seats.csv"],
    )
    assert [file.name for file in whole.sources] == ["people.csv", "replies.csv", "gone.csv"]

    partial = Dossier.sort([*sources("r2.json", "replies.csv"), source("id\nA03\n", "gone.csv")], sources("people.csv"))
    assert "the withdrawals of round 2. Also here, but no match: gone.csv" in partial.still_needed

    files = office.placed("--max-decrease 2")
    assert [str(file) for file in Dossier.sort(sources(*files[:2], "placed.json")).missing] == ["the programs' file"]


def test_a_heap_needs_one_line_of_records():
    office.with_two_rounds("seats")
    office.succeed("offers r0.json people.csv --withdrawn gone.csv --record other.json")
    office.succeed("design people.csv", office.DESIGNS["shares"], "--record shares.json")
    for names, message in (
        (["people.csv"], "no record among"),
        (["r2.json", "other.json"], "more than one record"),
        (["r2.json", "shares.json"], "more than one record"),
    ):
        with pytest.raises(InputError, match=message):
            Dossier.sort(sources(*names))
    r0, r1, r2, other = (file.data for file in sources("r0.json", "r1.json", "r2.json", "other.json"))
    assert [lost_rounds(r2, new) for new in (r2, r1, r0, other)] == [[], [2], [1, 2], [1, 2]]
    assert not lost_rounds(r1, r2)
