"""The frontier under minimums: lawful exchanges of one or two seats, as λ grows from 0.

1. *Forced* exchanges meet the minimums in turn: a seat at a time, each the cheapest that keeps the earlier ones met.
2. λ rises until a lawful exchange that lowers D stops costing anything. It is made, and the list is a step.

Of exchanges that gain the same, the first is the one that lowers D most, then the one whose leavers come last
by score and the tie rule, then the one whose joiners come first. Floats only shortlist.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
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


@dataclass
class Stop:
    """A list that no lawful exchange improves, from one λ to another."""

    moves: int  # made so far
    loss: int
    relief: int
    low: Fraction
    high: Fraction | None = None


@dataclass(eq=False)
class Unmet(Exception):
    """No exchange gives this minimum another seat while those before it stay met."""

    minimum: int
    short_by: int


def lawful_sweep(problem: Problem, minimums: Minimums, start: Ints, tie_key: TieKey) -> tuple[list[Move], list[Stop]]:
    seats = LawfulSeats(problem, minimums, start, tie_key)
    seats.meet_minimums()
    stops: list[Stop] = []
    price = FREE
    while True:
        # Only where two seats do not suffice can one exchange open the way to another that helps already.
        while (exchange := seats.best(price)) and exchange.gain(price) > 0:
            seats.make(exchange)
        stop = Stop(len(seats.moves), seats.loss, seats.relief, low=seats.lam(price))
        _keep_unless_bettered(stops, stop)
        if not (exchange and exchange.gain(price) == 0 and exchange.relief > 0):
            exchange = seats.first_to_break_even(price)
        if exchange is None:
            return seats.moves, stops
        price = exchange.break_even
        stop.high = seats.lam(price)
        seats.make(exchange)


def _keep_unless_bettered(stops: list[Stop], stop: Stop) -> None:
    """Each step must lower D and cost no less than the last. Where two seats suffice, every stop does."""
    if stops and stop.relief <= stops[-1].relief:
        return
    while stops and stops[-1].loss > stop.loss:
        stops.pop()
    stops.append(stop)


class LawfulSeats:
    """The seats per class, while exchanges are made."""

    def __init__(self, problem: Problem, minimums: Minimums, start: Ints, tie_key: TieKey) -> None:
        self.moves: list[Move] = []
        self.loss = self.relief = 0
        self._movers = Movers(problem, start)
        self._tie_key = tie_key
        self._minimums = minimums
        self._slack = minimums.slack(start).tolist()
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
        return min(self._slack) >= 0 and not (exchange and exchange.gain(price) > 0)

    def meet_minimums(self) -> None:
        for minimum in range(len(self._slack)):
            while self._slack[minimum] < 0:
                later = [AMPLE] * (len(self._slack) - minimum - 1)
                exchange = self.best(FREE, slack=[*self._slack[:minimum], -1, *later])
                if exchange is None:
                    raise Unmet(minimum, -self._slack[minimum])
                self.make(exchange)

    def first_to_break_even(self, price: Price) -> Exchange | None:
        """As λ rises from a price at which none gains. Look ahead, then step back to where the best starts to gain."""
        a_little_more = Price(price.cost * 513, price.relief * 512)  # usually enough, and then there is no step back
        for ahead in (a_little_more, ANY_PRICE):
            exchange = self.best(ahead)
            if exchange and exchange.gain(ahead) > 0:
                while (rival := self.best(exchange.break_even)) and rival.gain(exchange.break_even) > 0:
                    exchange = rival
                return rival
        return None

    def make(self, exchange: Exchange) -> None:
        for leaver, joiner in zip(exchange.leavers, exchange.joiners, strict=True):
            self._movers.place(leaver.group, leaver.position)
            self._movers.place(joiner.group, joiner.position + 1)
            self.moves.append((leaver.position, joiner.position))
            for minimum in self._counts_toward[leaver.group]:
                self._slack[minimum] -= 1
            for minimum in self._counts_toward[joiner.group]:
                self._slack[minimum] += 1
        self.loss += exchange.cost
        self.relief += exchange.relief

    def best(self, price: Price, slack: list[int] | None = None) -> Exchange | None:
        """The lawful exchange that gains most at a price. Only each kind's first leaver and joiner can be in it."""
        if not self._sides:
            return None
        lawful = self._lawful(tuple([min(spare, AMPLE) for spare in slack or self._slack]))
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
