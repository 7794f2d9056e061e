"""What the settings mean by fairness, in terms of a pool's classes."""

import numpy as np

from iaa.core.exact import Bools
from iaa.core.frontier import Fairness
from iaa.core.pool import Pool
from iaa.errors import InputError, Note, listing
from iaa.intake.applicants.read import Applicants
from iaa.intake.population import class_bases
from iaa.reading.spelling import loose_name_key, value_key
from iaa.settings.design import Settings
from iaa.settings.parts import Selection


def read_fairness(applicants: Applicants, settings: Settings) -> tuple[Fairness, list[Note]]:
    bases, notes = None, list[Note]()
    if settings.population:
        bases, notes = class_bases(applicants, settings.population, settings.min_class_size)
    protected = None
    if settings.protect:
        protected = np.any([_protected_classes(applicants.pool, selection) for selection in settings.protect], axis=0)
    return Fairness(settings.measure, bases, protected), notes


def _protected_classes(pool: Pool, selection: Selection) -> Bools:
    attributes = list(map(loose_name_key, pool.attributes))
    if loose_name_key(selection.column) not in attributes:
        raise InputError(
            f"“{selection.column}” is not a protected attribute, so it has no classes to protect.",
            f"Make it one, or choose from: {listing(pool.attributes, '')}.",
        )
    index = attributes.index(loose_name_key(selection.column))
    known = {value_key(label[index]): label[index] for label in pool.labels}
    for value in selection.values:
        if value_key(value) not in known:
            raise InputError(
                f"No class has “{value}” as its “{pool.attributes[index]}”, so it cannot be protected.",
                f"Choose from: {listing(list(known.values()), '')}.",
            )
    wanted = set(map(value_key, selection.values))
    return np.array([value_key(label[index]) in wanted for label in pool.labels])
