"""The problem and its objective: J = total score of the admitted − λ·D."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.exact import Floats, Ints, total


@dataclass(frozen=True, eq=False)
class Problem:
    """Share `seats` among classes. A solution is a number of seats per class, given to its best.

    A *position* is an index into `scores`, so it names one seat of one class.
    """

    scores: Ints  # class after class, best first within each
    sizes: Ints
    seats: int

    @cached_property
    def starts(self) -> Ints:
        """Each class's first position, and then the end of the last class."""
        return np.concatenate([[0], np.cumsum(self.sizes)]).astype(np.int64)

    @property
    def applicants(self) -> int:
        return len(self.scores)

    @cached_property
    def slopes(self) -> Ints:
        """What filling each position adds to D, times (applicants × the size of its class).

        That is −applicants below the class's target, +applicants above it, and something in
        between for the one seat that crosses it.
        """
        n, sizes = max(self.applicants, 1), self.sizes
        below, remainder = np.divmod(self.seats * sizes, n)
        crossing = np.minimum(sizes - below, 1)
        values = np.stack([np.full_like(sizes, -n), n - 2 * remainder, np.full_like(sizes, n)], axis=1)
        counts = np.stack([below, crossing, sizes - below - crossing], axis=1)
        return np.repeat(values.ravel(), counts.ravel())

    def discrepancy(self, seats: Ints) -> Fraction:
        """D: the sum over classes of |admitted / applicants − target rate|."""
        distances = np.abs(seats * self.applicants - self.seats * self.sizes)
        terms = map(Fraction, distances.tolist(), self.sizes.tolist())
        return sum(terms, Fraction(0)) / max(self.applicants, 1)

    def objective(self, seats: Ints, lam: Fraction) -> Fraction:
        first = np.cumsum(seats) - seats
        positions = np.arange(seats.sum()) + np.repeat(self.starts[:-1] - first, seats)
        return total(self.scores[positions]) - lam * self.discrepancy(seats)

    def gains(self, lam: Fraction) -> list[Floats]:
        """For each class, what each further seat adds to J. Each row is falling, as J is concave."""
        rows = []
        for start, size in zip(self.starts.tolist(), self.sizes.tolist(), strict=False):
            reach = slice(start, start + min(size, self.seats))
            rows.append(self.scores[reach] - float(lam) / (self.applicants * size) * self.slopes[reach])
        return rows
