"""Figures for real admissions, computed independently of this code."""

import pytest

from iaa.analysis.list_figures import figures_of, minimum_seats
from iaa.core.allocation import Allocation
from iaa.settings.parts import Attribute, Group, Minimum
from iaa.words import about_policy
from tests.cli.test_design import QUESTION, answer
from tests.support import CHILE_SEATS, THREE, design


@pytest.mark.parametrize(
    ("rate", "seats", "mean", "gaps", "parity"),
    [
        (0.05, 2915, 756.33, (0.0476, 0.0313, 0.0258, 0.0173), 20.1),
        (0.15, 8746, 717.42, (0.1191, 0.0699, 0.0545, 0.0338), 16.6),
        (0.30, 17492, 686.31, (0.1807, 0.0973, 0.0716, 0.0373), 12.1),
        (0.50, 29154, 658.64, (0.1933, 0.0907, 0.0591, 0.0189), 7.5),
    ],
)
def test_chile_at_four_rates(real, rate, seats, mean, gaps, parity):
    frontier = design(real / "chile-2006/admitted.csv", by=THREE, rate=rate).frontier
    policies = [Allocation(frontier, step) for step in (0, *map(frontier.step_within, (1, 2, 5)))]
    assert frontier.seats == seats
    assert frontier.mean_score(frontier.score_only) == pytest.approx(mean, abs=0.005)
    assert [policy.gap for policy in policies] == pytest.approx(gaps, abs=0.00015)
    assert frontier.decreases[frontier.steps.parity] == pytest.approx(parity, abs=0.06)


def test_chile_at_15_per_cent_and_2_points(real):
    result = design(real / "chile-2006/admitted.csv", by=THREE, rate=0.15, max_decrease=2)
    policy = result.policy
    assert dict(zip(result.frontier.labels, policy.seats.tolist(), strict=True)) == CHILE_SEATS
    assert policy.decrease == pytest.approx(1.9997, abs=0.00005)
    assert [float(end) for end in policy.lam_range] == pytest.approx([62_932.0, 63_067.6], abs=0.05)
    assert policy.lam == 63_000
    assert result.frontier.not_stated == 220
    assert "from 11.9 to 5.4 percentage points. 1,058 applicants gain" in about_policy.answer(figures_of(result))
    assert "from 10.7 to 7.0" in about_policy.weighted_gap(figures_of(result))


def test_grouping_chiles_raw_codes_gives_its_ready_made_classes(real):
    bands = (Group("low", ("1",)), Group("medium", ("2",)))
    income = Attribute("income_bracket", bands, others="high", not_stated=("0",))
    region = Attribute("region_code", (Group("capital", ("13",)),), others="other", not_stated=("0",))
    result = design(real / "chile-2006/admitted.csv", by=(income, "school", region), rate=0.15, max_decrease=2)
    assert dict(zip(result.frontier.labels, result.policy.seats.tolist(), strict=True)) == CHILE_SEATS


PORTUGAL = {"score": "Admission grade", "by": ("Gender", "Scholarship holder", "Displaced"), "seats": 300}
CHILE = {"rate": 0.15, "measure": "people", "by": THREE}


@pytest.mark.parametrize(
    ("file", "options", "percents", "alone", "accepted", "decrease", "gap", "seats"),
    [
        ("chile-2006/admitted.csv", CHILE, [("income", "low", 35)], 2.8563, 4, 3.998, 0.0553, [3062]),
        (
            "chile-2006/admitted.csv",
            CHILE | {"by": (*THREE, "sex")},
            [("income", "low", 35), ("sex", "female", 50)],
            *(3.1342, 5, 4.999, 0.0484, [3062, 4373]),
        ),
        (
            "portugal.csv",
            PORTUGAL,
            [("Gender", "1", 40), ("Scholarship holder", "1", 10)],
            *(0.0013, 1, 0.203, 0.0047, [120, 74]),
        ),
        (
            "portugal.csv",
            PORTUGAL,
            [("Gender", "1", 45), ("Scholarship holder", "1", 35)],
            *(0.4333, 1, 0.981, 0.0233, [135, 105]),
        ),
    ],
)
def test_minimums(real, file, options, percents, alone, accepted, decrease, gap, seats):
    minimums = tuple(Minimum(column, (value,), percent, is_percent=True) for column, value, percent in percents)
    result = design(real / file, at_least=minimums, max_decrease=accepted, **options)
    assert float(result.frontier.least_decrease) == pytest.approx(alone, abs=0.00005)
    assert result.policy.decrease == pytest.approx(decrease, abs=0.0005)
    assert result.policy.gap == pytest.approx(gap, abs=0.00005)
    assert [one.seats for one in minimum_seats(result.frontier, result.admitted)] == seats


def test_lsac(real):
    result = design(real / "lsac.csv", score="LSAT", by=("race", "sex"), rate=0.2, max_decrease=0.2)
    assert (len(result.frontier.pool), result.frontier.seats) == (21_791, 4_358)
    assert result.policy.gap == pytest.approx(0.008, abs=0.0005)
    assert result.frontier.step_within(0) > 0


def test_portugal(real):
    by = ("Gender", "Scholarship holder", "Displaced")
    frontier = design(real / "portugal.csv", score="Admission grade", by=by, rate=0.25).frontier
    assert (len(frontier.pool), frontier.seats) == (4_424, 1_106)
    assert frontier.decreases[frontier.steps.parity] == pytest.approx(0.15, abs=0.005)


def test_portuguese_schools(real):
    frontier = design(real / "portugal-schools.csv", score="G3", by=("sex", "address", "Medu")).frontier
    assert len(frontier.pool) == 395
    assert frontier.in_small_classes == 3


@pytest.mark.parametrize(
    ("flags", "figures", "passed_over", "seats"),
    [
        ("", (1.9997, 0.0545, 0.0702), 633, "2146 945 207 363 39 67 941 1246 179 277 845 1467"),
        ("--measure=people", (1.9977, 0.0641, 0.0662), 0, "1914 867 281 363 51 67 941 1342 296 297 817 1486"),
        ("--measure=furthest", (1.9989, 0.0840, 0.0742), 0, "1637 945 340 414 64 78 808 1386 339 388 980 1343"),
        (
            "--measure=people --protect=income=low",
            (1.9978, 0.0715, 0.0665),
            660,
            "1904 864 280 363 72 73 941 1336 294 295 817 1483",
        ),
        (
            "--measure=people --population=population.csv",
            (1.9970, 0.0341, 0.0273),
            0,
            "1909 866 280 277 51 52 978 1365 294 296 1081 1273",
        ),
    ],
)
def test_chile_under_each_measure(real, monkeypatch, flags, figures, passed_over, seats):
    monkeypatch.chdir(real / "chile-2006")
    found = answer("admitted.csv", *QUESTION, "--max-decrease", 2, *flags.split())
    keys = ("utility_decrease", "average_discrepancy", "weighted_discrepancy")
    assert [found[key] for key in keys] == pytest.approx(figures, abs=0.00005)
    assert found["passed_over"] == passed_over
    assert [group["admitted"] for group in found["classes"]] == list(map(int, seats.split()))
