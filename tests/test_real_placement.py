"""Chile's national placement of 2006, against figures computed independently of this code."""

import numpy as np
import pandas as pd
import pytest

from iaa.analysis.placement.moves import RoundCounts
from iaa.decide.rounds import Entry
from iaa.output.placement.lists import placements_list
from iaa.output.placement.summary import as_json
from iaa.reading.source import Source
from iaa.record.placement_record import PlacementRecord
from tests.markets import ROLES, place, programs_by_id, stability_faults
from tests.support import BY_THREE, THREE, csv_rows, run


@pytest.fixture(scope="module")
def chile(real):
    return [real / "chile-2006" / f"{role}.csv" for role in ROLES]


@pytest.fixture(scope="module")
def by_points(chile):
    return place(*chile, by=THREE, max_decrease=1, all_tied=True)


def test_the_official_placement_is_reproduced(by_points):
    ours = list(programs_by_id(by_points, "score_only_program").values())
    official = by_points.placement.applicants.table.text("placed_in").to_pylist()
    assert sum(map(bool, ours)) == 58_320
    assert sum(a == b != "" for a, b in zip(ours, official, strict=True)) == 58_278


def test_by_points_at_one_point(by_points):
    found = as_json(by_points)
    assert found["selective_programs"] == 728
    assert found["score_only"]["average_discrepancy"] == pytest.approx(0.109, abs=0.002)
    assert found["separate_tracks"]["average_discrepancy"] == pytest.approx(0.043, abs=0.002)
    assert found["separate_tracks"]["admitted_twice"] == pytest.approx(2_400, rel=0.05)
    assert found["joint_run"]["average_discrepancy"] == pytest.approx(0.068, abs=0.002)
    assert found["joint_run"]["utility_decrease"] == pytest.approx(0.2, abs=0.05)
    assert found["joint_run"]["programs_past_limit"] == pytest.approx(200, abs=20)
    assert 0 < found["joint_run"]["programs_own_past_limit"] < 15


def test_by_seats_at_one_point(chile):
    outcome = place(*chile, by=THREE, max_decrease=1, method="seats")
    assert outcome.mean(outcome.gaps().placed) <= 0.056
    assert outcome.own_decreases.max() <= 1
    assert not stability_faults(outcome.placement, PlacementRecord.of(outcome.placement).result.programs)


def test_the_wide_form_gives_the_same_placement(chile, by_points, tmp_path):
    """As it is published: pairs of columns, 0 where unused, an invalid choice, and the attributes apart."""
    long = pd.read_csv(chile[1], dtype=str).astype({"rank": int})
    by_rank = long.pivot(index="id", columns="rank").reindex(pd.read_csv(chile[0], dtype=str)["id"]).fillna("0")
    wide = pd.DataFrame()
    for rank in sorted(set(long["rank"])):
        wide[f"COD_CARRERA_PREF_{rank:02}"] = by_rank["program", rank]
        wide[f"ESTADO_PREF_{rank:02}"] = "24"
        wide[f"PTJE_PREF{rank:02}"] = by_rank["score", rank]
    wide["COD_CARRERA_PREF_02"] = wide["COD_CARRERA_PREF_02"].replace("0", "1115")
    wide.rename_axis("MRUN").to_csv(tmp_path / "wide.csv", sep=";")

    files = ["--applicants", tmp_path / "wide.csv", "--id", "MRUN", "--join", chile[0], "--programs", chile[2]]
    flags = ["--max-decrease", 1, "--admit-all-tied", "--placements", tmp_path / "out.csv"]
    assert run("programs", *files, *BY_THREE, *flags).exit_code == 0
    rows = csv_rows((tmp_path / "out.csv").read_bytes(), delimiter=";")
    assert {row["id"]: row["policy_program"] for row in rows} == programs_by_id(by_points)


@pytest.mark.parametrize(("prefix", "differing"), [("", 0), ("published_", 329)])
def test_chile_2016_is_reproduced_person_for_person(real, prefix, differing):
    folder = real / "chile-2016"
    rule = (folder / "rule.csv").read_text().replace("regular_seats", f"{prefix}regular_seats")
    rule = rule.replace("bea_seats", f"{prefix}bea_seats")
    outcome = place(*(folder / f"{role}.csv" for role in ROLES), rule=rule, by=["school"], all_tied=True)
    ours = placements_list(outcome).to_pandas()
    official = pd.read_csv(folder / "applicants.csv", dtype=str).fillna("")
    same = (ours["policy_program"] == official["placed_in"]) & (ours["given_by"] == official["given_by"])
    assert (len(same), (~same).sum()) == (122_828, differing)


@pytest.mark.parametrize(
    ("rule", "first", "second"),
    [
        ("income,points\nlow,0\n", (58_261, 27_152, 604.781), (52_305, 7_192, 9_005)),
        ("income,seats\nlow,25%\n", (58_229, 27_409, 604.359), (52_259, 7_038, 8_863)),
        ("income,seats\nlow,50%\n", (57_958, 30_010, 600.756), (52_034, 6_079, 8_133)),
        (
            "income,school,points\nlow,,15\n,public or subsidised,15\n",
            (58_062, 29_079, 603.465),
            (52_095, 6_227, 8_611),
        ),
    ],
)
def test_a_rule_in_every_program_and_its_round(chile, rule, first, second):
    outcome = place(*chile, by=THREE, rule=rule)
    placed = outcome.after >= 0
    low = np.array(outcome.placement.applicants.table.text("income").to_pylist()) == "low"
    assert (placed.sum(), (placed & low).sum(), round(outcome.mean_score(outcome.after), 3)) == first

    later = outcome.placement.next_round(Entry({"withdrawn": Source.from_path(chile[0].with_name("withdrawn.csv"))}))
    counts = RoundCounts.of(later)
    assert (counts.placed, counts.newly_placed, counts.moved_up) == second
    stays = placed & ~later.withdrawn
    assert ((later.accepted >= 0) & (later.accepted <= outcome.after))[stays].all()
