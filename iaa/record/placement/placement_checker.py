"""Prove a placement stable. Plain Python and exact fractions: it shares no code with the solvers."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from hashlib import sha256
from typing import NamedTuple

from iaa.record.checker import CONTRIBUTIONS


class Choice(NamedTuple):
    program: str
    score: int  # higher is better


class Applicant(NamedTuple):
    id: str
    group: Hashable | None  # None where an attribute is blank
    precedence: int  # from the tie-break columns; lower goes first
    choices: Sequence[Choice]  # favourite first
    placed_in: str | None


class Program(NamedTuple):
    """Every amount is in the scores' units."""

    seats: int
    limit: Fraction
    lam: Fraction
    target: Fraction
    bases: Mapping[Hashable, int]
    points: Mapping[Hashable, Fraction]


class Procedure(NamedTuple):
    by_seats: bool
    measure: str
    admit_all_tied: bool
    seed: int


class Bid(NamedTuple):
    """Somebody who is placed in a program, or would rather be."""

    score: int
    draw: tuple[int, ...]  # by the tie rule; higher goes first
    group: Hashable | None
    placed: bool


Merit = Callable[[Bid, int], tuple[object, ...]]  # of a bid for its class's seat with this number; higher wins


def check(applicants: Sequence[Applicant], programs: Mapping[str, Program], procedure: Procedure) -> list[str]:
    """What is wrong with the placement; nothing if every program has chosen as its terms say."""
    faults = []
    bids: dict[str, list[Bid]] = defaultdict(list)
    for applicant in applicants:
        ticket = int(sha256(f"{procedure.seed}:{applicant.id}".encode()).hexdigest(), 16)
        draw = () if procedure.admit_all_tied else (-applicant.precedence, -ticket)
        for choice in applicant.choices:
            placed = choice.program == applicant.placed_in
            bids[choice.program].append(Bid(choice.score, draw, applicant.group, placed))
            if placed:
                break
        else:
            if applicant.placed_in is not None:
                faults.append(f"Program {applicant.placed_in} has somebody who did not apply to it.")
    for code, program in programs.items():
        faults += [f"Program {code} {fault}." for fault in _faults(bids[code], program, procedure)]
    return faults


def _faults(bids: list[Bid], program: Program, procedure: Procedure) -> list[str]:
    merit = _merit_by_seats(program, procedure.measure) if procedure.by_seats else _merit_by_points(program)
    admitted, refused = _merits(bids, merit)
    faults = []
    # Those who share the last seat's merit count as one, which only happens where all the tied get in.
    if admitted and len(admitted) - admitted.count(min(admitted)) >= program.seats:
        faults.append(f"has {len(admitted):,} people for {program.seats:,} seats")
    if refused and len(admitted) < program.seats:
        faults.append("has a free seat that somebody would rather have")
    if refused and admitted and max(refused) >= min(admitted):
        faults.append("would choose somebody who would rather be there")
    if procedure.by_seats and _own_loss(bids) > program.limit * len(admitted):
        faults.append("passes its acceptable decrease")
    return faults


def _merits(bids: list[Bid], merit: Merit) -> tuple[list[tuple[object, ...]], list[tuple[object, ...]]]:
    """Of the admitted and of the refused. The j-th best of a class bids for that class's j-th seat."""
    seat_of: dict[Hashable, int] = defaultdict(int)
    admitted = []
    refused = []
    for bid in sorted(bids, key=lambda bid: (bid.score, bid.draw), reverse=True):
        seat_of[bid.group] += 1
        if bid.placed:
            admitted.append(merit(bid, seat_of[bid.group]))
        else:
            refused.append(merit(bid, seat_of[bid.group]))
    return admitted, refused


def _merit_by_points(program: Program) -> Merit:
    return lambda bid, seat: (bid.score + program.points.get(bid.group, 0), bid.score, bid.draw)


def _merit_by_seats(program: Program, measure: str) -> Merit:
    everyone = sum(program.bases.values())

    def contribution(base: int, seats: int) -> Fraction:
        return CONTRIBUTIONS[measure](Fraction(seats, base) - program.target, Fraction(base, everyone))

    def merit(bid: Bid, seat: int) -> tuple[object, ...]:
        slope = Fraction(0)
        if base := program.bases.get(bid.group):
            slope = contribution(base, seat) - contribution(base, seat - 1)
        return bid.score - program.lam * slope, -slope, bid.draw

    return merit


def _own_loss(bids: list[Bid]) -> int:
    """The total score that a program gives up, against taking as many by score alone."""
    admitted = [bid.score for bid in bids if bid.placed]
    best = sorted((bid.score for bid in bids), reverse=True)[: len(admitted)]
    return sum(best) - sum(admitted)
