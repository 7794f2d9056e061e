"""Seats by each attribute alone, as laws and boards count them."""

import math
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.intake.applicants.classes import NOT_STATED_LABEL


@dataclass(frozen=True)
class Total:
    """Everyone ranked who has one value of one attribute, inside the policy or not."""

    attribute: str
    value: str
    applicants: int
    seats: int
    share: float  # of all seats
    rate: float  # out of a population, it covers the classes inside the policy, as only they have a count


def totals(design: Design, admitted: Bools, among: Bools | None = None) -> list[Total]:
    """For any list of the pool's people. `among` limits them to some classes inside the policy."""
    frontier, found = design.frontier, []
    counted = np.ones(len(admitted), dtype=bool) if among is None else np.append(among, False)[frontier.groups]
    class_seats = frontier.by_group(admitted)[:-1]
    for index, (name, values) in enumerate(zip(frontier.pool.attributes, design.applicants.values, strict=True)):
        # The not stated have code −1, and are counted last.
        width = len(values.labels) + 1
        applicants = np.roll(np.bincount(values.codes[counted] + 1, minlength=width), -1).tolist()
        seats = np.roll(np.bincount(values.codes[counted & admitted] + 1, minlength=width), -1).tolist()
        for value, size, held in zip([*values.labels, NOT_STATED_LABEL], applicants, seats, strict=True):
            if not size:
                continue
            rate = held / size
            if frontier.of_population:
                classes = np.array([label[index] == value for label in frontier.labels], dtype=bool)
                if among is not None:
                    classes &= among
                rate = class_seats[classes].sum() / frontier.bases[classes].sum() if classes.any() else math.nan
            found.append(Total(name, value, size, held, held / max(int(admitted.sum()), 1), float(rate)))
    return found
