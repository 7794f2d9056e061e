"""Placing by seats: each program applies its terms to whoever asks, and no own decrease passes its limit.

A record is verified by fitting its terms again, so a change to these steps changes saved placements.
"""

from dataclasses import replace
from fractions import Fraction
from itertools import count

from iaa.core.deferred_acceptance import Choose
from iaa.core.exact import Ints, rounded_up
from iaa.core.market import Market
from iaa.core.shortlists import ProgramTerms
from iaa.decide.placement.tracks import Tracks, terms_of
from iaa.progress import Progress
from iaa.settings.design import Settings

_FITS = 3
_LOWERING = Fraction(9, 10)
_USUAL_RUNS = 8  # for the progress bar only


def fit_and_place(
    market: Market, tracks: Tracks, limits: list[Fraction], question: Settings, progress: Progress
) -> tuple[list[ProgramTerms], list[Choose], Ints]:
    """Every program's terms, its choice under them, and the placement that they give."""
    runs = count(1)

    def place(choose: list[Choose]) -> Ints:
        progress(1 - 0.8 * 0.1 ** (next(runs) / _USUAL_RUNS))
        return market.place(choose)

    # A policy changes who asks each program, so the terms are fitted again on the pools that they lead to.
    for fit in range(1, _FITS + 1):
        terms = terms_of(tracks.policies(limits), len(limits))
        choose = [market.by_terms(program, own) for program, own in enumerate(terms)]
        placement = place(choose)
        if fit < _FITS:
            tracks = Tracks.of(market, placement, question)

    # This ends, since a λ that is small enough costs nothing.
    while lowered := _lowered_where_past_limit(market, placement, terms, limits):
        for program, own in lowered.items():
            terms[program] = own
            choose[program] = market.by_terms(program, own)
        placement = place(choose)
    return terms, choose, placement


def _lowered_where_past_limit(
    market: Market, placement: Ints, terms: list[ProgramTerms], limits: list[Fraction]
) -> dict[int, ProgramTerms]:
    """λ is cut by a tenth at a time, until the program's choice in its pool is within its limit."""
    placed = market.placed(placement)
    lowered = {}
    for program, pool in enumerate(market.pools(placement)):
        policy = terms[program]
        chosen = pool[placed[pool]]
        while policy.terms.lam and market.own_decrease(pool, chosen) > limits[program]:
            policy = replace(policy, terms=replace(policy.terms, lam=rounded_up(policy.terms.lam * _LOWERING)))
            chosen = pool[market.by_terms(program, policy)(pool)]
            lowered[program] = policy
    return lowered
