"""Prove a placement stable. Plain Python and exact fractions: it shares no code with the solvers."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from hashlib import sha256
from typing import NamedTuple

from iaa.record import rule_checker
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
    given_by: rule_checker.GivenBy = ()
    withdrawn: bool = False
    settled: bool = False


class Program(NamedTuple):
    """Every amount is in the scores' units."""

    seats: int
    limit: Fraction | None  # None where nothing promises that it holds
    lam: Fraction
    target: Fraction
    bases: Mapping[Hashable, int]
    points: Mapping[Hashable, Fraction]
    rule: Sequence[rule_checker.Row] | None = None  # its own rows, in place of terms


class Procedure(NamedTuple):
    by_seats: bool
    measure: str
    admit_all_tied: bool
    seed: int


class Bid(NamedTuple):
    """Somebody who listed a program."""

    person: int
    score: int
    draw: tuple[int, ...]  # by the tie rule; higher goes first
    group: Hashable | None
    placed: bool
    asks: bool  # is placed there, or would rather be


Merit = Callable[[Bid, int], tuple[object, ...]]  # of a bid for its class's seat with this number; higher wins


def check(applicants: Sequence[Applicant], programs: Mapping[str, Program], procedure: Procedure) -> list[str]:
    """What is wrong with the placement; nothing if every program has chosen as its terms or its rule say."""
    faults = []
    bids: dict[str, list[Bid]] = defaultdict(list)
    for person, applicant in enumerate(applicants):
        ticket = int(sha256(f"{procedure.seed}:{applicant.id}".encode()).hexdigest(), 16)
        draw = () if procedure.admit_all_tied else (-applicant.precedence, -ticket)
        waits = not (applicant.withdrawn or applicant.settled)
        for choice in applicant.choices:
            placed = choice.program == applicant.placed_in
            bids[choice.program].append(Bid(person, choice.score, draw, applicant.group, placed, placed or waits))
            waits = waits and not placed
        if applicant.placed_in not in (None, *(choice.program for choice in applicant.choices)):
            faults.append(f"Program {applicant.placed_in} has somebody who did not apply to it.")
    for code, program in programs.items():
        if program.rule is None:
            found = _faults([bid for bid in bids[code] if bid.asks], program, procedure)
        else:
            claimed = {bid.person: applicants[bid.person].given_by for bid in bids[code] if bid.placed}
            found = _rule_faults(_called(bids[code], program.rule, program.seats, procedure), claimed)
        faults += [f"Program {code} {fault}." for fault in found]
    return faults


def check_round(before: Sequence[Applicant], after: Sequence[Applicant]) -> list[str]:
    """What a round has done to people that it must not."""
    faults = set()
    for then, now in zip(before, after, strict=True):
        liking = [*(choice.program for choice in now.choices), None]
        if now.withdrawn:
            if now.placed_in is not None:
                faults.add("Somebody who withdrew still has a seat.")
        elif now.settled and now.placed_in != then.placed_in:
            faults.add("Somebody who settled has not kept their program.")
        elif then.placed_in in liking and now.placed_in not in liking[: liking.index(then.placed_in) + 1]:
            faults.add("Somebody is worse off than before.")
    return sorted(faults)


def _called(bids: list[Bid], rows: Sequence[rule_checker.Row], seats: int, procedure: Procedure) -> rule_checker.Calls:
    """Whom the rule chooses of those who ask. A running share's order is made over all who listed the program."""
    scores = {bid.person: bid.score for bid in bids}
    by_score = [bid.person for bid in sorted(bids, key=lambda bid: (bid.score, bid.draw), reverse=True)]
    line = rule_checker.with_points(rows, by_score, scores)
    absent = {bid.person for bid in bids if not bid.asks}
    if not procedure.admit_all_tied:
        return rule_checker.called(rows, line, seats, absent)

    def merit(person: int) -> tuple[int, Fraction | int]:
        return scores[person], sum(row.amount for row in rows if row.kind == "points" and row.covers[person])

    asking = [person for person in line if person not in absent]
    return rule_checker.by_seats(rows, asking, seats, tied=lambda one, other: merit(one) == merit(other))


def _rule_faults(called: rule_checker.Calls, claimed: rule_checker.Calls) -> list[str]:
    faults = []
    if called.keys() - claimed.keys():
        faults.append("has a rule that would choose somebody who would rather be there")
    if claimed.keys() - called.keys():
        faults.append("has somebody whom its rule does not choose")
    if any(claimed.get(person, rows) != rows for person, rows in called.items()):
        faults.append("credits a seat to another row than its rule does")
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
    if program.limit is not None and _own_loss(bids) > program.limit * len(admitted):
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
