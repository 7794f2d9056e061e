"""Minimums that no list can meet are refused by name, with the most that is possible and why."""

import numpy as np

from iaa.core.exchanges import LawfulSeats
from iaa.core.frontier import PoolFrontier
from iaa.core.lawful_sweep import Unmet, meet_minimums
from iaa.core.minimums import MAX_KINDS
from iaa.errors import InputError, counted, require


def require_possible(frontier: PoolFrontier) -> None:
    """This makes the frontier's steps, as only that shows a conflict."""
    for index in range(len(frontier.minimums)):
        _require_possible_alone(frontier, index)
    require(
        len(frontier.minimums.kinds) <= MAX_KINDS,
        f"The minimums overlap in {len(frontier.minimums.kinds)} different ways, and the limit is {MAX_KINDS}.",
        "Remove one, or write them as rows of a rule.",
    )
    try:
        _ = frontier.steps
    except Unmet as unmet:
        raise _conflict(frontier, unmet) from None


def _require_possible_alone(frontier: PoolFrontier, index: int) -> None:
    minimum, problem = frontier.fairness.minimums[index].minimum, frontier.problem
    asked = minimum.seats(frontier.seats)
    covered = int(frontier.covered[index].sum())
    counts = frontier.minimums.counts[index]
    held_outside = asked - int(frontier.minimums.needed[index])
    unprotected = held_outside + min(int(frontier.sizes[counts].sum()), problem.seats)
    most = min(unprotected, held_outside + problem.seats - int(problem.floors[~counts].sum()))
    if asked <= most:
        return
    if asked > frontier.seats:
        why, fix = f"the list has only {counted(frontier.seats, 'seat')}", "add seats"
    elif asked > covered:
        why, fix = f"it covers only {counted(covered, 'ranked applicant')}", "let it cover more values"
    elif asked > unprotected:
        why = "applicants outside the policy, in a small class or with an attribute not stated, go by score alone"
        fix = "bring them in with a lower minimum class size or by counting “Not stated” as a value"
    else:
        why, fix = "the protected classes keep their seats", "protect fewer classes"
    raise InputError(
        f"The minimum of {minimum} cannot be met, as {why}. {_needs(asked, most)} is possible.",
        f"Lower the minimum, or {fix}.",
    )


def _conflict(frontier: PoolFrontier, unmet: Unmet) -> InputError:
    """Names only the earlier minimums that it takes to make the conflict."""
    rivals, short_by = list(range(unmet.minimum)), unmet.short_by
    for rival in range(unmet.minimum):
        fewer = [other for other in rivals if other != rival]
        if still_short_by := _shortfall(frontier, [*fewer, unmet.minimum]):
            rivals, short_by = fewer, still_short_by
    minimums = [one.minimum for one in frontier.fairness.minimums]
    asked = minimums[unmet.minimum].seats(frontier.seats)
    others = " and of ".join(str(minimums[rival]) for rival in rivals)
    protected = " while the protected classes keep their seats" if np.any(frontier.problem.floors) else ""
    is_sure = frontier.minimums.only([*rivals, unmet.minimum]).two_seats_suffice
    return InputError(
        f"The minimum of {minimums[unmet.minimum]} conflicts with that of {others}{protected}. "
        f"{_needs(asked, asked - short_by)} {'is possible' if is_sure else 'was found'}.",
        "Lower one of them.",
    )


def _shortfall(frontier: PoolFrontier, some: list[int]) -> int:
    """Of the last of some minimums."""
    seats = LawfulSeats(frontier.problem, frontier.minimums.only(some), frontier.baseline, frontier.ranking.tie_key)
    try:
        meet_minimums(seats)
    except Unmet as unmet:
        return unmet.short_by if unmet.minimum == len(some) - 1 else 0
    return 0


def _needs(asked: int, most: int) -> str:
    return f"It needs {counted(asked, 'seat')}, and {most:,} is the most that"
