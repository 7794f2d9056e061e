"""The lawful exchange of one or two seats that gains most at a λ.

Of exchanges that gain the same, the first is the one that lowers D most, then the one whose leavers come last
by score and the tie rule, then the one whose joiners come first. Floats only shortlist.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from iaa.core.exact import Ints
from iaa.core.minimums import AMPLE, NO_KIND, Minimums
from iaa.core.movers import JOINER, LEAVER, NOBODY_NEAR, Movers
from iaa.core.problem import Problem
from iaa.core.sweep import Move, TieKey

Option = TypeVar("Option")
Turn = tuple[int, int]  # lower for a leaver who comes later by score and the tie rule, and a joiner who comes earlier


class Price(NamedTuple):
    """A λ, as the score that may be given up for a fall in D."""

    cost: int
    relief: int


FREE = Price(0, 1)
ANY_PRICE = Price(1, 0)


class Mover(NamedTuple):
    group: int
    position: int
    score: int
    slope: int  # over a divisor that all classes share


class Exchange(NamedTuple):
    leavers: list[Mover]
    joiners: list[Mover]
    cost: int  # in total score
    relief: int  # the fall in D, in the movers' slopes

    @classmethod
    def between(cls, leavers: list[Mover], joiners: list[Mover]) -> "Exchange":
        cost = relief = 0
        for leaver, joiner in zip(leavers, joiners, strict=True):
            cost += leaver.score - joiner.score
            relief += leaver.slope - joiner.slope
        return cls(leavers, joiners, cost, relief)

    @property
    def break_even(self) -> Price:
        return Price(self.cost, self.relief)

    def gain(self, price: Price) -> int:
        """What it adds to the objective, times a positive number."""
        return self.relief * price.cost - self.cost * price.relief


class LawfulSeats:
    """The seats per class, while exchanges are made."""

    def __init__(self, problem: Problem, minimums: Minimums, start: Ints, tie_key: TieKey) -> None:
        self.moves: list[Move] = []
        self.loss = self.relief = 0
        self._movers = Movers(problem, start)
        self._tie_key = tie_key
        self._minimums = minimums
        self.slack = minimums.slack(start).tolist()
        self._counts_toward = [np.flatnonzero(column).tolist() for column in minimums.counts.T]
        self._lawful = cache(self._exchanges)
        self._divisor = math.lcm(*self._movers.divisors)
        self._multipliers = [self._divisor // divisor for divisor in self._movers.divisors]
        self._scale = problem.measure.scale * self._divisor

        # A *side* is one kind's leavers or its joiners, as indices of the movers' heights.
        leavers = [classes.tolist() for classes in minimums.kinds]
        joiners = [(classes + len(start)).tolist() for classes in minimums.kinds]
        self._sides: list[list[int]] = leavers + joiners
        self._by_side = np.array([line for side in self._sides for line in side], dtype=np.int64)
        self._side_starts = np.cumsum([0, *map(len, self._sides)])[:-1]
        self._lowest = np.zeros(len(self._sides) + 1)  # the last stays 0, for NO_KIND

    def lam(self, price: Price) -> Fraction:
        return Fraction(price.cost * self._scale, price.relief)

    def is_best_at(self, lam: Fraction) -> bool:
        """Whether the list is lawful, and no lawful exchange improves it."""
        price = Price(lam.numerator, lam.denominator * self._scale)
        exchange = self.best(price)
        return min(self.slack) >= 0 and not (exchange and exchange.gain(price) > 0)

    def make(self, exchange: Exchange) -> None:
        for leaver, joiner in zip(exchange.leavers, exchange.joiners, strict=True):
            self._movers.place(leaver.group, leaver.position)
            self._movers.place(joiner.group, joiner.position + 1)
            self.moves.append((leaver.position, joiner.position))
            for minimum in self._counts_toward[leaver.group]:
                self.slack[minimum] -= 1
            for minimum in self._counts_toward[joiner.group]:
                self.slack[minimum] += 1
        self.loss += exchange.cost
        self.relief += exchange.relief

    def best(self, price: Price, slack: list[int] | None = None) -> Exchange | None:
        """The lawful exchange that gains most at a price. Only each kind's first leaver and joiner can be in it."""
        if not self._sides:
            return None
        lawful = self._lawful(tuple([min(spare, AMPLE) for spare in slack or self.slack]))
        heights, noise = self._movers.heights(price.relief / self._divisor, price.cost)
        np.minimum.reduceat(heights.take(self._by_side), self._side_starts, out=self._lowest[:-1])
        losses = np.add.reduce(self._lowest.take(lawful))
        if not len(losses) or (least := losses[losses.argmin()]) > NOBODY_NEAR:
            return None

        shortlist = lawful[:, losses <= least + 8 * noise].T.tolist()
        needed = {side for sides in shortlist for side in sides if side != NO_KIND}
        first = {side: self._first_to_move(side, price, heights.data, noise) for side in needed}
        exchanges = []
        for sides in shortlist:
            leavers = [first[side] for side in sides[:2] if side != NO_KIND]
            joiners = [first[side] for side in sides[2:] if side != NO_KIND]
            exchanges.append(Exchange.between(leavers, joiners))
        return _first(exchanges, lambda one: (-one.gain(price), -one.relief), self._turns)

    def _exchanges(self, slack: tuple[int, ...]) -> Ints:
        """The lawful ones, as sides."""
        kinds = self._minimums.exchanges(slack)
        joiners = kinds[2:]
        joiners[joiners != NO_KIND] += len(self._minimums.kinds)
        return kinds

    def _first_to_move(self, side: int, price: Price, heights: memoryview, noise: float) -> Mover:
        movers, near = self._movers, []
        way = LEAVER if side < len(self._minimums.kinds) else JOINER
        highest = float(self._lowest[side]) + 2 * noise
        for line in self._sides[side]:
            if heights[line] <= highest:
                group = line % movers.count
                position = movers.next_to_move(way, group)
                slope = movers.slopes[position] * self._multipliers[group]
                near.append(Mover(group, position, movers.scores[position], slope))

        def by_worth(mover: Mover) -> tuple[int, int]:
            return way * (mover.slope * price.cost - mover.score * price.relief), way * mover.slope

        return _first(near, by_worth, lambda mover: self._turn(mover, way))

    def _turns(self, exchange: Exchange) -> tuple[list[Turn], list[Turn]]:
        leavers = sorted(self._turn(mover, LEAVER) for mover in exchange.leavers)
        joiners = sorted(self._turn(mover, JOINER) for mover in exchange.joiners)
        return leavers, joiners

    def _turn(self, mover: Mover, way: int) -> Turn:
        return -way * mover.score, way * self._tie_key(mover.position)


def _first(options: list[Option], rank: Callable[[Option], Any], turn: Callable[[Option], Any]) -> Option:
    """The lowest by rank, and then by turn. A turn needs a lottery ticket, so it is asked for only among equals."""
    if len(options) > 1:
        ranks = list(map(rank, options))
        lowest = min(ranks)
        options = [option for option, own in zip(options, ranks, strict=True) if own == lowest]
    return options[0] if len(options) == 1 else min(options, key=turn)
