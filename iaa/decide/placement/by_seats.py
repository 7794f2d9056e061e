"""Placing by seats: each program applies its terms to whoever asks, and no own decrease passes its limit.

A record is verified by fitting its terms again, so a change to these steps changes saved placements.
"""

from dataclasses import replace
from fractions import Fraction

from iaa.core.exact import Ints, rounded_up
from iaa.core.market import Market
from iaa.core.shortlists import ByTerms, ProgramTerms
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
        progress(1 - 0.8 * 0.1 ** (runs / _USUAL_RUNS))
        return market.place(market.by_terms(terms))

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
    while True:
        policy = replace(policy, terms=replace(policy.terms, lam=rounded_up(policy.terms.lam * _LOWERING)))
        chosen = pool[ByTerms(seats, policy, market.applications)(pool)]
        if market.own_decrease(pool, chosen) <= limit:
            return policy
