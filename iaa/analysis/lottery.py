"""Whose result the lottery decided: another order among the tied could change it.

Most ties only decide between the tied, and `contests` finds those. But a tie between two *sides* can move a seat
anywhere, as when it changes a protected class's floor. So everything is decided again under other *draws*. A draw
is given by its losers, who come after everybody else with the same score and tie-break columns.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, islice

import numpy as np

from iaa.analysis.contests import at_an_edge, contests
from iaa.core.exact import Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.minimums import kind_codes
from iaa.decide.offers import Offers
from iaa.decide.possible_minimums import require_possible
from iaa.errors import InputError

# Each draw is a whole frontier to solve.
_MOST_DRAWS = 64
_MOST_WORK = 500_000  # applicants, over all draws
_COST_OF_MINIMUMS = 4  # applicants that one counts as
_FEW_SIDES = 5


def drawn(offers: Offers) -> Ints:
    """Of those who remain, as of this round."""
    if offers.calls:
        return offers.calls.drawn
    frontier = offers.design.frontier
    results = [offers]
    for losers in _other_draws(offers):
        with suppress(InputError):  # that draw would have had no list at all
            results.append(_replayed(offers, frontier.redrawn(losers)))

    found = np.zeros_like(offers.holds)
    for result in results:
        found |= result.holds != offers.holds
        for contest in contests(result):
            found[contest.by_lottery(frontier.pool.ties)] = True
    return np.flatnonzero(found)


def _replayed(offers: Offers, frontier: PoolFrontier) -> Offers:
    """The same choice, withdrawals and added seats, on another frontier."""
    require_possible(frontier)
    other = Offers.first(replace(offers.design, frontier=frontier))
    for later in offers.history[1:]:
        other = other.after(np.flatnonzero(later.left), later.added_seats)
    return other


def _other_draws(offers: Offers) -> list[Bools]:
    """Some of the sides that meet lose every tie. Then the score-only cut-off goes every way."""
    frontier = offers.design.frontier
    has_own_side = _has_own_side(offers)
    sides = _sides(offers, has_own_side)
    at_cutoff = frontier.drawn
    if not has_own_side[frontier.groups[at_cutoff]].any():
        at_cutoff = at_cutoff[:0]  # the floors and the seats to share are the same, whoever wins
    rivals = _sides_that_meet(frontier, sides, at_cutoff, frontier.score_only)
    if frontier.minimums or offers.round:
        for then in offers.history:
            rivals |= _sides_that_meet(frontier, sides, at_an_edge(then), then.holds)

    work = len(sides) * (_COST_OF_MINIMUMS if frontier.minimums else 1)
    most = min(max(_MOST_WORK // work, 2), _MOST_DRAWS)
    draws = [np.isin(sides, losing) for losing in islice(_losing_sides(sorted(rivals)), most)]
    return draws + _every_share(frontier, sides, at_cutoff, most - len(draws))


def _losing_sides(rivals: list[int]) -> Iterator[Sequence[int]]:
    """Each side alone, and all but each. Where they are few, any other part of them too."""
    for side in rivals:
        yield [side]
        if len(rivals) > 2:
            yield [other for other in rivals if other != side]
    if len(rivals) <= _FEW_SIDES:
        for size in range(2, len(rivals) - 1):
            yield from combinations(rivals, size)


def _has_own_side(offers: Offers) -> Bools:
    """For each group, whether what the score-only list gives it lasts: as a floor, or as seats outside the policy."""
    # Any class's can last in a list that is optimal at λ = 0, and later offers start from there.
    at_zero = offers.round > 0 and offers.design.policy.lam_range[0] == 0
    return np.append(offers.design.frontier.protected | at_zero, True)


def _sides(offers: Offers, has_own_side: Bools) -> Ints:
    """For each person, a number. Where it is equal, it changes nobody else's result who wins a tie."""
    frontier = offers.design.frontier
    keys = [kind_codes(frontier.covered), np.where(has_own_side[frontier.groups], frontier.groups + 1, 0)]
    if has_own_side[:-1].all() or frontier.outside or frontier.minimums:
        keys.append(offers.withdrew_in + 1)  # a seat that is given up need not go to whoever lost it
    return np.ravel_multi_index(keys, [key.max() + 1 for key in keys])


def _sides_that_meet(frontier: PoolFrontier, sides: Ints, people: Ints, winners: Bools) -> set[int]:
    """Among some people: the sides in a tie that has a winner, a loser and another side."""
    scores, won = frontier.pool.scores[people], winners[people]
    found = set()
    for score in np.intersect1d(scores[won], scores[~won]):
        tied = set(sides[people[scores == score]].tolist())
        if len(tied) > 1:
            found |= tied
    return found


def _every_share(frontier: PoolFrontier, sides: Ints, tied: Ints, most: int) -> list[Bools]:
    """A draw for each other way in which the sides can share the score-only list's last seats, if there are few."""
    parts = [tied[sides[tied] == side] for side in np.unique(sides[tied])]
    won = tuple(int(frontier.score_only[part].sum()) for part in parts)
    others = (share for share in _shares(sum(won), [len(part) for part in parts]) if share != won)
    shares = list(islice(others, most + 1)) if len(parts) <= most else []
    if len(shares) > most:
        return []
    draws = []
    for share in shares:
        losers = np.zeros(len(sides), dtype=bool)
        for part, seats in zip(parts, share, strict=True):
            losers[part[seats:]] = True
        draws.append(losers)
    return draws


def _shares(seats: int, sizes: list[int]) -> Iterator[tuple[int, ...]]:
    """Every way to share some seats among parts of these sizes."""
    if not sizes:
        yield ()
        return
    for own in range(max(seats - sum(sizes[1:]), 0), min(seats, sizes[0]) + 1):
        for others in _shares(seats - own, sizes[1:]):
            yield own, *others
