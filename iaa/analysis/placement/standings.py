"""How each class stands in each program's pool: who asked, who got in, and at what score."""

from dataclasses import dataclass

import numpy as np

from iaa.analysis.passed_over import passed_over_on_list
from iaa.core.exact import Bools, Floats, Ints
from iaa.core.market import Market
from iaa.core.measures import gap_of
from iaa.decide.placement.run import Placement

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


@dataclass(frozen=True)
class Concern:
    """A program whose result is hard to explain to those whom it refuses."""

    program: int
    passed_over: int  # people
    higher_bar: list[int]  # classes that score under the pool's mean, and need more than score alone would ask


def find_concerns(placement: Placement, standings: Standings) -> list[Concern]:
    """Most people passed over first. Each program is judged on the pool that it ends with."""
    market = placement.market
    placed = market.placed(placement.accepted)
    concerns = []
    for program, pool in enumerate(market.pools(placement.accepted)):
        admitted = placed[pool]
        if admitted.all() or not admitted.any():
            continue
        inside = standings.inside(program, placement.settings.question.min_class_size)
        group_of_class = np.full(len(market.people.labels) + 1, len(inside))
        group_of_class[inside] = np.arange(len(inside))
        scores = market.score[pool]
        groups = group_of_class[market.classes[pool]]

        passed_over = passed_over_on_list(scores, groups, admitted, standings.applicants[program, inside]).count
        score_only_cutoff = np.sort(scores)[-np.count_nonzero(admitted)]
        held_back = standings.best_refused[program, inside] > score_only_cutoff
        higher_bar = inside[held_back & _low_scoring(scores, groups, len(inside))]
        if passed_over or len(higher_bar):
            concerns.append(Concern(program, passed_over, higher_bar.tolist()))
    return sorted(concerns, key=lambda concern: (-concern.passed_over, -len(concern.higher_bar)))


def _low_scoring(scores: Ints, groups: Ints, count: int) -> Bools:
    sums = np.bincount(groups, scores, minlength=count)[:count]
    return sums < scores.mean() * np.bincount(groups, minlength=count)[:count]
