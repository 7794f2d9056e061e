"""From an approved list to later offers, letters and the public list, on the command line and in Python."""

import json
from functools import partial
from pathlib import Path

import pandas as pd
import pytest

import iaa
from iaa.output import mail_merge
from tests.support import BY_THREE, ROOT, SAMPLE, THREE, as_csv, csv_rows, run

QUESTION = ["--score", "score", *BY_THREE, "--rate", 0.15, "--max-decrease", 2]
SMALL = ["--score", "score", "--by", "group", "--seats", 2, "--max-decrease", 5]
SIX = [(10, 90, "a"), (9, 89, "a"), (8, 70, "a"), (7, 80, "b"), (6, 60, "b"), (5, 1, "b")]


def rows(name):
    return csv_rows(Path(name).read_bytes())


def ids(name):
    return [row["id"] for row in rows(name)]


def write_ids(name, names):
    Path(name).write_text("id\n" + "".join(f"{one}\n" for one in names))


def offers(*arguments):
    result = run("offers", *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def approved():
    """The sample's record, and two rounds of withdrawals. Returns the approved list's IDs."""
    run("design", SAMPLE, *QUESTION, "--record", "0.json", "--admitted", "0.csv")
    admitted = ids("0.csv")
    write_ids("w1.csv", admitted[::10] + ids(SAMPLE)[:200])
    write_ids("w2.csv", admitted[5::10])
    return admitted


@pytest.fixture
def six():
    Path("six.csv").write_text(as_csv([*SIX, (4, "", "b")]))
    run("design", "six.csv", *SMALL, "--record", "six.json")


def test_coming_back_with_the_record_gives_what_one_sitting_gives(approved):
    at_once = offers("0.json", SAMPLE, "--withdrawn", "w1.csv", "--withdrawn", "w2.csv", "--add-seats", 7)
    offers("0.json", SAMPLE, "--withdrawn", "w1.csv", "--record", "1.json", "--admitted", "1.csv")
    outputs = ["--record", "2.json", "--admitted", "2.csv", "--new", "new.csv", "--waiting", "waiting.csv"]
    later = offers("1.json", SAMPLE, "--withdrawn", "w2.csv", "--withdrawn", "w1.csv", "--add-seats", 7, *outputs)
    assert later == at_once == offers("2.json", "w2.csv", SAMPLE, "w1.csv")
    assert set(ids("2.csv")) == set(ids("1.csv")) - set(ids("w2.csv")) | set(ids("new.csv"))
    assert (len(ids("2.csv")), len(ids("new.csv"))) == (1_207, later["rounds"][1]["given_up"] + 7)
    assert {row["offer_round"] for row in rows("new.csv")} == {"2"}
    assert len(ids("waiting.csv")) == later["waiting"]
    assert not [name for name in approved if name in Path("2.json").read_text()]

    offers("2.json", SAMPLE, "w1.csv", "w2.csv", "--add-seats", 5, "--new", "extra.csv")
    assert set(ids("extra.csv")) == set(ids("waiting.csv")[:5])


def test_verify_replays_every_round_from_files_in_any_order(approved):
    offers("0.json", SAMPLE, "--withdrawn", "w1.csv", "--withdrawn", "w2.csv", "--record", "2.json")
    result = run("verify", "2.json", "w2.csv", SAMPLE, "w1.csv")
    assert (result.exit_code, result.stdout.count("gives the same offers")) == (0, 2)
    assert run("verify", "2.json", SAMPLE, "w1.csv").exit_code == 2

    write_ids("edited.csv", approved[6::10])
    result = run("verify", "2.json", SAMPLE, "w1.csv", "edited.csv")
    assert result.exit_code == 1
    assert "DIFFERS  Round 2 (edited.csv)" in result.stdout

    record = json.loads(Path("2.json").read_text())
    record["rounds"][0]["admitted_sha256"] = "0" * 64
    Path("2.json").write_text(json.dumps(record))
    assert run("verify", "2.json", SAMPLE, "w1.csv", "w2.csv").exit_code == 1
    assert run("offers", "2.json", SAMPLE, "w1.csv", "w2.csv").exit_code == 2


def test_python_gives_the_same_offers(approved):
    offers("0.json", SAMPLE, "--withdrawn", "w1.csv", "--admitted", "1.csv")
    frame = pd.read_csv(SAMPLE).set_index("id", drop=False)
    policy = iaa.frontier(frame, "score", THREE, rate=0.15).within(2)
    assert set(frame.index[policy.after(ids("w1.csv"))]) == set(ids("1.csv"))
    assert policy.after([]).equals(policy.admitted)
    for wrong, message in ((["nobody"], "lacks label nobody"), (policy.admitted, "not index labels")):
        with pytest.raises(iaa.InputError, match=message):
            policy.after(wrong)


def test_a_format_1_record_with_a_joined_file_takes_a_round():
    folder = ROOT / "tests/fixtures/record-v1"
    files = [folder / "people.csv", folder / "scores.csv"]
    assert (
        offers(folder / "record.json", *files, "--add-seats", 2, "--record", "1.json")["rounds"][0]["new_offers"] == 2
    )
    assert run("verify", "1.json", *files).exit_code == 0


def test_it_says_when_the_decrease_has_passed_and_when_people_run_out(six):
    write_ids("w.csv", [7, 6, 6, "x1"])
    result = run("offers", "six.json", "six.csv", "--withdrawn", "w.csv")
    assert "Round 1: 1 ID is not among the applicants, and had no effect: x1." in result.stderr
    assert "1 ID is repeated" in result.stderr
    assert "0.00 points: within the approved 5 points." in result.stdout

    write_ids("w.csv", [10, 8])
    assert "Nobody is left waiting in “group a”" in run("offers", "six.json", "six.csv", "--withdrawn", "w.csv").stdout
    write_ids("w.csv", [5, 6, 7, 8, 9, 10])
    assert "so 2 seats stay empty" in run("offers", "six.json", "six.csv", "--withdrawn", "w.csv").stdout
    assert offers("six.json", "six.csv", "--withdrawn", "w.csv", "--waiting", "none.csv")["mean_score"] is None

    Path("close.csv").write_text(as_csv([*SIX[:4], (6, 79.9, "b"), SIX[5]]))
    run("design", "close.csv", *SMALL[:-1], 4.5, "--record", "close.json")
    write_ids("w.csv", [7])
    result = run("offers", "close.json", "close.csv", "--withdrawn", "w.csv")
    assert "4.55 points: past the approved 4.5 points." in result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["six.json", "w.csv"], "needs the applicants' file"),
        (["six.json", "six.csv", "w.csv"], "For a new round, use --withdrawn"),
        (["1.json", "six.csv"], "needs the withdrawals of round 1"),
        (["six.json", "six.csv", "--withdrawn", "w.csv", "--new", "w.csv"], "overwrite"),
        (["six.json", "six.csv", "--new", "n.csv", "--letters", "l.csv", "--letter-template", "ours.txt"], "{nombre}"),
    ],
)
def test_a_slip_is_explained_and_nothing_is_written(six, arguments, message):
    write_ids("w.csv", [10])
    Path("ours.txt").write_text("[opening]\nHola {nombre}")
    offers("six.json", "six.csv", "--withdrawn", "w.csv", "--record", "1.json")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run("offers", *arguments)
    assert (result.exit_code, message in result.stderr) == (2, True), result.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("name", ["letters.csv", "letters.tsv", "letters.xlsx", "letters.parquet"])
def test_letters_in_every_format_and_over_several_batches(six, name, monkeypatch):
    monkeypatch.setattr(mail_merge, "_BATCH", 3)
    Path("ours.txt").write_text("[opening]\n=Olá {id}")
    flags = ["--letters", name, "--language", "pt", "--letter-template", "ours.txt"]
    assert run("design", "six.csv", *SMALL, *flags).exit_code == 0
    read_xlsx = partial(pd.read_excel, engine="openpyxl")
    readers = {"csv": pd.read_csv, "tsv": pd.read_table, "xlsx": read_xlsx, "parquet": pd.read_parquet}
    written = readers[name.partition(".")[2]](name)
    assert list(written.columns) == ["id", "score", "group", "letter"]
    guard = "'" if name.endswith("sv") else ""  # or a spreadsheet would take it for a formula
    assert [letter.split("\n")[0] for letter in written["letter"]] == [f"{guard}=Olá {n}" for n in range(10, 3, -1)]
    assert ["Parabéns" in letter for letter in written["letter"]] == [True, False, False, True, False, False, False]


def test_the_public_list_has_only_ids_and_decisions_in_the_ids_order(six):
    run("design", "six.csv", *SMALL, "--public", "public.csv")
    decisions = {4: "not ranked", 7: "admitted", 10: "admitted"}
    assert rows("public.csv") == [{"id": str(n), "decision": decisions.get(n, "not admitted")} for n in range(4, 11)]

    Path("no-ids.csv").write_text("score,group\n3,a\n2,a\n1,a\n")
    assert "shows that order" in run("design", "no-ids.csv", *SMALL, "--public", "public.csv").stderr


def test_a_record_is_never_replaced_by_one_that_lacks_its_round(six):
    write_ids("1.csv", [10])
    write_ids("2.csv", [7])
    offers("six.json", "six.csv", "--withdrawn", "1.csv", "--record", "now.json")
    before = Path("now.json").read_bytes()
    for command in (["offers", "six.json", "six.csv", "--withdrawn", "2.csv"], ["design", "six.csv", *SMALL]):
        result = run(*command, "--record", "now.json", "--admitted", "list.csv")
        assert (result.exit_code, "holds round 1" in result.stderr) == (2, True)
        assert (Path("now.json").read_bytes(), Path("list.csv").exists()) == (before, False)

    offers("six.json", "six.csv", "--withdrawn", "1.csv", "--withdrawn", "2.csv", "--record", "now.json")
    assert len(json.loads(Path("now.json").read_bytes())["rounds"]) == 2


def test_the_public_list_after_a_round_comes_from_offers_and_design_says_so(six):
    write_ids("1.csv", [10])
    outputs = ["--public", "public.csv", "--public-column", "group", "--new-letters", "letters.csv"]
    result = run("offers", "six.json", "six.csv", "--withdrawn", "1.csv", "--record", "now.json", *outputs)
    published = {row["id"]: (row["group"], row["decision"]) for row in rows("public.csv")}
    assert (published["10"], published["9"]) == (("a", "withdrawn"), ("a", "admitted"))
    assert "will be able to read their “group”" in result.stderr
    assert ids("letters.csv") == ["9"]
    assert "use `iaa offers --public`" in run("design", "six.csv", "--settings", "now.json").stderr


def test_a_public_list_made_with_a_condition_is_said_to_give_it_away(six):
    flags = ["design", "six.csv", *SMALL, "--only", "group=a"]
    assert "who met the condition on “group”" in run(*flags, "--public", "public.csv").stderr
    assert "who met the condition" not in run(*flags).stderr


def test_in_a_sheet_of_replies_only_those_who_meet_the_condition_withdraw(six):
    Path("replies.csv").write_text("id,answer\n10,no thanks\n7,yes\n")
    replies = ["six.json", "six.csv", "--withdrawn", "replies.csv"]
    told = run("offers", *replies).stderr
    assert "“answer” looks like a status" in told
    assert "(Use --withdrawn-if.)" in told

    offers(*replies, "--withdrawn-if", "answer=no thanks", "--admitted", "now.csv", "--record", "now.json")
    assert ids("now.csv") == ["9", "7"]
    verified = run("verify", "now.json", "six.csv", "replies.csv")
    assert (verified.exit_code, "totals" in verified.stdout) == (0, False)
    again = run("offers", "now.json", *replies[1:], "--withdrawn-if", "answer=yes")
    assert "already holds these rounds" in again.stderr
