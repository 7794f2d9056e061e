"""Applicant-proposing deferred acceptance."""

from collections.abc import Sequence

import numpy as np

from iaa.core.exact import Ints
from iaa.core.shortlists import Shortlist

UNPLACED = -1


def deferred_acceptance(person: Ints, program: Ints, shortlists: Sequence[Shortlist], people: int) -> Ints:
    """For each person, the application that is accepted, or UNPLACED.

    Applications come person after person, favourite first. Everyone asks their favourite program. A program
    holds those whom it would choose so far and turns the others away, who then ask their next. The order
    of asking does not change the result.
    """
    has_next_choice = np.append(person[1:] == person[:-1], False)
    held = np.zeros(len(person), dtype=bool)
    asking = np.flatnonzero(np.diff(person, prepend=-1))
    while len(asking):
        asking = asking[np.argsort(program[asking])]  # one program at a time is much quicker
        turned_away: list[int] = []
        for application, asked in zip(asking.tolist(), program[asking].tolist(), strict=True):
            turned_away += shortlists[asked].consider(application)
        refused = np.array(turned_away, dtype=np.int64)
        held[asking] = True
        held[refused] = False
        asking = refused[has_next_choice[refused]] + 1

    placement = np.full(people, UNPLACED)
    placement[person[held]] = np.flatnonzero(held)
    return placement
