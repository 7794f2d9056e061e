"""Placing by seats: each program applies its terms to whoever asks, and no own decrease passes its limit.

A record is verified by fitting its terms again, so a change to these steps changes saved placements.
"""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

import numpy as np

from iaa.core.exact import Ints, rounded_up
from iaa.core.market import Market
from iaa.core.shortlists import ProgramTerms
from iaa.core.terms import Candidate
from iaa.decide.placement.tracks import Tracks, terms_of
from iaa.progress import Progress
from iaa.settings.design import Settings

_REFITS = 2
_LOWERING = Fraction(9, 10)
_USUAL_RUNS = 8  # for the progress bar only


def fit_and_place(
    market: Market, tracks: Tracks, limits: list[Fraction], question: Settings, progress: Progress
) -> tuple[list[ProgramTerms], Ints]:
    """Every program's terms, and the placement that they give."""
    runs = 0

    def place(terms: list[ProgramTerms]) -> Ints:
        nonlocal runs
        runs += 1
        progress(1 - 0.1 ** (runs / _USUAL_RUNS))
        return market.place_by_terms(terms)

    # A policy changes who asks each program, so the terms are fitted again on the pools that they lead to.
    terms = terms_of(tracks.policies(limits), len(limits))
    placement = place(terms)
    for _ in range(_REFITS):
        terms = terms_of(Tracks.of(market, placement, question).policies(limits), len(limits))
        placement = place(terms)

    # This ends, since a λ that is small enough costs nothing.
    while lowered := _lowered_where_past_limit(market, placement, terms, limits):
        terms = [lowered.get(program, own) for program, own in enumerate(terms)]
        placement = place(terms)
    return terms, placement


def _lowered_where_past_limit(
    market: Market, placement: Ints, terms: list[ProgramTerms], limits: list[Fraction]
) -> dict[int, ProgramTerms]:
    placed = market.placed(placement)
    lowered = {}
    for program, pool in enumerate(market.pools(placement)):
        chosen = pool[placed[pool]]
        if market.own_decrease(pool, chosen) > limits[program]:
            lowered[program] = _lowered(market, pool, len(chosen), terms[program], limits[program])
    return lowered


def _lowered(market: Market, pool: Ints, seats: int, policy: ProgramTerms, limit: Fraction) -> ProgramTerms:
    """The same terms with λ cut by a tenth at a time, until their choice in this pool is within the limit."""
    queues = _queues(market, pool, policy)
    terms = policy.terms
    while True:
        terms = replace(terms, lam=rounded_up(terms.lam * _LOWERING))
        chosen = np.array(list(islice(terms.best_first(queues, [0] * len(queues)), seats)))
        if market.own_decrease(pool, chosen) <= limit:
            return replace(policy, terms=terms)


def _queues(market: Market, pool: Ints, policy: ProgramTerms) -> list[list[Candidate]]:
    """A pool by the groups of the terms, best first."""
    classes, scores, tie_places = market.applications
    queues: list[list[Candidate]] = [[] for _ in range(len(policy.classes) + 1)]
    for application in pool[np.lexsort((market.tie_places[pool], -market.score[pool]))].tolist():
        queues[policy.group_of(classes[application])].append(
            (scores[application], tie_places[application], application)
        )
    return queues
