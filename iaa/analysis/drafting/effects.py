"""From a designed policy's points for each class to one effect for each column's value."""

import numpy as np

from iaa.analysis.drafting.columns import PointsColumn
from iaa.core.allocation import Allocation
from iaa.core.exact import Floats


def fit_effects(policy: Allocation, columns: list[PointsColumn]) -> list[Floats]:
    """For each column, one for each label, in points toward a better score. A column's least is 0.

    They are fitted by least squares over the applicants inside the policy. Those with equal answers are fitted
    as one, with their number as its weight.
    """
    frontier = policy.frontier
    inside = frontier.groups < frontier.count
    if not columns or not inside.any():
        return [np.zeros(len(column.labels)) for column in columns]
    profiles = frontier.groups[inside]
    for column in columns:
        answers = profiles * (len(column.labels) + 1) + column.codes[inside]
        _, first, profiles, counts = np.unique(answers, return_index=True, return_inverse=True, return_counts=True)
    people = np.flatnonzero(inside)[first]

    has = [column.codes[people, None] == np.arange(len(column.labels) + 1) for column in columns]
    weights = np.sqrt(counts)
    wanted = _class_points(policy)[frontier.groups[people]]
    fitted = np.linalg.lstsq(np.hstack(has) * weights[:, None], wanted * weights, rcond=None)[0]

    noise = 1e-9 * np.abs(wanted).max()
    effects = []
    for values in has:
        own, fitted = np.split(fitted, [values.shape[1]])
        met = values.any(axis=0)[:-1]  # a blank gets none, and so does a value that nobody inside the policy has
        shifted = own[:-1] - own[:-1][met].min(initial=np.inf)
        effects.append(np.where(met & (shifted > noise), shifted, 0))
    return effects


def _class_points(policy: Allocation) -> Floats:
    """The policy's published points. Where they leave people tied on the cut-off, up to half a unit is
    added or taken by how many of the tied get in. Coarse scores would otherwise hide whom the policy favours.
    """
    half_points = []
    for own in policy.class_policies:
        points: float = own.published_half_points
        if own.tie:
            points += 2 * own.tie.admitted / own.tie.tied - 1
        elif own.cutoff == policy.frontier.cutoff:
            points += 1
        half_points.append(points)
    return np.array(half_points) / 2 / 10.0**policy.frontier.pool.scale.decimals
