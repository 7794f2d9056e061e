"""The frontier under minimums: lawful exchanges of one or two seats, as λ grows from 0.

1. *Forced* exchanges meet the minimums in turn: a seat at a time, each the cheapest that keeps the earlier ones met.
2. λ rises until a lawful exchange that lowers D stops costing anything. It is made, and the list is a step.
"""

from dataclasses import dataclass
from fractions import Fraction

from iaa.core.exchanges import ANY_PRICE, FREE, Exchange, LawfulSeats, Price
from iaa.core.minimums import AMPLE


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


def meet_minimums(seats: LawfulSeats) -> None:
    for minimum in range(len(seats.slack)):
        later = [AMPLE] * (len(seats.slack) - minimum - 1)
        while seats.slack[minimum] < 0:
            # With a slack of −1, only an exchange that gives this minimum a seat is lawful.
            exchange = seats.best(FREE, slack=[*seats.slack[:minimum], -1, *later])
            if exchange is None:
                raise Unmet(minimum, -seats.slack[minimum])
            seats.make(exchange)


def lawful_sweep(seats: LawfulSeats) -> list[Stop]:
    meet_minimums(seats)
    stops: list[Stop] = []
    price = FREE
    while True:
        # Only where two seats do not suffice can one exchange open the way to another that helps already.
        while (exchange := seats.best(price)) and exchange.gain(price) > 0:
            seats.make(exchange)
        stop = Stop(len(seats.moves), seats.loss, seats.relief, low=seats.lam(price))
        _keep_unless_bettered(stops, stop)
        if not (exchange and exchange.gain(price) == 0 and exchange.relief > 0):
            exchange = _first_to_break_even(seats, price)
        if exchange is None:
            return stops
        price = exchange.break_even
        stop.high = seats.lam(price)
        seats.make(exchange)


def _first_to_break_even(seats: LawfulSeats, price: Price) -> Exchange | None:
    """As λ rises from a price at which none gains. Look ahead, then step back to where the best starts to gain."""
    a_little_more = Price(price.cost * 513, price.relief * 512)  # usually enough, and quick to step back from
    for ahead in (a_little_more, ANY_PRICE):
        exchange = seats.best(ahead)
        if exchange and exchange.gain(ahead) > 0:
            while (rival := seats.best(exchange.break_even)) and rival.gain(exchange.break_even) > 0:
                exchange = rival
            return rival
    return None


def _keep_unless_bettered(stops: list[Stop], stop: Stop) -> None:
    """Each step must lower D and cost no less than the last. Where two seats suffice, every stop does."""
    if stops and stop.relief <= stops[-1].relief:
        return
    while stops and stops[-1].loss > stop.loss:
        stops.pop()
    stops.append(stop)
