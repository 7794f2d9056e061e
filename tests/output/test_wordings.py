"""Seats, cut-offs and points each give the list, when the table that users see is applied to every applicant."""

import re
from fractions import Fraction
from hashlib import sha256
from math import isnan

from hypothesis import given

from iaa.output.design.tables import OUTSIDE, three_ways_table
from tests.support import admitted_ids, aimed_pools, as_csv, at_step, csv_rows, design


def exact(number):
    return Fraction(str(number))


def untie(passing, wording, is_on_the_bar):
    """The wording may turn away only some of those who end exactly on the bar."""
    if not wording["Tied who get in"]:
        return passing
    admitted, count, score = re.fullmatch(r"([\d,]+) of the ([\d,]+) at (.*)", wording["Tied who get in"]).groups()
    tied = [member for member in passing if member[0] == Fraction(score)]
    admitted, count = (int(number.replace(",", "")) for number in (admitted, count))
    assert is_on_the_bar(Fraction(score))
    assert 0 < admitted < count == len(tied)
    return [member for member in passing if member[0] != Fraction(score)] + tied[:admitted]


def by_seats(members, wording, common):
    return members[: wording["Seats"]]


def by_cutoff(members, wording, common):
    passing = [member for member in members if not isnan(wording["Cut-off"]) and member[0] >= exact(wording["Cut-off"])]
    return untie(passing, wording, lambda score: score == exact(wording["Cut-off"]))


def by_points(members, wording, common):
    points = exact(wording["Points added"])
    passing = [member for member in members if member[0] + points >= common]
    return untie(passing, wording, lambda score: score + points == common)


def assert_each_wording_gives_the_list(result, people):
    """People are (score, ID, the name of their class)."""
    people = sorted(people, key=lambda p: (-p[0], sha256(f"{result.settings.seed}:{p[1]}".encode()).digest()))
    common, table = people[result.frontier.seats - 1][0], three_ways_table(result.policy).to_dict("records")
    named = {wording["Class"] for wording in table}
    for rebuild in (by_seats, by_cutoff, by_points):
        rebuilt = set()
        for wording in table:
            members = [p for p in people if (p[2] if p[2] in named else OUTSIDE) == wording["Class"]]
            rebuilt |= {name for _, name, _ in rebuild(members, wording, common)}
        assert rebuilt == admitted_ids(result)


@given(aimed_pools(most=30))
def test_at_every_step(pool):
    rows, options = pool
    result = design(as_csv(rows), **options)
    people = [(exact(score), name, f"group {group}") for name, score, group in rows]
    for step in range(result.frontier.steps.last + 1):
        assert_each_wording_gives_the_list(at_step(result, step), people)


def test_on_coarse_real_scores(real):
    result = design(real / "lsac.csv", score="LSAT", by=("race", "sex"), rate=0.2, max_decrease=0.2)
    rows = enumerate(csv_rows((real / "lsac.csv").read_bytes()), start=1)
    people = [(exact(row["LSAT"]), str(n), f"{row['race']} · sex {row['sex']}") for n, row in rows]
    assert_each_wording_gives_the_list(result, people)
