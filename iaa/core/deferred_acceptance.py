"""Applicant-proposing deferred acceptance."""

from collections.abc import Callable, Sequence

import numpy as np

from iaa.core.exact import Bools, Ints

UNPLACED = -1

# A program's choice: given some applications to it, which of them it keeps. More rivals must never help anyone.
Choose = Callable[[Ints], Bools]


def deferred_acceptance(person: Ints, program: Ints, standing: Bools, choose: Sequence[Choose]) -> Ints:
    """The applications that are accepted, of those that are `standing`.

    Applications come person after person, favourite first. Everyone asks their favourite program. A program
    holds those whom it would choose so far and turns the others away, who then ask their next. The order
    of asking does not change the result.
    """
    applications = np.flatnonzero(standing)
    is_favourite = np.diff(person[applications], prepend=-1) != 0
    next_choice = np.full(len(person), UNPLACED)
    next_choice[applications[:-1]] = np.where(is_favourite[1:], UNPLACED, applications[1:])

    asking: list[list[int]] = [[] for _ in choose]

    def ask(applications: Ints) -> None:
        for application, asked in zip(applications.tolist(), program[applications].tolist(), strict=True):
            asking[asked].append(application)

    ask(applications[is_favourite])
    held = [applications[:0]] * len(choose)
    while any(asking):
        for asked, newcomers in enumerate(asking):
            if newcomers:
                candidates = np.concatenate([held[asked], newcomers])
                newcomers.clear()
                kept = choose[asked](candidates)
                held[asked] = candidates[kept]
                following = next_choice[candidates[~kept]]
                ask(following[following != UNPLACED])
    return np.concatenate(held)
