"""What the settings mean by fairness, in terms of a pool's classes."""

import numpy as np

from iaa.core.exact import Bools
from iaa.core.frontier import Covered, Fairness
from iaa.core.minimums import MAX_MINIMUMS
from iaa.core.pool import Pool
from iaa.errors import Note, listing, require
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.intake.applicants.read import Applicants
from iaa.intake.population import class_bases
from iaa.reading.spelling import loose_name_key, value_key
from iaa.settings.design import Settings
from iaa.settings.parts import Minimum, Selection


def read_fairness(applicants: Applicants, settings: Settings) -> tuple[Fairness, list[Note]]:
    bases, notes = None, list[Note]()
    if settings.population:
        bases, notes = class_bases(applicants, settings.population, settings.min_class_size)
    protected = None
    if settings.protect:
        protected = np.any([_protected_classes(applicants.pool, selection) for selection in settings.protect], axis=0)
    require(
        len(settings.at_least) <= MAX_MINIMUMS,
        f"There are {len(settings.at_least)} minimums, and the limit is {MAX_MINIMUMS}.",
        "Remove some, or write them as rows of a rule.",
    )
    minimums = tuple(_covered(applicants, minimum, settings.count_not_stated) for minimum in settings.at_least)
    return Fairness(settings.measure, bases, protected, minimums), notes


def _protected_classes(pool: Pool, selection: Selection) -> Bools:
    index = _attribute(pool, selection.column, "it has no classes to protect")
    values = [label[index] for label in pool.labels]
    return _chosen(values, selection.values, pool.attributes[index], "it cannot be protected")


def _covered(applicants: Applicants, minimum: Minimum, count_not_stated: bool) -> Covered:
    """By a person's own value, so that a blank in another attribute does not stop them from counting."""
    index = _attribute(applicants.pool, minimum.column, "it can have no minimum")
    values = applicants.values[index]
    names = [*values.labels, NOT_STATED_LABEL] if count_not_stated else values.labels
    chosen = _chosen(names, minimum.values, applicants.pool.attributes[index], "it can have no minimum")
    if not count_not_stated:
        chosen = np.append(chosen, False)
    return Covered(minimum, index, chosen[values.codes])  # the not stated have code −1


def _attribute(pool: Pool, column: str, consequence: str) -> int:
    attributes = list(map(loose_name_key, pool.attributes))
    require(
        loose_name_key(column) in attributes,
        f"“{column}” is not a protected attribute, so {consequence}.",
        f"Add it to the protected attributes (--by), or choose from: {listing(pool.attributes, '')}.",
    )
    return attributes.index(loose_name_key(column))


def _chosen(values: list[str], wanted: tuple[str, ...], attribute: str, consequence: str) -> Bools:
    """For each of an attribute's values, whether it is one of the wanted."""
    keys = list(map(value_key, values))
    for value in wanted:
        require(
            value_key(value) in keys,
            f"No class has “{value}” as its “{attribute}”, so {consequence}.",
            f"Choose from: {listing(list(dict.fromkeys(values)), '')}.",
        )
    wanted_keys = set(map(value_key, wanted))
    return np.array([key in wanted_keys for key in keys], dtype=bool)
