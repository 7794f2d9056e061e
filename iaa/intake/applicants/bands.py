"""A numeric attribute cut into bands. A threshold belongs to the band above it."""

from itertools import pairwise

import numpy as np

from iaa.core.exact import Floats
from iaa.errors import InputError, counted, listing
from iaa.reading.spelling import tidy, value_key
from iaa.settings.parts import Attribute


def thresholds(attribute: Attribute, numbers: Floats) -> Floats:
    parts = attribute.quantiles
    if not parts:
        return np.unique(attribute.cuts)
    ordered = np.sort(numbers)
    cuts = np.unique(ordered[np.arange(1, parts) * len(ordered) // parts])
    # Where many share the lowest value, they make the first band by themselves.
    if cuts[0] == ordered[0] < ordered[-1]:
        cuts = np.unique([*cuts[1:], ordered[ordered > ordered[0]][0]])
    return cuts


def ranges(cuts: Floats) -> list[str]:
    edges = [f"{cut:.10g}" for cut in cuts]
    between = [f"{low} to under {high}" for low, high in pairwise(edges)]
    return [f"under {edges[0]}", *between, f"{edges[-1]} or more"]


def band_names(attribute: Attribute, cuts: Floats) -> list[str]:
    """The user's names, or else the ranges."""
    bands = ranges(cuts)
    names = list(map(tidy, attribute.band_names))
    if not names:
        return bands
    if len(names) != len(bands):
        cause = f"“{attribute.column}” has {len(bands)} bands ({listing(bands, '')}) but {counted(len(names), 'name')}."
        if len(bands) < attribute.quantiles:
            cause += " Equal values stay together, so there are fewer parts than you asked for."
        raise InputError(cause, "Give one name for each band, lowest first.")
    if not all(names) or len(set(map(value_key, names))) < len(names):
        raise InputError(f"A band of “{attribute.column}” has no name of its own.", "Give each a different name.")
    return names
