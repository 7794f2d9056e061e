"""An attribute's values put into the user's groups, or cut into bands. A threshold belongs to the band above it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from iaa.core.exact import Floats
from iaa.errors import InputError, Note, counted, listing, warn_of
from iaa.reading.spelling import tidy, value_key
from iaa.reading.ticks import asks_for_ticks, covered, uncovered_ticks
from iaa.settings.parts import Attribute


def grouped(values: Sequence[str], attribute: Attribute) -> list[str]:
    """The label that each value goes under. A group that names it in full comes before one that it only ticks."""
    group_of: dict[str, str] = {}
    for group in attribute.groups:
        for value in group.values:
            if group_of.setdefault(value_key(value), group.name) != group.name:
                raise InputError(f"“{value}” is in two groups of “{attribute.column}”.", "Keep it in one.")
    for value, groups in _groups_ticked(values, attribute).items():
        group_of.setdefault(value_key(value), groups[0])
    labels = [group_of.get(value_key(value)) or attribute.others.strip() or value for value in values]
    spelling: dict[str, str] = {}
    return [spelling.setdefault(value_key(label), tidy(label)) for label in labels]


def group_notes(column: str, attribute: Attribute, values: Sequence[str], counts: Sequence[int]) -> list[Note]:
    named = [value for group in attribute.groups for value in group.values]
    notes = uncovered_ticks(column, named, values, counts)
    absent = [value for value in named if not covered(value, values)]
    notes += warn_of(f"In “{column}”, nobody has these values of your groups", absent)
    named_keys = set(map(value_key, named))
    in_several = [value for value, groups in _groups_ticked(values, attribute).items() if len(groups) > 1]
    unsettled = [f"“{value}”" for value in in_several if value_key(value) not in named_keys]
    return notes + warn_of(f"In “{column}”, these tick several groups, and go to the first", unsettled)


def _groups_ticked(values: Sequence[str], attribute: Attribute) -> dict[str, list[str]]:
    """For each value that a `ticks:` covers, the names of those groups in the user's order."""
    found: dict[str, list[str]] = defaultdict(list)
    for group in attribute.groups:
        for named in filter(asks_for_ticks, group.values):
            for position in covered(named, values):
                if group.name not in found[values[position]]:
                    found[values[position]].append(group.name)
    return found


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
