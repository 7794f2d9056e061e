"""One policy beside others."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from iaa.core.allocation import Allocation
from iaa.core.exact import Floats
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.settings.design import Settings


def single_attribute_frontiers(frontier: PoolFrontier) -> list[PoolFrontier]:
    pools = map(frontier.pool.by_one_attribute, range(len(frontier.pool.attributes)))
    return [PoolFrontier(pool, frontier.seats, frontier.min_class_size) for pool in pools]


def rates_on(judge: PoolFrontier, policy: Allocation) -> Floats:
    """The admission rates that a policy gives to another frontier's classes, in the same pool."""
    return np.bincount(judge.groups[policy.admitted], minlength=judge.count + 1)[:-1] / judge.sizes


@dataclass(frozen=True, eq=False)
class Scenario:
    """A pinned policy. It keeps one bit for each row, and no frontier."""

    settings: Settings
    lam: float
    decrease: float
    average_discrepancy: float
    total_seats: int
    seats: list[tuple[str, int]]  # by the name of the class
    rows_key: Hashable  # equal where the bits stand for the same people
    admitted: NDArray[np.uint8]

    @classmethod
    def of(cls, design: Design, class_names: list[str]) -> "Scenario":
        policy, table = design.policy, design.applicants.table
        return cls(
            design.settings,
            float(policy.lam),
            policy.decrease,
            policy.average_discrepancy,
            design.frontier.seats,
            list(zip(class_names, policy.seats.tolist(), strict=True)),
            (table.origins[0].digest, table.reading.sheet, hash(table.row_numbers.tobytes())),
            np.packbits(design.admitted_rows),
        )

    def admitted_only_here(self, other: "Scenario") -> int | None:
        """How many this admits and the other does not. None if they are about different rows."""
        if self.rows_key != other.rows_key:
            return None
        return int(np.bitwise_count(self.admitted & ~other.admitted).sum())
