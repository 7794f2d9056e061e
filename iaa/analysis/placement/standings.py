"""How each class stands in each program's pool: who asked, who got in, and at what score."""

from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.market import Market
from iaa.core.measures import gap_of

_LIMITS = np.iinfo(np.int64)


@dataclass(frozen=True, eq=False)
class Standings:
    """Every array is programs by classes, with a last column for the not stated. Scores are in units."""

    applicants: Ints
    seats: Ints
    cutoffs: Ints  # the last admitted score; meaningless without seats
    best_refused: Ints  # meaningless where nobody is refused

    @classmethod
    def of(cls, market: Market, placement: Ints) -> "Standings":
        shape = len(market.codes), len(market.people.labels) + 1
        standings = cls(
            applicants=np.zeros(shape, dtype=np.int64),
            seats=np.zeros(shape, dtype=np.int64),
            cutoffs=np.full(shape, _LIMITS.max),
            best_refused=np.full(shape, _LIMITS.min),
        )
        pooled = market.pooled(placement)
        placed = market.placed(placement)
        refused = pooled & ~placed
        np.add.at(standings.applicants, (market.program[pooled], market.classes[pooled]), 1)
        np.add.at(standings.seats, (market.program[placed], market.classes[placed]), 1)
        np.minimum.at(standings.cutoffs, (market.program[placed], market.classes[placed]), market.score[placed])
        np.maximum.at(standings.best_refused, (market.program[refused], market.classes[refused]), market.score[refused])
        return standings

    def inside(self, program: int, min_class_size: int) -> Ints:
        """The classes that are large enough in this pool to be measured."""
        return np.flatnonzero(self.applicants[program, :-1] >= min_class_size)

    def gaps(self, measure: str, min_class_size: int) -> Floats:
        """For each program."""
        gaps = np.zeros(len(self.seats))
        for program in range(len(gaps)):
            inside = self.inside(program, min_class_size)
            gaps[program] = gap_of(measure, self.applicants[program, inside], self.seats[program, inside])
        return gaps
