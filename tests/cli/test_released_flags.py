"""A command that any release ran still runs. A flag that has no effect gets a note, and changes nothing."""

import shlex

import pytest

from tests.support import run

FILES = {
    "people": "id,group,score,maths,a=b\nw,a,9,1,x\nx,b,5,9,x\ny,a,1,2,y\nz,b,3,4,y\n",
    "one": "id,group,score,maths,program,seats\nx,a,9,1,A,1\ny,b,5,9,A,1\nz,a,1,3,A,1\n",
    "long": "id,rank,program,score\nx,1,A,1\ny,1,A,2\nz,1,A,3\n",
    "wide": "id,choice 1,entry\nx,A,1\ny,A,2\nz,A,3\n",
    "seats": "program,seats\nA,1\n",
    "weights": "program,seats,maths\nA,1,100\n",
}
DESIGN = "design people --score score --by group --seats 2 --max-decrease 1"
PROGRAMS = "programs --by group --max-decrease 0 --applicants"
ONE = f"{PROGRAMS} one"
WIDE = f"{PROGRAMS} people --applications wide --rate 0.4"
LONG = f"{PROGRAMS} people --applications long --programs seats"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        (tmp_path / name).write_text(content)


@pytest.mark.parametrize(
    ("command", "idle", "note"),
    [
        (DESIGN, "--join-id key", "--join-id has no effect without --join"),
        (DESIGN, "--join-sheet 2026", "--join-sheet has no effect without --join"),
        (DESIGN, "--join-keep-totals", "--join-keep-totals has no effect without --join"),
        (DESIGN, "--no-score a=b", "name no column of the score"),
        (DESIGN, "--hide-under 3", "--hide-under has no effect without"),
        (DESIGN, "--language es", "--language has no effect without"),
        (f"{DESIGN} --by maths --cut maths=3", "--cut maths=8", "only the last counts"),
        (f"{DESIGN} --by maths --quantiles maths=2", "--quantiles maths=3", "only the last counts"),
        (f"{DESIGN} --group group:all=*", "--group group:rest=*", "only the last counts"),
        (ONE, "--programs-sheet first", "has no effect without --programs"),
        (ONE, "--applications-encoding cp1252", "has no effect without --applications"),
        (ONE, "--application-id key", "--application-id is not used"),
        (ONE, "--application-rank maths", "--application-rank is not used"),
        (ONE, "--application-score entry", "no column “entry”"),
        (ONE, "--program-code maths", "--program-code is not used"),
        (ONE, "--program-name title", "--program-name is not used"),
        (ONE, "--program-minimum least", "--program-minimum is not used"),
        (ONE, "--weight maths", "--weight is not used"),
        (ONE, "--either maths", "no program weighs that test"),
        (ONE, "--no-score maths=0", "name no column of the score"),
        (WIDE, "--application-rank entry", "each choice has its own column"),
        (f"{WIDE} --choice 'choice 1'", "--application-program entry", "each choice has its own column"),
        (WIDE, "--program-seats entry", "each row has several choices"),
        (f"{LONG} --application-program program", "--application-program rank", "Only the last"),
        (f"{LONG} --program-code program", "--program-code seats", "Only the last"),
        (f"{ONE} --application-program program", "--application-program shift", "no column “shift”"),
        (f"{LONG} --override A=1", "--override a=2", "only the last counts"),
        (f"{LONG} --programs weights --weight maths", "--application-score score", "weights give the scores"),
    ],
)
def test_an_idle_flag_gets_a_note_and_changes_nothing(command, idle, note):
    name, *flags = shlex.split(command)
    without = run(name, *flags, "--json")
    with_it = run(name, *shlex.split(idle), *flags, "--json")
    assert (with_it.exit_code, with_it.stdout) == (0, without.stdout), with_it.stderr
    assert note in with_it.stderr
    assert note not in without.stderr


def test_the_dashboards_port_does_not_stop_a_command():
    result = run("--port", 8600, *shlex.split(DESIGN))
    assert (result.exit_code, "--port is for the dashboard" in result.stderr) == (0, True)


def test_a_code_for_not_stated_may_name_a_column_with_an_equals_sign():
    result = run(*shlex.split(DESIGN), "--by", "a=b", "--not-stated", "a=b=x", "--min-class-size", 1, "--json")
    assert '"outside_policy": 2' in result.stdout
