"""Seats, cut-offs and points each rebuild the list, from the table that users are shown."""

import re
from fractions import Fraction
from hashlib import sha256

import pytest
from hypothesis import given

from iaa.output.tables import OUTSIDE, wordings_table
from tests.support import admitted_ids, as_csv, at_step, design, pools


def exact(number):
    return Fraction(str(number))


def by_seats(members, rule, common):
    return members[: rule["Seats"]]


def by_cutoff(members, rule, common):
    return untie([m for m in members if rule["Seats"] and m[0] >= exact(rule["Cut-off"])], members, rule)


def by_points(members, rule, common):
    return untie([m for m in members if m[0] + exact(rule["Points added"]) >= common], members, rule)


def untie(passing, members, rule):
    if not rule["Tied who get in"]:
        return passing
    admitted, count, score = re.fullmatch(r"(\d+) of the (\d+) at (.*)", rule["Tied who get in"]).groups()
    tied = [member for member in members if member[0] == Fraction(score)]
    assert len(tied) == int(count)
    return [member for member in passing if member not in tied] + tied[: int(admitted)]


@pytest.mark.parametrize("rebuild", [by_seats, by_cutoff, by_points])
@given(pools(most=30))
def test_each_wording_rebuilds_the_list(rebuild, pool):
    rows, options = pool
    result = design(as_csv(rows), **options)
    people = [(exact(score), name, group) for name, score, group in rows]
    people.sort(key=lambda p: (-p[0], sha256(f"{options['seed']}:{p[1]}".encode()).digest()))
    common, inside = people[options["seats"] - 1][0], {label[0] for label in result.frontier.labels}
    for step in range(result.frontier.steps.last + 1):
        held, rebuilt = at_step(result, step), set()
        for rule in wordings_table(held.policy).to_dict("records"):
            members = [p for p in people if (f"group {p[2]}" if p[2] in inside else OUTSIDE) == rule["Class"]]
            rebuilt |= {name for _, name, _ in rebuild(members, rule, common)}
        assert rebuilt == admitted_ids(held)
