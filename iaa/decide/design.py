"""From applicants and settings to a policy. The page, the command line and the API all come this way."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, fraction, seats_for
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Pool
from iaa.errors import InputError
from iaa.intake.applicants import Applicants
from iaa.settings.design import Settings


def build_frontier(pool: Pool, settings: Settings) -> PoolFrontier:
    if settings.rate is not None:
        return PoolFrontier(pool, seats_for(settings.rate, len(pool)), settings.min_class_size)
    if settings.seats is None:
        raise InputError("Neither a rate nor a number of seats is given.", "Give one.")
    if settings.seats > len(pool):
        raise InputError(
            f"There are {settings.seats:,} seats but only {len(pool):,} ranked applicants.",
            f"Give at most {len(pool):,} seats.",
        )
    return PoolFrontier(pool, settings.seats, settings.min_class_size)


def choose(frontier: PoolFrontier, settings: Settings) -> Allocation:
    if settings.lam is not None:
        return Allocation(frontier, frontier.step_at(fraction(settings.lam)))
    if settings.max_decrease is None:
        raise InputError("Neither an acceptable decrease nor λ is given.", "Give one.")
    return Allocation(frontier, frontier.step_within(fraction(settings.max_decrease)))


@dataclass(frozen=True, eq=False)
class Design:
    """A question and its answer: all that any figure or file is made from."""

    applicants: Applicants
    settings: Settings
    frontier: PoolFrontier

    @classmethod
    def solve(cls, applicants: Applicants, settings: Settings) -> "Design":
        return cls(applicants, settings, build_frontier(applicants.pool, settings))

    @cached_property
    def policy(self) -> Allocation:
        return choose(self.frontier, self.settings)

    @property
    def admitted_rows(self) -> Bools:
        admitted = np.zeros(len(self.applicants.table), dtype=bool)
        admitted[self.applicants.rows] = self.policy.admitted
        return admitted

    @property
    def fingerprint(self) -> str:
        """Changes whenever the data or a setting does."""
        digests = [origin.digest for origin in self.applicants.table.origins]
        return sha256(repr((digests, self.settings)).encode()).hexdigest()[:10]
