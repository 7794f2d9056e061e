"""Which classes a public report may show."""

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools


def remainder(policy: Allocation, shown: Bools) -> tuple[int, int, int]:
    """The totals less the shown classes: applicants, and their seats before and after."""
    frontier = policy.frontier
    before, after = (frontier.seats - int(seats[shown].sum()) for seats in (frontier.baseline, policy.seats))
    return len(frontier.pool) - int(frontier.sizes[shown].sum()), before, after


def publishable(policy: Allocation, smallest: int) -> tuple[Bools, bool]:
    """Which classes to show, and whether anything is hidden.

    Subtracting the shown classes from the totals gives the sum of the rest: hidden classes and everyone
    outside the policy. That sum must tell nothing about one class. So it covers at least two parts and
    `smallest` people, and some but not all of them are admitted, before and after. Nor is just one class
    inside the policy hidden, as the average discrepancy would give its rate away. Until all this holds,
    the next smallest class is hidden too.
    """
    frontier = policy.frontier
    shown = frontier.sizes >= smallest
    outside = [*frontier.pool.class_sizes()[frontier.too_small].tolist(), frontier.not_stated]
    outside = [size for size in outside if size]
    if shown.all() and all(size >= smallest for size in outside):
        return shown, False

    for candidate in np.argsort(frontier.sizes, kind="stable")[np.count_nonzero(~shown) :]:
        people, *admitted = remainder(policy, shown)
        several = np.count_nonzero(~shown) >= 2 or (shown.all() and len(outside) >= 2)
        if several and people >= smallest and all(0 < count < people for count in admitted):
            break
        shown[candidate] = False
    return shown, True
