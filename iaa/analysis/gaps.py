"""Where the disadvantage is: scores and score-only admission, class by class."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from iaa.core.exact import Bools, Floats, Ints
from iaa.core.frontier import PoolFrontier

_ENOUGH_FOR_A_VARIANCE = 30


def _class_scores(frontier: PoolFrontier) -> list[Floats]:
    scores = frontier.pool.scale.scores(frontier.problem.scores)
    return np.split(scores, frontier.problem.starts[1:])[:-1]


def score_ranges(frontier: PoolFrontier) -> Floats:
    """For each class its lowest score, its three quartiles and its highest."""
    return np.array([np.percentile(scores, [0, 25, 50, 75, 100]) for scores in _class_scores(frontier)])


def rate_intervals(seats: Ints, sizes: Ints) -> tuple[Floats, Floats]:
    """Wilson's 95% interval for each admission rate."""
    z, rates = NormalDist().inv_cdf(0.975), seats / sizes
    centre = rates + z**2 / (2 * sizes)
    margin = z * np.sqrt(rates * (1 - rates) / sizes + (z / (2 * sizes)) ** 2)
    low, high = (centre - margin) / (1 + z**2 / sizes), (centre + margin) / (1 + z**2 / sizes)
    return np.clip(low, 0, rates), np.clip(high, rates, 1)


def rate_ratios(rates: Floats) -> Floats:
    """Each rate over the highest."""
    return rates / (rates.max(initial=0) or np.nan)


@dataclass(frozen=True, eq=False)
class Effects:
    """Each class's mean score less what its attributes' separate effects add up to."""

    means: Floats
    effects: Floats  # NaN where the other classes cannot predict this one
    margins: Floats  # half the width of intervals that together hold 95% of the time

    @property
    def clear(self) -> Bools:
        return np.abs(self.effects) > self.margins

    @property
    def findings(self) -> Ints:
        """The classes whose effect is beyond chance, largest first."""
        clear = np.flatnonzero(self.clear)
        return clear[np.argsort(-np.abs(self.effects[clear]))]


def intersection_effects(frontier: PoolFrontier) -> Effects:
    """The separate effects are fitted by least squares on all *other* classes.

    A class that took part in its own prediction would pull it along and hide part of its effect.
    """
    scores, sizes = _class_scores(frontier), frontier.sizes
    means = np.array([part.mean() for part in scores])
    squares = np.array([part.var() * len(part) for part in scores])
    freedom = int(sizes.sum()) - frontier.count
    pooled, own = squares.sum() / freedom if freedom else np.inf, squares / np.maximum(sizes - 1, 1)
    # A few people can agree by chance, so a small class is never taken as steadier than the rest.
    variances = np.where(sizes >= _ENOUGH_FOR_A_VARIANCE, own, np.maximum(own, pooled)) / sizes

    columns = [np.array(values) for values in zip(*frontier.labels, strict=True)]
    indicators = np.hstack([values[:, None] == np.unique(values) for values in columns])
    roots = np.sqrt(sizes)
    fit = indicators @ np.linalg.pinv(indicators * roots[:, None], rcond=1e-10) * roots
    residual = np.eye(frontier.count) - fit
    own_share = np.diag(residual)
    contrasts = residual / np.where(own_share > 1e-9, own_share, np.nan)[:, None]

    z = NormalDist().inv_cdf(1 - 0.025 / frontier.count)  # Bonferroni
    t = z * (1 + (z**2 + 1) / (4 * max(freedom, 1)))  # Student's, to first order
    with np.errstate(invalid="ignore"):
        margins = t * np.sqrt(contrasts**2 @ variances)
    return Effects(means, contrasts @ means, np.maximum(margins, 1e-9 * np.abs(means).max()))
