"""Placing by points: each program adds its separate track's points to every class's scores."""

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Ints
from iaa.core.market import Market


def half_points(market: Market, policies: dict[int, Allocation]) -> Ints:
    """Programs by classes, in half units of the score. The last column, of zeros, is for the not stated."""
    points = np.zeros((len(market.codes), len(market.people.labels) + 1), dtype=np.int64)
    for program, policy in policies.items():
        if policy.step:
            points[program, policy.frontier.inside] = [wording.half_points for wording in policy.class_policies[:-1]]
    return points
