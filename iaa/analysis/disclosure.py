"""Which classes a public report may show."""

from collections.abc import Sequence

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Ints


def publishable(policy: Allocation, smallest: int, other_lists: Sequence[Ints] = ()) -> tuple[Bools, bool]:
    """For a policy, and the seats per class of any other lists of its pool that are printed beside it."""
    frontier = policy.frontier
    outside = [*frontier.pool.class_sizes()[frontier.too_small].tolist(), frontier.not_stated]
    lists = [(seats, frontier.seats) for seats in (frontier.baseline, policy.seats, *other_lists)]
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
