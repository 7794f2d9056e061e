"""The applications that a program could not tell apart at its last seat."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

import numpy as np

from iaa.analysis.placement.standings import Standings
from iaa.core.exact import Bools, Ints
from iaa.core.market import levels_by
from iaa.decide.placement.run import Placement


def tied(placement: Placement, standings: Standings, levels: Ints) -> Bools:
    """For each application, whether it equals one with the opposite result in all but the tie rule.

    Only those on the same one of `levels` count as equal.
    """
    market = placement.market
    placed = market.placed(placement.accepted)
    cell = market.program, market.classes
    edge = np.where(placed, standings.cutoffs[cell], standings.best_refused[cell])
    at_an_edge = np.flatnonzero(market.pooled(placement.accepted) & (market.score == edge))
    # Only equal scores can tie, and most have no equal in their program.
    pairs = levels_by([market.score[at_an_edge], market.program[at_an_edge]])
    at_an_edge = at_an_edge[np.bincount(pairs)[pairs] > 1]

    equals: dict[Hashable, list[int]] = defaultdict(list)
    for application in at_an_edge.tolist():
        for likeness in _likenesses(placement, standings, application, bool(placed[application])):
            equals[market.program[application], levels[application], likeness].append(application)

    found = np.zeros(len(placed), dtype=bool)
    for applications in equals.values():
        if len(applications) > 1 and 0 < placed[applications].sum() < len(applications):
            found[applications] = True
    return found


def _likenesses(placement: Placement, standings: Standings, application: int, placed: bool) -> Iterator[Hashable]:
    """What an application may share with another, so that its program is indifferent between them."""
    market = placement.market
    program = int(market.program[application])
    own_class = int(market.classes[application])
    score = int(market.score[application])
    if placement.half_points is not None:
        yield score, placement.half_points[program, own_class]
    else:
        policy = placement.terms[program]
        group = int(policy.groups(len(market.people.labels))[own_class])
        held = int(standings.seats[program, own_class])
        yield group, score
        yield policy.terms.claim(group, seat=held if placed else held + 1, score=score)
