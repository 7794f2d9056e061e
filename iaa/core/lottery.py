"""Where the order among the tied could change who has a seat.

It can do so directly, between a holder and a waiting applicant with the same claim to a seat. It can also do so
through the score-only list, which fixes the seats outside the policy and the floors, and so the whole frontier.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from iaa.core.exact import MAX_UNITS, Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.minimums import kind_codes
from iaa.core.ranking import TieRule

Claim = Callable[[int, int, int], Hashable]  # of a group, its seat's number and a score

# Each other draw is a whole frontier to solve. Beyond these limits, only the two that differ most are tried.
_MOST_DRAWS = 64
_MOST_APPLICANTS_IN_ALL = 10_000


@dataclass(frozen=True, eq=False)
class Contest:
    """People with one score, whom only the tie rule put on the two sides of a last seat."""

    winners: Ints
    losers: Ints

    @property
    def people(self) -> Ints:
        return np.concatenate([self.winners, self.losers])

    def by_lottery(self, rule: TieRule) -> Ints:
        """Those whom the tie-break columns do not separate either."""
        on_both_sides = np.intersect1d(rule.levels(self.winners), rule.levels(self.losers))
        return self.people[np.isin(rule.levels(self.people), on_both_sides)]


class _Party(NamedTuple):
    """The tied of one group who are on one side of its last seat, and count toward the same tight minimums."""

    holds: bool
    kind: int
    people: list[int]


def contests(frontier: PoolFrontier, holds: Bools, waiting: Bools, claim: Claim, seats: int) -> list[Contest]:
    """Between each group's last holders and the first who wait, in that group or in one with an equal claim."""
    scores, groups, count = frontier.pool.scores, frontier.groups, frontier.count + 1
    held = np.bincount(groups[holds], minlength=count).tolist()
    last, first = np.full(count, MAX_UNITS), np.full(count, -MAX_UNITS)
    np.minimum.at(last, groups[holds], scores[holds])
    np.maximum.at(first, groups[waiting], scores[waiting])

    tight = frontier.covered[frontier.tight(holds, seats)]
    at_edge = np.flatnonzero((holds & (scores == last[groups])) | (waiting & (scores == first[groups])))
    parties = defaultdict(list)
    for person, kind in zip(at_edge.tolist(), kind_codes(tight[:, at_edge]).tolist(), strict=True):
        parties[int(groups[person]), kind, bool(holds[person])].append(person)

    alike: dict[Hashable, list[_Party]] = defaultdict(list)
    for (group, kind, is_holding), people in parties.items():
        score = int(scores[people[0]])
        seat = held[group] if is_holding else held[group] + 1
        for key in (("in group", group, score), ("claim", claim(group, seat, score))):
            alike[key].append(_Party(is_holding, kind, people))
    return [contest for rivals in alike.values() for contest in _keeping_minimums(rivals)]


def _keeping_minimums(rivals: list[_Party]) -> Iterator[Contest]:
    """A holder can give way only to somebody who counts toward every tight minimum that they do."""
    for kind in {party.kind for party in rivals if party.holds}:
        winners = [party.people for party in rivals if party.holds and party.kind == kind]
        losers = [party.people for party in rivals if not party.holds and party.kind & kind == kind]
        if losers:
            yield Contest(np.concatenate(winners), np.concatenate(losers))


def other_draws(frontier: PoolFrontier) -> list[PoolFrontier]:
    """Had the tie at the score-only cut-off given its seats to other groups."""
    tied = frontier.drawn
    if not len(tied):
        return []
    groups = frontier.groups[tied]
    # Outside the policy no two are alike, as a seat that one gives up need not go to the next.
    kinds = groups + np.where(groups == frontier.count, np.arange(len(tied)), 0)
    parts = [tied[kinds == kind] for kind in np.unique(kinds)]
    actual = tuple(int(frontier.score_only[part].sum()) for part in parts)
    most = min(_MOST_DRAWS, _MOST_APPLICANTS_IN_ALL // len(frontier.pool))
    if len(parts) <= most + 1:
        shares = list(islice(_shares(sum(actual), [len(part) for part in parts]), most + 2))
        if len(shares) <= most + 1:
            return [_drawn_in(frontier, _winners_first(parts, share)) for share in shares if share != actual]

    # Only the seats outside the policy and the floors change the frontier itself.
    matters = np.append(frontier.protected, True)[groups]
    if not matters.any():
        return []
    order = tied[np.lexsort((kinds, matters))]
    return [_drawn_in(frontier, order), _drawn_in(frontier, order[::-1])]


def _shares(seats: int, sizes: list[int]) -> Iterator[tuple[int, ...]]:
    """Every way to share some seats among parts of these sizes."""
    if not sizes:
        yield ()
        return
    for own in range(max(seats - sum(sizes[1:]), 0), min(seats, sizes[0]) + 1):
        for others in _shares(seats - own, sizes[1:]):
            yield own, *others


def _winners_first(parts: list[Ints], share: tuple[int, ...]) -> Ints:
    winners, losers = zip(*(np.split(part, [won]) for part, won in zip(parts, share, strict=True)), strict=True)
    return np.concatenate([*winners, *losers])


def _drawn_in(frontier: PoolFrontier, order: Ints) -> PoolFrontier:
    """The tied swap lottery tickets, so that they come in this order."""
    pool = frontier.pool
    ticket_of = np.arange(len(pool))
    ticket_of[order] = frontier.drawn
    ties = replace(pool.ties, ids=lambda people: pool.ties.ids(ticket_of[people]))
    return frontier.like(replace(pool, ties=ties))
