"""Placements against their definitions, in fractions and without the core's help."""

from collections import Counter, defaultdict
from fractions import Fraction
from hashlib import sha256
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa import InputError
from iaa.record.placement_record import PlacementRecord
from iaa.settings.design import MEASURES
from tests.markets import markets, place, programs_by_id, stability_faults
from tests.support import csv_rows

limits = st.sampled_from([0, 0.5, 2, 50])
measures = st.sampled_from(MEASURES)


def ticket(name, seed=0):
    return int(sha256(f"{seed}:{name}".encode()).hexdigest(), 16)


def pools(files, placed_in):
    """For each program, the ID, class and score of those who got it, or nothing that they like better."""
    group_of = {row["id"]: row["group"] for row in csv_rows(files[0].encode())}
    found, settled = defaultdict(list), set()
    for row in sorted(csv_rows(files[1].encode()), key=lambda row: int(row["rank"])):
        if row["id"] not in settled:
            found[row["program"]].append((row["id"], group_of[row["id"]], int(row["score"])))
            if placed_in[row["id"]] == row["program"]:
                settled.add(row["id"])
    assert settled == {name for name, program in placed_in.items() if program}
    return found


def discrepancy(measure, seats, terms):
    bases = {own.values[0]: own.base for own in terms.classes}
    total = Fraction(0)
    for group, base in bases.items():
        gap, share = Fraction(seats[group], base) - Fraction(terms.target), Fraction(base, sum(bases.values()))
        total += {"classes": abs(gap), "people": share * abs(gap), "furthest": share * gap**2}[measure]
    return total


def choice(pool, terms, measure):
    """Those whom a program keeps under its terms."""
    seats, claims = Counter(), []
    for name, group, score in sorted(pool, key=lambda entry: (-entry[2], ticket(entry[0]))):
        before = discrepancy(measure, seats, terms)
        seats[group] += 1
        slope = discrepancy(measure, seats, terms) - before
        claims.append((Fraction(terms.lam) * slope - score, slope, ticket(name), name))
    return {claim[-1] for claim in sorted(claims)[: terms.seats]}


def stored_terms(outcome):
    return PlacementRecord.of(outcome.placement).result.programs


@given(markets(), measures, limits)
def test_by_seats_no_pair_blocks_and_no_own_decrease_passes_its_limit(files, measure, limit):
    outcome = place(*files, method="seats", measure=measure, max_decrease=limit, min_class_size=2)
    placed_in = programs_by_id(outcome)
    pool_of = pools(files, placed_in)
    for terms, reported in zip(stored_terms(outcome), outcome.own_decreases, strict=True):
        pool = pool_of[terms.program]
        admitted = {name: score for name, _, score in pool if placed_in[name] == terms.program}
        assert choice(pool, terms, measure) == admitted.keys()
        best = sorted((score for *_, score in pool), reverse=True)[: len(admitted)]
        own = Fraction(sum(best) - sum(admitted.values()), len(admitted) or 1)
        assert own <= limit
        assert reported == pytest.approx(float(own))
    assert not stability_faults(outcome.placement, stored_terms(outcome))


@settings(max_examples=100)
@given(markets(groups=("a", "b", "c"), most_programs=1), measures, limits)
def test_a_market_of_one_program_gives_a_list_that_is_optimal_at_its_lambda(files, measure, limit):
    outcome = place(*files, method="seats", measure=measure, max_decrease=limit, min_class_size=1)
    placed_in = programs_by_id(outcome)
    (terms,) = stored_terms(outcome)
    pool = pools(files, placed_in)["P0"]
    queues = [sorted((score for _, own, score in pool if own == group), reverse=True) for group in "abc"]

    def objective(total, seats):
        return total - Fraction(terms.lam) * discrepancy(measure, seats, terms)

    best = max(
        objective(
            sum(sum(queue[:n]) for queue, n in zip(queues, split, strict=True)), dict(zip("abc", split, strict=True))
        )
        for split in product(*(range(min(len(queue), terms.seats) + 1) for queue in queues))
        if sum(split) == min(terms.seats, len(pool))
    )
    admitted = [(group, score) for name, group, score in pool if placed_in[name]]
    assert objective(sum(score for _, score in admitted), Counter(group for group, _ in admitted)) == best


@settings(max_examples=100)
@given(markets(), st.booleans(), measures, limits)
def test_by_points_and_by_score_alone_no_pair_blocks(files, all_tied, measure, limit):
    outcome = place(*files, all_tied=all_tied, measure=measure, max_decrease=limit, min_class_size=2)
    for column in ("score_only_program", "policy_program"):
        placed_in = programs_by_id(outcome, column)
        pool_of = pools(files, placed_in)
        for terms in stored_terms(outcome):
            points = {own.values[0]: Fraction(own.points) for own in terms.classes if column == "policy_program"}
            priority = {
                name: (score + points.get(group, 0), score, 0 if all_tied else -ticket(name))
                for name, group, score in pool_of[terms.program]
            }
            with_a_seat = sorted(priority.values(), reverse=True)[: terms.seats]
            chosen = {name for name in priority if priority[name] in with_a_seat}
            assert chosen == {name for name in priority if placed_in[name] == terms.program}
    assert not stability_faults(outcome.placement, stored_terms(outcome))


@settings(max_examples=40)
@given(markets(), st.sampled_from(["points", "seats"]))
def test_with_no_class_inside_the_policy_score_alone_decides(files, method):
    outcome = place(*files, method=method, max_decrease=10, min_class_size=100)
    assert programs_by_id(outcome) == programs_by_id(outcome, "score_only_program")


@settings(max_examples=40)
@given(markets(), st.sampled_from(["points", "seats"]))
def test_the_order_of_rows_changes_nothing(files, method):
    backwards = ["\n".join([lines[0], *lines[:0:-1]]) for lines in map(str.splitlines, files)]
    first, second = (place(*given, method=method, max_decrease=2, min_class_size=2) for given in (files, backwards))
    assert programs_by_id(first) == programs_by_id(second)


def test_applicants_get_their_favourite_where_the_programs_would_swap_them():
    applications = "id,rank,program,score\nx,1,A,1\nx,2,B,9\ny,1,B,1\ny,2,A,9\n"
    outcome = place("id,group\nx,a\ny,a\nz,b\n", applications, "program,seats\nA,1\nB,1\n")
    assert programs_by_id(outcome) == {"x": "A", "y": "B", "z": ""}


def test_a_real_placement_gives_the_pools():
    people = "id,group,got\nx,a,B\ny,a,A\nz,b,\n"
    applications = "id,rank,program,score\nx,1,A,9\nx,2,B,9\ny,1,A,1\ny,2,B,1\nz,1,B,0\n"
    for columns, in_second_pool in (({}, "yz"), ({"placed_in": "got"}, "xz")):
        outcome = place(people, applications, "program,seats\nA,1\nB,1\n", columns=columns)
        pool = outcome.placement.baseline.tracks.pools[1]
        assert "".join("xyz"[person] for person in outcome.market.person[pool]) == in_second_pool


def test_placing_by_seats_cannot_admit_all_the_tied():
    with pytest.raises(InputError, match="the tie rule must put them in order"):
        place("id,group,score,program\nx,a,1,A\n", rate=1, method="seats", all_tied=True)
