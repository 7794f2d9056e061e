"""What a report or a letter may say without giving one person's score or decision away."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.cutoffs import Cutoff
from iaa.core.exact import Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.settings.rules import Kind


def publishable(figures: ListFigures, smallest: int, others: Sequence[ListFigures] = ()) -> tuple[Bools, bool]:
    """For a list, and any others of its pool that are printed beside it."""
    frontier = figures.frontier
    outside = [*frontier.pool.class_sizes()[frontier.too_small].tolist(), frontier.not_stated]
    lists = [(one.seats, int(one.group_seats.sum())) for one in (figures.baseline, figures, *others)]
    return publishable_counts(frontier.sizes, lists, outside, smallest)


def publishable_counts(
    sizes: Ints, lists: Sequence[tuple[Ints, int]], outside: Sequence[int], smallest: int
) -> tuple[Bools, bool]:
    """Which classes to show, and whether anything is hidden.

    Each list is its seats per class and its seats in all. `outside` has the size of each part outside the policy.

    Subtracting the shown classes from the totals gives the sum of the rest: hidden classes and everyone
    outside the policy. That sum must tell nothing about one class. So it covers at least two parts and
    `smallest` people, and some but not all of them are admitted, on every list. Nor is just one class
    inside the policy hidden, as the average gap would give its rate away. Until all this holds,
    the next smallest class is hidden too.
    """
    shown = sizes >= smallest
    outside = [size for size in outside if size]
    if shown.all() and all(size >= smallest for size in outside):
        return shown, False

    for candidate in np.argsort(sizes, kind="stable")[np.count_nonzero(~shown) :]:
        people = int(sizes[~shown].sum()) + sum(outside)
        mixed = all(0 < total - seats[shown].sum() < people for seats, total in lists)
        several = np.count_nonzero(~shown) >= 2 or (shown.all() and len(outside) >= 2)
        if several and people >= smallest and mixed:
            break
        shown[candidate] = False
    return shown, True


def rows_with_counts(cutoffs: Sequence[Cutoff], seats: int, smallest: int) -> list[bool]:
    """For each row of a rule, whether to say how many seats it gave.

    A small row's count could be had by subtracting the others. So where there is one, a count is given only if
    it is the one that the rule itself states.
    """
    if not any(0 < cutoff.covered < smallest for cutoff in cutoffs):
        return [True] * len(cutoffs)
    shown = []
    for cutoff in cutoffs:
        stated = [row.seats(seats) for row in cutoff.queue if row.kind is Kind.SEATS]
        shown.append(cutoff.covered >= smallest and stated == [cutoff.seats])
    return shown


def may_count(people: Bools, frontier: PoolFrontier, shown: Bools, smallest: int) -> bool:
    """Whether these people's seats may be given. With the shown classes' taken off, they must not describe a few."""
    unshown = ~np.append(shown, False)[frontier.groups]
    parts = np.count_nonzero(unshown & people), np.count_nonzero(unshown & ~people)
    return 0 in parts or bool(min(parts) >= smallest)


def coarse(decrease: float, frontier: PoolFrontier) -> float:
    """Rounded up so far that, times the seats, it fixes no score more closely than the spread of all scores does."""
    spread = float(frontier.pool.scores.std()) / 10**frontier.pool.scale.decimals or 1
    finest = spread / frontier.seats
    power = Fraction(10) ** math.floor(math.log10(finest))
    grain = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= finest)
    return float(grain * math.ceil(Fraction(str(decrease)) / grain))
