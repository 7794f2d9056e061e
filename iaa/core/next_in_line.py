"""Who gets each further seat under a designed policy's terms."""

import heapq
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.minimums import kind_codes
from iaa.core.terms import Claim, Terms

Claimant = tuple[Claim, int, int]  # the claim, the place by score and the tie rule, and who it is


def next_in_line(frontier: PoolFrontier, terms: Terms, queues: list[Ints], holds: Bools, seats: int) -> Iterator[int]:
    """The best claim among those who count toward the most unmet minimums. Each group's queue is best first."""
    lines = _lines(frontier, terms, queues, holds)
    if not frontier.minimums:
        yield from (person for _, _, person in lines.get(0, ()))
        return
    firsts = {kind: next(line) for kind, line in lines.items()}
    held, filled = frontier.covered[:, holds].sum(axis=1), int(holds.sum())
    while firsts:
        filled += 1
        unmet = int(kind_codes(held < frontier.needed(max(seats, filled))))
        kind = min(firsts, key=lambda kind: (-(kind & unmet).bit_count(), firsts[kind]))
        _, _, person = firsts.pop(kind)
        held += frontier.covered[:, person]
        yield person
        if following := next(lines[kind], None):
            firsts[kind] = following


def _lines(frontier: PoolFrontier, terms: Terms, queues: list[Ints], holds: Bools) -> dict[int, Iterator[Claimant]]:
    """Those who wait, by their claims, for each kind: those of a kind count toward the same minimums."""
    held = frontier.by_group(holds).tolist()

    def claimants(group: int, people: Ints) -> Iterator[Claimant]:
        candidates = zip(frontier.pool.scores[people].data, frontier.places[people].data, people.data, strict=True)
        for seat, (score, place, person) in enumerate(candidates, start=held[group] + 1):
            yield terms.claim(group, seat, score), place, person

    by_kind = defaultdict(list)
    for group, queue in enumerate(queues):
        kinds = kind_codes(frontier.covered[:, queue])  # only outside the policy are there several
        for kind in np.unique(kinds).tolist():
            by_kind[kind].append(claimants(group, queue[kinds == kind]))
    return {kind: heapq.merge(*of_groups) for kind, of_groups in by_kind.items()}
