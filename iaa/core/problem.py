"""The problem and its objective: J = total score of the admitted − λ·D."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import Floats, Ints, total
from iaa.core.measures import Measure


@dataclass(frozen=True, eq=False)
class Problem:
    """Share the measure's seats among classes. A solution is a number of seats per class, given to its best.

    A *position* is an index into `scores`, so it names one seat of one class.
    """

    scores: Ints  # class after class, best first within each
    sizes: Ints
    measure: Measure
    floors: Ints  # the seats that each class keeps at any λ

    @property
    def seats(self) -> int:
        return self.measure.seats

    @property
    def free_seats(self) -> int:
        """Those above the floors."""
        return self.seats - int(self.floors.sum())

    @cached_property
    def starts(self) -> Ints:
        """Each class's first position, and then the end of the last class."""
        return np.concatenate([[0], np.cumsum(self.sizes)]).astype(np.int64)

    @cached_property
    def slopes(self) -> Ints:
        """Each position's, in the measure's whole numbers."""
        slopes = np.empty_like(self.scores)
        for start, size, base in zip(self.starts, self.sizes, self.measure.bases, strict=False):
            slopes[start : start + size] = self.measure.slope(np.arange(1, size + 1), base)
        return slopes

    def objective(self, seats: Ints, lam: Fraction) -> Fraction:
        first = np.cumsum(seats) - seats
        positions = np.arange(seats.sum()) + np.repeat(self.starts[:-1] - first, seats)
        return total(self.scores[positions]) - lam * self.measure.discrepancy(seats)

    def gains(self, lam: Fraction) -> list[Floats]:
        """For each class, what each seat above its floor adds to J. Each row is falling, as J is concave."""
        rows, free_seats = [], self.free_seats
        price = float(lam / self.measure.scale)
        for group, divisor in enumerate(self.measure.divisors.tolist()):
            first = self.starts[group] + self.floors[group]
            reach = slice(first, min(first + free_seats, self.starts[group + 1]))
            rows.append(self.scores[reach] - price / divisor * self.slopes[reach])
        return rows
