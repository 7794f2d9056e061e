"""A bounded number of the frontier's steps, for drawing it and for the slider."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from iaa.core.exact import Ints, fraction, rounded_up, roundest
from iaa.core.frontier import PoolFrontier

_ROUNDEST_FIRST = (1, 5, 2, 3, 4, 8, 6, 1.5, 2.5, 7, 9)  # leading digits
_MARK_ROOM = 0.085  # of the slider's length


def landmarks(frontier: PoolFrontier, count: int) -> Ints:
    """Steps that can be chosen, spread evenly along the curve, so they are dense in decrease where it is steep."""
    first, last = frontier.steps.first, frontier.steps.last
    if last - first < count:
        return np.arange(first, last + 1)
    decreases = frontier.decreases[first:] - frontier.decreases[first]
    gains = frontier.gaps[first] - frontier.gaps[first:]
    along = decreases / (decreases[-1] or 1) + gains / gains[-1]
    inner = first + along.searchsorted(np.linspace(0, along[-1], count)[1:-1])
    return np.unique([first, *inner, last])


def slider_stops(frontier: PoolFrontier, count: int = 240) -> dict[int, Fraction]:
    """Short acceptable decreases, from the least to the frontier's end, by the step that each one picks."""
    edges = sorted({frontier.decrease(step) for step in landmarks(frontier, count).tolist()})
    if frontier.steps.last - frontier.steps.first < count:  # each step gets a stop, from its decrease to under the next
        inner = [roundest(low - (high - low) / 10**9, high) for low, high in pairwise(edges[1:])]
    else:  # each stretch includes its upper end, so that 2 is offered where a step costs exactly 2
        inner = [roundest(low, high + (high - low) / 10**9) for low, high in pairwise(edges)]
    least = fraction(frontier.decrease_for(frontier.steps.first))
    stops: dict[int, Fraction] = {}
    for decrease in [least, *inner, rounded_up(edges[-1])]:
        stops.setdefault(frontier.step_within(decrease), decrease)
    return stops


def slider_marks(stops: Sequence[Fraction]) -> list[int]:
    """The stops to label: both ends, and the roundest between them that there is room for."""
    last = len(stops) - 1
    marks = {0, last}
    for digits in _ROUNDEST_FIRST:
        for index, stop in enumerate(stops):
            has_room = all(abs(index - mark) >= last * _MARK_ROOM for mark in marks)
            if has_room and f"{float(stop):e}".startswith(f"{digits:f}e"):
                marks.add(index)
    return sorted(marks)


def opening_decrease(frontier: PoolFrontier) -> float:
    """Where the slider starts: a round decrease that buys about half of what can be bought."""
    first = frontier.steps.first
    gaps = frontier.gaps[first:]
    halfway = first + int(np.count_nonzero(gaps > (gaps[0] + gaps[-1]) / 2))
    return float(rounded_up(frontier.decrease(halfway), digits=1))
