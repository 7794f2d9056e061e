"""Separate tracks: each program's policy as if it were alone. Both ways of placing start from these."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Ints
from iaa.core.frontier import Fairness, PoolFrontier
from iaa.core.market import Market
from iaa.core.measures import EveryClass
from iaa.core.shortlists import ProgramTerms
from iaa.core.terms import Terms
from iaa.settings.design import Settings
from iaa.settings.placement import PlacementSettings

_NO_CLASSES = np.zeros(0, dtype=np.int64)
_BY_SCORE_ALONE = ProgramTerms(Terms(EveryClass(_NO_CLASSES, 0), Fraction(0), _NO_CLASSES), _NO_CLASSES)


@dataclass(frozen=True, eq=False)
class Tracks:
    """Every program's pool and frontier under one placement. They do not depend on the acceptable decrease."""

    pools: list[Ints]
    frontiers: dict[int, PoolFrontier]  # for the programs in which somebody is placed

    @classmethod
    def of(cls, market: Market, placement: Ints, question: Settings) -> "Tracks":
        pools = market.pools(placement)
        placed = market.placed(placement)
        fairness = Fairness(question.measure)
        frontiers = {}
        for program, pool in enumerate(pools):
            if seats := int(placed[pool].sum()):
                frontiers[program] = PoolFrontier(market.pool(pool), seats, question.min_class_size, fairness)
        return cls(pools, frontiers)

    def policies(self, limits: list[Fraction]) -> dict[int, Allocation]:
        """Each program's list within its acceptable decrease."""
        return {
            program: Allocation(frontier, frontier.step_within(limits[program]))
            for program, frontier in self.frontiers.items()
        }


def terms_of(policies: dict[int, Allocation], programs: int) -> list[ProgramTerms]:
    """For every program. One in which nobody was placed goes by score alone."""
    terms = [_BY_SCORE_ALONE] * programs
    for program, policy in policies.items():
        terms[program] = ProgramTerms(policy.terms, policy.frontier.inside)
    return terms


def half_points_of(policies: dict[int, Allocation], market: Market) -> Ints:
    """Programs by classes, in half units of the score. The last column, of zeros, is for the not stated."""
    points = np.zeros((len(market.codes), len(market.people.labels) + 1), dtype=np.int64)
    for program, policy in policies.items():
        if policy.step:
            points[program, policy.frontier.inside] = [own.half_points for own in policy.class_policies[:-1]]
    return points


@dataclass(frozen=True, eq=False)
class Baseline:
    """All that depends neither on the acceptable decrease nor on the method, so a page can keep it."""

    market: Market
    settings: PlacementSettings

    @cached_property
    def score_only(self) -> Ints:
        return self.market.place(self.market.by_score(self.settings.admit_all_tied))

    @cached_property
    def tracks(self) -> Tracks:
        real = self.market.real_placement
        return Tracks.of(self.market, self.score_only if real is None else real, self.settings.question)
