"""From the settings' words about fairness to the numbers that the frontier needs."""

import numpy as np

from iaa.core.exact import Bools
from iaa.core.frontier import Covered, Fairness
from iaa.core.minimums import MAX_MINIMUMS
from iaa.errors import Note, listing, require
from iaa.intake.applicants.classes import NOT_STATED_LABEL, small_classes_notes
from iaa.intake.applicants.read import Applicants
from iaa.intake.population import class_bases
from iaa.reading import ticks
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.parts import Minimum, Selection


def read_fairness(applicants: Applicants, settings: Settings) -> tuple[Fairness, list[Note]]:
    pool = applicants.pool
    bases, notes = None, list[Note]()
    if settings.population:
        bases, notes = class_bases(applicants, settings.population, settings.min_class_size)
    if not settings.rule:
        notes += small_classes_notes(pool, settings.min_class_size)

    protected = np.zeros(len(pool.labels) + 1, dtype=bool)  # the last stands for those without a class
    for selection in settings.protect:
        _, people = _covered(applicants, settings, selection, "it cannot be protected", notes)
        protected[pool.classes[people]] = True

    require(
        len(settings.at_least) <= MAX_MINIMUMS,
        f"There are {len(settings.at_least)} minimums, and the limit is {MAX_MINIMUMS}.",
        "Remove some, or write them as rows of a rule.",
    )
    minimums = []
    for minimum in settings.at_least:
        attribute, people = _covered(applicants, settings, minimum, "it can have no minimum", notes)
        minimums.append(Covered(minimum, attribute, people))
    return Fairness(settings.measure, bases, protected[:-1] if settings.protect else None, tuple(minimums)), notes


def _covered(
    applicants: Applicants, settings: Settings, named: Selection | Minimum, consequence: str, notes: list[Note]
) -> tuple[int, Bools]:
    """The attribute, and who has one of the named values. A blank in another attribute does not matter."""
    attributes = applicants.pool.attributes
    keys = list(map(loose_name_key, attributes))
    require(
        loose_name_key(named.column) in keys,
        f"“{named.column}” is not a protected attribute, so {consequence}.",
        f"Add it to the protected attributes (--by), or choose from: {listing(attributes, '')}.",
    )
    index = keys.index(loose_name_key(named.column))
    own = applicants.values[index]
    values = [*own.labels, NOT_STATED_LABEL] if settings.count_not_stated else own.labels

    chosen = np.zeros(len(own.labels) + 1, dtype=bool)  # the not stated have code −1, which is the last
    for value in named.values:
        positions = ticks.covered(value, values)
        require(
            bool(positions),
            f"No class has “{value}” as its “{attributes[index]}”, so {consequence}.",
            f"Choose from: {listing(values, '')}.",
        )
        chosen[positions] = True
    counts = np.bincount(own.codes + 1, minlength=len(chosen))[1:]
    notes += ticks.uncovered_ticks(attributes[index], named.values, own.labels, counts)
    return index, chosen[own.codes]
