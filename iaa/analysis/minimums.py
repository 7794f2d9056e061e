"""How a list stands against each minimum."""

from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Bools
from iaa.core.frontier import PoolFrontier
from iaa.settings.parts import Minimum


@dataclass(frozen=True)
class MinimumSeats:
    minimum: Minimum
    needed: int
    seats: int

    @property
    def is_met(self) -> bool:
        return self.seats >= self.needed

    @property
    def binds(self) -> bool:
        """Whether it has no seat to spare."""
        return self.seats == self.needed > 0


def minimum_seats(frontier: PoolFrontier, admitted: Bools, seats: int | None = None) -> list[MinimumSeats]:
    """After later offers, `seats` are those that there are now."""
    found = []
    for one in frontier.fairness.minimums:
        held = int(np.count_nonzero(one.people & admitted))
        found.append(MinimumSeats(one.minimum, one.minimum.seats(seats or frontier.seats), held))
    return found
