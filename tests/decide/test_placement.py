from collections import defaultdict
from hashlib import sha256

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa import InputError
from iaa.decide.placement import Joint, Plan, build_tracks
from iaa.intake.market import read_admissions
from iaa.output import placement_tables as results
from iaa.reading.read import read_table
from iaa.settings.programs import ProgramColumns
from iaa.words import about_placement
from tests.support import THREE, as_csv, settings, source


def admissions(applicants, applications=None, programs=None, columns=None, **options):
    tables = [content and read_table(source(content)) for content in (applicants, applications, programs)]
    return read_admissions(*tables, settings(**options), columns or ProgramColumns())


def joint_run(intake, limit, all_tied=False, min_class_size=3):
    return Joint.run(Plan.within(build_tracks(intake.market, all_tied, min_class_size), limit, {}))


def placed(intake, joint=None):
    listed = results.placements_list(intake, joint or joint_run(intake, 0))
    return dict(zip(listed["id"].to_pylist(), listed["score_only_program"].to_pylist(), strict=True))


def assert_stable(intake, placement, all_tied, half_points=None):
    """No blocking pair and no program over its seats, from the definitions and without the core's help."""
    market, ids = intake.market, intake.ids.to_pylist()
    tickets = [0 if all_tied else -int(sha256(f"0:{name}".encode()).hexdigest(), 16) for name in ids]
    held, envious, settled = defaultdict(list), [], set()
    entries = zip(market.person.tolist(), market.program.tolist(), market.score.tolist(), strict=True)
    for index, (person, program, score) in enumerate(entries):
        points = 0 if half_points is None else half_points[program, market.people.classes[person]]
        priority = (2 * score + points, score, tickets[person])
        if placement[person] == index:
            held[program].append(priority)
            settled.add(person)
        elif person not in settled:
            envious.append((program, priority))
    assert len(settled) == np.count_nonzero(placement >= 0)
    worst = {program: min(priorities) for program, priorities in held.items()}
    for program, priorities in held.items():
        assert sum(priority > worst[program] for priority in priorities) < market.seats[program]
        assert all_tied or len(priorities) <= market.seats[program]
    for program, priority in envious:
        assert len(held[program]) >= market.seats[program]
        assert not held[program] or priority < worst[program]


@st.composite
def markets(draw):
    people = draw(st.lists(st.sampled_from(["a", "a", "b", "b", ""]), min_size=2, max_size=25))
    seats = draw(st.lists(st.integers(0, 5), min_size=1, max_size=4))
    applications = [
        (f"p{person}", 2 * rank + 1, f"P{program}", draw(st.integers(0, 6)) + 3 * (group == "a"))
        for person, group in enumerate(people)
        for rank, program in enumerate(
            draw(st.lists(st.integers(0, len(seats) - 1), unique=True, min_size=person == 0))
        )
    ]
    return admissions(
        as_csv([(f"p{n}", group, n) for n, group in enumerate(people)], ("id", "group", "age")),
        as_csv(draw(st.permutations(applications)), ("id", "rank", "program", "score")),
        as_csv([(f"P{n}", count) for n, count in enumerate(seats)], ("program", "seats")),
    )


@given(markets(), st.booleans(), st.sampled_from([0, 0.5, 10]))
def test_both_placements_are_stable(intake, all_tied, limit):
    joint = joint_run(intake, limit, all_tied, min_class_size=2)
    assert_stable(intake, joint.plan.tracks.score_only, all_tied)
    assert_stable(intake, joint.placement, all_tied, joint.plan.half_points)


@given(markets(), st.booleans())
def test_with_no_points_the_joint_run_is_the_score_only_placement(intake, all_tied):
    joint = joint_run(intake, 10, all_tied, min_class_size=100)
    assert not joint.plan.half_points.any()
    assert joint.placement.tolist() == joint.plan.tracks.score_only.tolist()


PEOPLE = "id,group,maths,history,science\nx,a,10,0,8\ny,a,6,10,2\nz,b,2,2,2\n"
SEATS = "program,seats\nA,1\nB,1\n"


def test_applicants_get_their_favourite_where_the_programs_would_swap_them():
    applications = "id,rank,program,score\nx,1,A,1\nx,2,B,9\ny,1,B,1\ny,2,A,9\n"
    assert placed(admissions(PEOPLE, applications, SEATS)) == {"x": "A", "y": "B", "z": ""}


def test_wide_applications_scored_by_weights_with_a_minimum():
    programs = "program,seats,maths,history,science,minimum_score\nA,1,50,50,50,0\nB,5,100,0,0,3\n"
    intake = admissions(PEOPLE, "id,choice 1,choice 2\nx,A,0\ny,A,B\nz,B,\n", programs)
    assert intake.market.people.scale.scores(intake.market.score).tolist() == [9, 8, 6]
    assert placed(intake) == {"x": "A", "y": "B", "z": ""}


def test_one_file_with_a_program_column_and_a_rate_or_seats():
    people = "id,group,score,program\nw,a,4,A\nx,a,3,A\ny,a,2,B\nz,b,1,B\n"
    assert placed(admissions(people, rate=0.5)) == {"w": "A", "x": "", "y": "B", "z": ""}
    assert placed(admissions(people, None, "program,seats\nA,2\nB,0\n")) == {"w": "A", "x": "A", "y": "", "z": ""}


def test_faults_are_reported_together_and_the_run_goes_on():
    applications = "id,rank,program,score\nx,1,Q,5\nx,2,A,5\nx,3,A,5\nghost,1,A,9\ny,1,C,5\nz,1,A,\n"
    intake = admissions(PEOPLE, applications, SEATS + "C,0\n")
    for fault in (
        "programs (such as Q): row 2",
        "IDs: row 5",
        "a choice: row 4",
        "no score: row 7",
        "no seats: C",
        "no applicants: B",
    ):
        assert fault in told(intake)
    assert placed(intake) == {"x": "A", "y": "", "z": ""}


def test_a_real_placement_gives_the_pools():
    people = "id,group,got\nx,a,B\ny,a,A\nz,b,\n"
    applications = "id,rank,program,score\nx,1,A,9\nx,2,B,9\ny,1,A,1\ny,2,B,1\nz,1,B,0\n"
    for columns, in_second_pool in ((None, "yz"), (ProgramColumns(placed_in="got"), "xz")):
        market = admissions(people, applications, SEATS, columns).market
        pool = build_tracks(market, False, 1).pools[1]
        assert "".join("xyz"[person] for person in market.person[pool]) == in_second_pool


def told(intake):
    return " ".join(map(str, intake.notes))


def test_seats_can_stand_in_the_one_file():
    people = "id,group,score,program,seats\nw,a,4,A,2\nx,a,3,A,\ny,a,2,B,1\nz,b,1,B,1\n"
    assert placed(admissions(people)) == {"w": "A", "x": "A", "y": "B", "z": ""}
    with pytest.raises(InputError, match="different seats for program B"):
        admissions(people.replace("1,B,1", "1,B,3"))


@pytest.mark.parametrize(
    ("programs", "scores", "warning"),
    [
        ("program,seats,maths,history\nA,1,1,2\n", [10], ""),
        ("program,seats,maths,history,science\nA,1,2,1,1\n", [28], ""),
        ("program,seats,maths,history,science\nA,1,0.5,0.5,0.5\n", [9], ""),
        ("program,seats,maths,sci\nA,1,30,70\n", [3], "do not add up to 100%: row 2"),
        ("program,seats,maths,science\nA,1,30,70\nB,1,3O,70\n", [8.6], "A weight cannot be read"),
        ("program,seats,maths\nA,4.9,100\n", [10], "not a whole number, so it gives no seats: row 2"),
    ],
)
def test_weights_and_seats_are_never_misread_in_silence(programs, scores, warning):
    intake = admissions(PEOPLE, "id,choice 1,choice 2\nx,A," + "B" * ("B" in programs), programs)
    assert intake.market.people.scale.scores(intake.market.score).tolist() == scores
    assert warning in told(intake) if warning else not told(intake)


def test_a_suspicious_score_in_the_one_file_is_pointed_out():
    rows = [(n, score, "a", "A") for n, score in enumerate([9999, *range(400, 440)])]
    assert "Check it: row 2." in told(admissions(as_csv(rows, ("id", "score", "group", "program"))))


def test_best_one_counts_can_be_turned_off():
    programs = "program,seats,maths,history,science\nA,1,50,50,50\n"
    assert admissions(PEOPLE, "id,program\ny,A", programs, ProgramColumns(either=("",))).market.score.tolist() == [9]


def test_minimum_scores_apply_to_given_scores_too():
    applications = "id,program,score\nx,A,9\ny,A,4\nz,B,1\n"
    intake = admissions(PEOPLE, applications, "program,seats,minimum_score\nA,2,5\nB,1,\n", minimum_score=2)
    assert placed(intake) == {"x": "A", "y": "", "z": ""}
    assert "your minimum score: row 4" in told(intake)
    assert "the program's minimum score: row 3" in told(intake)


def test_without_ranks_the_files_order_is_used_and_said():
    intake = admissions(PEOPLE, "id,program,score\nx,B,5\nx,A,5\n", SEATS)
    assert placed(intake)["x"] == "B"
    assert "the file's order is used" in told(intake)


def test_the_joint_run_counts_its_lottery():
    intake = admissions("score,group,program\n9,a,A\n5,a,A\n5,a,A\n5,a,A\n1,a,A\n", rate=0.4)
    assert (joint_run(intake, 0).drawn, joint_run(intake, 0, all_tied=True).drawn) == (3, 0)
    assert about_placement.row_order_warning(intake, joint_run(intake, 0))


@pytest.fixture(scope="module")
def chile(real):
    files = (real / "chile-2006" / f"{name}.csv" for name in ("applicants", "applications", "programs"))
    return admissions(*files, by=THREE)


@pytest.mark.parametrize("all_tied", [True, False])
def test_chile_at_one_point(chile, all_tied):
    joint = joint_run(chile, 1, all_tied)
    assert_stable(chile, joint.plan.tracks.score_only, all_tied)
    assert_stable(chile, joint.placement, all_tied, joint.plan.half_points)
    found = results.as_json(joint)
    assert found["selective_programs"] == pytest.approx(728, abs=3)
    assert found["score_only"]["average_discrepancy"] == pytest.approx(0.109, abs=0.002)
    assert found["separate_tracks"] == pytest.approx({"average_discrepancy": 0.043, "admitted_twice": 2_400}, rel=0.05)
    assert found["joint_run"]["average_discrepancy"] == pytest.approx(0.068, abs=0.002)
    assert found["joint_run"]["utility_decrease"] == pytest.approx(0.2, abs=0.05)
    assert found["joint_run"]["programs_past_limit"] == pytest.approx(200, abs=20)


def test_chiles_official_placement_is_reproduced(chile):
    ours = list(placed(chile, joint_run(chile, 0, all_tied=True)).values())
    official = chile.applicants.text("placed_in").to_pylist()
    assert sum(map(bool, ours)) == 58_320
    assert sum(a == b != "" for a, b in zip(ours, official, strict=True)) == 58_278
