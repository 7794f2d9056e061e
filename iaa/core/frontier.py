"""Every optimal list for one pool and one number of seats."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from iaa.core.exact import Bools, Floats, Ints, fraction, rounded_up, total
from iaa.core.measures import MEASURES, EveryClass
from iaa.core.minimums import Minimums
from iaa.core.pool import Pool
from iaa.core.problem import Problem
from iaa.core.ranking import Ranking
from iaa.core.steps import LawfulSteps, Steps
from iaa.core.sweep import sweep
from iaa.settings.parts import Minimum


@dataclass(frozen=True, eq=False)
class Covered:
    """A minimum, and for each person whether they count toward it."""

    minimum: Minimum
    attribute: int
    people: Bools


@dataclass(frozen=True, eq=False)
class Fairness:
    """What fairness means. The arrays have one entry for each of the pool's classes."""

    measure: str = "classes"
    population: Ints | None = None  # without one, rates are out of the applicants
    protected: Bools | None = None  # these never have fewer seats than by score alone
    minimums: tuple[Covered, ...] = ()


PAPERS_FAIRNESS = Fairness()


class PoolFrontier:
    """Classes inside the policy are groups 0, 1, …; everyone outside it forms one last group."""

    def __init__(self, pool: Pool, seats: int, min_class_size: int, fairness: Fairness = PAPERS_FAIRNESS) -> None:
        self.pool, self.seats, self.min_class_size, self.fairness = pool, seats, min_class_size, fairness
        sizes = pool.class_sizes()
        self.inside = np.flatnonzero(sizes >= max(min_class_size, 1))
        self.too_small = np.flatnonzero((sizes > 0) & (sizes < min_class_size))
        self.in_small_classes = int(sizes[self.too_small].sum())
        self.not_stated = len(pool) - int(sizes.sum())

        self.count = count = len(self.inside)
        self.labels = [pool.labels[index] for index in self.inside]
        self.sizes = sizes[self.inside]
        self.bases = self.sizes if fairness.population is None else fairness.population[self.inside]
        self.protected = np.zeros(count, dtype=bool) if fairness.protected is None else fairness.protected[self.inside]

        group_of_class = np.full(len(sizes) + 1, count)
        group_of_class[self.inside] = np.arange(count)
        self.groups = group_of_class[pool.classes]
        self.ranking = Ranking(pool.scores, self.groups, count + 1, pool.ties)
        held, self.drawn = self.ranking.top(seats)
        self.baseline, self.outside_seats = held[:count], int(held[count])

        self.measure = MEASURES[fairness.measure](self.bases, seats - self.outside_seats)
        scores = self.ranking.scores[: self.ranking.starts[count]]
        self.problem = Problem(scores, self.sizes, self.measure, floors=np.where(self.protected, self.baseline, 0))
        self._redrawn: dict[bytes, PoolFrontier] = {}

    @cached_property
    def steps(self) -> Steps:
        """A rule's list needs none, so they are left until asked for."""
        if self.fairness.minimums:
            return LawfulSteps(self.problem, self.baseline, self.minimums, self.ranking.tie_key)
        return Steps(self.problem, self.baseline, sweep(self.problem, self.baseline, self.ranking.tie_key))

    @property
    def trades(self) -> bool:
        """Whether there is more than one list to choose from."""
        return self.steps.last > self.steps.first

    @cached_property
    def covered(self) -> Bools:
        """For each minimum and person, whether the person counts toward it."""
        return np.array([one.people for one in self.fairness.minimums], dtype=bool).reshape(-1, len(self.pool))

    def needed(self, seats: int) -> Ints:
        """What each minimum asks for, out of so many seats."""
        return np.array([one.minimum.seats(seats) for one in self.fairness.minimums], dtype=np.int64)

    def tight(self, holds: Bools, seats: int) -> Bools:
        """For each minimum, whether a list leaves it no seat to spare."""
        return self.covered[:, holds].sum(axis=1) <= self.needed(seats)

    @cached_property
    def minimums(self) -> Minimums:
        counts = np.zeros((len(self.covered), self.count + 1), dtype=bool)
        needed = self.needed(self.seats)
        for index, people in enumerate(self.covered):
            counts[index, self.groups[people]] = True
            needed[index] -= np.count_nonzero(people & self.score_only & (self.groups == self.count))
        return Minimums(counts[:, :-1], needed)

    @property
    def least_decrease(self) -> Fraction:
        """What the minimums alone cost."""
        return self.decrease(self.steps.first)

    @property
    def surely_best(self) -> bool:
        return self.minimums.two_seats_suffice

    def like(self, pool: Pool | None = None, seats: int | None = None, **fairness: Any) -> "PoolFrontier":
        """The same question for another pool with the same classes, for other seats, or with other fairness."""
        pool = self.pool if pool is None else pool
        return PoolFrontier(pool, seats or self.seats, self.min_class_size, replace(self.fairness, **fairness))

    def redrawn(self, losers: Bools) -> "PoolFrontier":
        """Had these people lost every lottery against the others. It is kept, as all choices here share it."""
        key = np.packbits(losers).tobytes()
        if key not in self._redrawn:
            ties = self.pool.ties
            precedence = 2 * ties.levels(np.arange(len(losers))) + losers
            self._redrawn[key] = self.like(replace(self.pool, ties=replace(ties, precedence=precedence)))
        return self._redrawn[key]

    @cached_property
    def unprotected(self) -> "PoolFrontier":
        return self.like(protected=None)

    @cached_property
    def unbound(self) -> "PoolFrontier":
        """Without the minimums."""
        return self.like(minimums=()) if self.fairness.minimums else self

    def by_one_attribute(self, index: int) -> "PoolFrontier":
        """Classed by a single attribute, and held only to its minimums. A value is protected if all its classes are."""
        pool = self.pool.by_one_attribute(index)
        values = np.array([pool.labels.index((label[index],)) for label in self.pool.labels], dtype=np.int64)
        own = tuple(replace(one, attribute=0) for one in self.fairness.minimums if one.attribute == index)
        fairness = replace(self.fairness, minimums=own)
        if fairness.population is not None:
            fairness = replace(fairness, population=np.bincount(values, fairness.population).astype(np.int64))
        if fairness.protected is not None:
            fairness = replace(fairness, protected=np.bincount(values, ~fairness.protected) == 0)
        return PoolFrontier(pool, self.seats, self.min_class_size, fairness)

    @property
    def of_population(self) -> bool:
        """Whether rates are out of a population, and not out of the applicants."""
        return self.fairness.population is not None

    @property
    def outside(self) -> int:
        return self.in_small_classes + self.not_stated

    @property
    def target(self) -> float:
        """p: the admission rate that every class inside the policy is compared with."""
        return self.measure.seats / self.measure.base if self.count else self.seats / len(self.pool)

    @property
    def cutoff(self) -> int:
        """The last score on the score-only list, in units."""
        return int(self.pool.scores[self.ranking.by_score[self.seats - 1]])

    @cached_property
    def class_means(self) -> Floats:
        """Each class's mean score, in units."""
        sums = np.bincount(self.groups, self.pool.scores, minlength=self.count + 1)
        return sums[: self.count] / self.sizes

    @cached_property
    def order(self) -> Ints:
        """Everybody, best first. This settles every tie, so it is left until asked for."""
        return self.pool.ties.best_first(np.arange(len(self.pool)), self.pool.scores)

    @cached_property
    def places(self) -> Ints:
        """Each person's place in that order, from 0."""
        places = np.empty_like(self.order)
        places[self.order] = np.arange(len(places))
        return places

    @cached_property
    def ranks(self) -> Ints:
        """Each person's place in their class, from 1. The not stated are ranked among themselves."""
        classes = (self.pool.classes[self.order] + 1).astype(np.uint16)
        by_class, sizes = np.argsort(classes, kind="stable"), np.bincount(classes)
        ranks = np.empty(len(classes), dtype=np.int64)
        ranks[self.order[by_class]] = np.arange(len(classes)) - np.repeat(sizes.cumsum() - sizes, sizes) + 1
        return ranks

    @cached_property
    def score_only(self) -> Bools:
        """For each person, whether they are on the score-only list."""
        return self.ranking.best(np.append(self.baseline, self.outside_seats))

    def decrease(self, step: int) -> Fraction:
        """The utility decrease: the loss in mean score over all seats, in points."""
        return self.pool.scale.points(int(self.steps.losses[step])) / self.seats

    def by_group(self, people: Bools) -> Ints:
        """How many of them each group has."""
        return np.bincount(self.groups[people], minlength=self.count + 1)

    def last_scores(self, holds: Bools) -> Ints:
        """For each group the worst score that holds a seat. It means nothing for a group with none."""
        last = np.full(self.count + 1, self.pool.scores.max())
        np.minimum.at(last, self.groups[holds], self.pool.scores[holds])
        return last

    def mean_of(self, people: Bools | Ints) -> Fraction:
        """Their mean score, in units."""
        scores = self.pool.scores[people]
        return Fraction(total(scores), len(scores))

    def mean_score(self, people: Bools | Ints) -> float:
        return self.pool.scale.score(self.mean_of(people))

    def decrease_of(self, admitted: Bools) -> Fraction:
        """The same for any list. One that leaves seats empty can have a decrease under 0."""
        return self.pool.scale.points(self.mean_of(self.ranking.by_score[: self.seats]) - self.mean_of(admitted))

    @property
    def price_of_parity(self) -> float:
        return float(self.decrease(self.steps.parity))

    def step_within(self, decrease: Fraction) -> int:
        return self.steps.within(self.pool.scale.units(decrease) * self.seats)

    def decrease_for(self, step: int) -> float:
        """A short acceptable decrease that picks this step. Of steps that cost the same, it picks the last."""
        exact = self.decrease(step)
        shortest_first = (float(rounded_up(exact, digits)) for digits in range(3, 16))
        wanted = self.step_within(exact)
        return next((value for value in shortest_first if self.step_within(fraction(value)) == wanted), float(exact))

    def step_at(self, lam: Fraction) -> int:
        return self.steps.at(self.pool.scale.units(lam))

    @cached_property
    def decreases(self) -> Floats:
        return self.steps.losses.astype(float) / (self.seats * 10.0**self.pool.scale.decimals)

    @cached_property
    def average_discrepancies(self) -> Floats:
        """At every step, with each class counted once whatever the measure."""
        papers = EveryClass(self.bases, self.measure.seats)
        return papers.as_gap(self.steps.discrepancies_by(papers))

    @cached_property
    def gaps(self) -> Floats:
        """At every step, the gap that the measure lowers."""
        return self.measure.as_gap(self.steps.discrepancies)

    @cached_property
    def lams(self) -> Floats:
        return self.steps.lams / 10.0**self.pool.scale.decimals
