"""Measures of fairness: the ways to add the classes' gaps up to one number, D.

A class's *base* is its applicants, or its population. Its *gap* is seats / base minus the target rate, which is
all seats over all bases. A seat's *slope* is what filling it adds to D. Slopes must not fall within a class:
that is all that the solvers and the sweep need to know of a measure.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from iaa.core.exact import Floats, Ints

Whole = Any  # a whole number, or an array of them


@dataclass(frozen=True, eq=False)
class Measure(ABC):
    """To stay in whole numbers, a slope is held as `slope` / (its class's `divisors` × `scale`)."""

    bases: Ints
    seats: int

    @cached_property
    def base(self) -> int:
        return max(int(self.bases.sum()), 1)

    def discrepancy(self, held: Ints) -> Fraction:
        """D, for these seats per class."""
        total = Fraction(0)
        for seats, base in zip(held.tolist(), self.bases.tolist(), strict=True):
            gap = Fraction(self.excess(seats, base), base * self.base)
            total += self.contribution(gap, share=Fraction(base, self.base))
        return total

    def excess(self, seats: Whole, base: Whole) -> Whole:
        """A class's gap, times its base and the sum of all bases."""
        return seats * self.base - self.seats * base

    @abstractmethod
    def contribution(self, gap: Fraction, share: Fraction) -> Fraction:
        """What one class adds to D, given its share of all bases."""

    @abstractmethod
    def slope(self, seat: Whole, base: Whole) -> Whole:
        """Of seat number `seat`, counted from 1, in a class with this base."""

    @property
    @abstractmethod
    def divisors(self) -> Ints: ...

    @property
    @abstractmethod
    def scale(self) -> int: ...

    @abstractmethod
    def as_gap(self, discrepancy: Floats) -> Floats:
        """D as the typical gap that it stands for."""


class _AbsoluteGaps(Measure):
    def slope(self, seat: Whole, base: Whole) -> Whole:
        excess = self.excess(seat, base)
        return abs(excess) - abs(excess - self.base)


class EveryClass(_AbsoluteGaps):
    """The paper's measure, D = Σ |gap|. A seat moves a small class further, so those go first."""

    def contribution(self, gap: Fraction, share: Fraction) -> Fraction:
        return abs(gap)

    @property
    def divisors(self) -> Ints:
        return self.bases

    @property
    def scale(self) -> int:
        return self.base

    def as_gap(self, discrepancy: Floats) -> Floats:
        return discrepancy / max(len(self.bases), 1)


class EveryPerson(_AbsoluteGaps):
    """D = Σ share × |gap|. A seat counts the same in every class that is under the target."""

    def contribution(self, gap: Fraction, share: Fraction) -> Fraction:
        return share * abs(gap)

    @property
    def divisors(self) -> Ints:
        return np.ones_like(self.bases)

    @property
    def scale(self) -> int:
        return self.base**2

    def as_gap(self, discrepancy: Floats) -> Floats:
        return discrepancy


class FurthestFirst(Measure):
    """D = Σ share × gap². A seat counts for more, the further its class is from the target."""

    def contribution(self, gap: Fraction, share: Fraction) -> Fraction:
        return share * gap**2

    def slope(self, seat: Whole, base: Whole) -> Whole:
        return 2 * self.excess(seat, base) - self.base

    @property
    def divisors(self) -> Ints:
        return self.bases

    @property
    def scale(self) -> int:
        return self.base**2

    def as_gap(self, discrepancy: Floats) -> Floats:
        return np.sqrt(discrepancy)


MEASURES: dict[str, Callable[[Ints, int], Measure]] = {
    "classes": EveryClass,
    "people": EveryPerson,
    "furthest": FurthestFirst,
}


def gap_of(name: str, bases: Ints, seats: Ints) -> float:
    """By the measure of this name, from these classes' own overall rate."""
    measure = MEASURES[name](bases, int(seats.sum()))
    return float(measure.as_gap(np.array(float(measure.discrepancy(seats)))))
