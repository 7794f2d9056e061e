"""Where the order among the tied directly decides a seat of a designed policy, at first or in a later round."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iaa.core.exact import MAX_UNITS, Ints
from iaa.core.minimums import kind_codes
from iaa.core.ranking import TieRule
from iaa.decide.offers import Offers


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
    """The tied of one group who all hold a seat or all wait, and count toward the same tight minimums."""

    holds: bool
    kind: int
    people: list[int]


def contests(offers: Offers) -> list[Contest]:
    """The ties that still lie across a last seat."""
    if not offers.round:
        return _equal_claims(offers)
    # Equal claims that arose only after the first list gave its holders nothing.
    found = [one for one in _equal_claims(offers) if offers.offered_in[one.winners].any()]
    for first in _equal_claims(offers.history[0]):
        people = first.people
        if offers.holds[first.winners].any() and offers.waiting[people].any():
            found.append(Contest(people[offers.holds[people]], people[offers.waiting[people]]))
    return found


def at_an_edge(offers: Offers) -> Ints:
    """Those with the last score that holds a seat in their queue, or the first that waits."""
    frontier = offers.design.frontier
    scores, queues = frontier.pool.scores, frontier.groups
    if frontier.minimums:  # outside the policy, whoever counts toward one can go ahead of better scores
        queues = queues + np.where(queues == frontier.count, kind_codes(frontier.covered), 0)
    last, first = np.full(queues.max() + 1, MAX_UNITS), np.full(queues.max() + 1, -MAX_UNITS)
    np.minimum.at(last, queues[offers.holds], scores[offers.holds])
    np.maximum.at(first, queues[offers.waiting], scores[offers.waiting])
    return np.flatnonzero((offers.holds & (scores == last[queues])) | (offers.waiting & (scores == first[queues])))


def _equal_claims(offers: Offers) -> list[Contest]:
    """Between each group's last holders and the first who wait, in that group or in one with an equal claim."""
    frontier = offers.design.frontier
    tight = frontier.covered[frontier.tight(offers.holds, offers.seats)]
    at_edge = at_an_edge(offers)
    parties = defaultdict(list)
    for person, kind in zip(at_edge.tolist(), kind_codes(tight[:, at_edge]).tolist(), strict=True):
        score = int(frontier.pool.scores[person])
        parties[int(frontier.groups[person]), score, kind, bool(offers.holds[person])].append(person)

    alike: dict[Hashable, list[_Party]] = defaultdict(list)
    for (group, score, kind, holds), people in parties.items():
        held = int(offers.group_seats[group])
        claim = _claim(offers, group, held if holds else held + 1, score)
        for key in (("in group", group, score), ("claim", claim)):
            alike[key].append(_Party(holds, kind, people))
    return [contest for rivals in alike.values() for contest in _keeping_minimums(rivals)]


def _claim(offers: Offers, group: int, seat: int, score: int) -> Hashable:
    design = offers.design
    if not offers.round and design.settings.lam == 0:
        return score
    if not offers.round and group == design.frontier.count:
        return group, score  # the score-only list decides for those outside the policy, so they rival only each other
    return design.policy.terms.claim(group, seat, score)


def _keeping_minimums(rivals: list[_Party]) -> Iterator[Contest]:
    """A holder can give way only to somebody who counts toward every tight minimum that they do."""
    for kind in {party.kind for party in rivals if party.holds}:
        winners = [party.people for party in rivals if party.holds and party.kind == kind]
        losers = [party.people for party in rivals if not party.holds and party.kind & kind == kind]
        if losers:
            yield Contest(np.concatenate(winners), np.concatenate(losers))
