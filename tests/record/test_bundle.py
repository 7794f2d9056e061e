"""IDs that were pasted in a round travel with the record."""

import zipfile
from pathlib import Path

import pytest

from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.intake.withdrawals import pasted_file
from iaa.reading.source import Source, members
from iaa.record.bundle import bundle, pasted_files
from iaa.record.dossier import Dossier
from iaa.record.rebuilding import reopen
from tests.support import as_csv, csv_rows, design, run, source

PEOPLE = as_csv([(f"p{n}", n, "ab"[n % 2]) for n in range(20)])


def with_pasted(offers, text):
    return offers.next_round(Entry({"withdrawn": pasted_file(text, offers.applicants)}))


@pytest.fixture
def offers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    later = with_pasted(Offers.first(design(PEOPLE, seats=4, max_decrease=0)), "p19 p18")
    Path("people.csv").write_text(PEOPLE, newline="")
    Path("kept.zip").write_bytes(bundle(later))
    return later


def test_a_reopened_bundle_keeps_its_ids_for_the_next_one(offers):
    found = Dossier.sort([source(PEOPLE), Source("any name", bundle(offers))])
    assert (found.missing, found.unused) == ([], [])
    later = with_pasted(reopen(found.record, found.sources), "p17")
    assert list(pasted_files(later)) == ["pasted-withdrawn-round-1.csv", "pasted-withdrawn-round-2.csv"]
    both = Dossier.sort([Source("1.zip", bundle(offers)), Source("2.zip", bundle(later)), source(PEOPLE)])
    assert (len(both.record.rounds), both.missing) == (2, [])


@pytest.mark.usefixtures("offers")
def test_the_commands_take_a_bundle_as_the_record_or_among_its_files():
    assert run("verify", "kept.zip", "people.csv").exit_code == 0
    assert run("design", "people.csv", "--settings", "kept.zip").exit_code == 0
    run("offers", "kept.zip", "people.csv", "--add-seats", 1, "--record", "2.json", "--new", "new.csv")
    assert [row["id"] for row in csv_rows(Path("new.csv").read_bytes())] == ["p13"]
    assert run("verify", "2.json", "people.csv").exit_code == 2
    assert run("verify", "2.json", "people.csv", "kept.zip").exit_code == 0


def test_a_damaged_bundle_is_refused(offers):
    Path("kept.zip").write_bytes(bundle(offers).replace(b'"p19"', b'"p11"'))
    result = run("verify", "kept.zip", "people.csv")
    assert (result.exit_code, "damaged" in result.stderr) == (2, True)


@pytest.mark.usefixtures("offers")
def test_a_record_without_its_rounds_does_not_replace_it():
    result = run(
        "design", "people.csv", "--score", "score", "--by", "group", "--seats", 4, "--lambda", 0, "--record", "kept.zip"
    )
    assert (result.exit_code, "holds round 1" in result.stderr) == (2, True)


@pytest.mark.usefixtures("offers")
def test_the_command_writes_the_next_bundle():
    assert run("offers", "kept.zip", "people.csv", "--add-seats", 1, "--record", "2.zip").exit_code == 0
    assert len(Dossier.sort([Source.from_path(Path("2.zip"))]).record.rounds) == 2
    assert run("offers", "kept.zip", "people.csv", "--add-seats", 1, "--record", "2.zip").exit_code == 0
    assert run("verify", "2.zip", "people.csv").exit_code == 0


def test_a_bundle_that_was_unpacked_and_zipped_again_opens_and_is_kept(offers):
    with zipfile.ZipFile("kept.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in reversed(members(Source("kept.zip", bundle(offers)))):
            archive.writestr(f"2026/{file.name}", file.data)
    assert run("verify", "kept.zip", "people.csv").exit_code == 0
    first = ("design", "people.csv", "--score", "score", "--by", "group", "--seats", 4, "--lambda", 0)
    assert "holds round 1" in run(*first, "--record", "kept.zip").stderr


def test_a_zip_of_an_unknown_version_is_refused_plainly(offers):
    data = bytearray(bundle(offers))
    data[data.index(b"PK\x01\x02") + 6] = 99
    Path("kept.zip").write_bytes(data)
    assert run("verify", "kept.zip", "people.csv").exit_code == 2
