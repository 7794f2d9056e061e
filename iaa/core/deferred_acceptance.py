"""Applicant-proposing deferred acceptance."""

from collections.abc import Callable, Sequence

import numpy as np

from iaa.core.exact import Bools, Ints

UNPLACED = -1

# A program's choice: given some applications to it, which of them it keeps. More rivals must never help anyone.
Choose = Callable[[Ints], Bools]


def deferred_acceptance(
    person: Ints, program: Ints, queue: Ints, score: Ints, standing: Bools, choose: Sequence[Choose]
) -> Ints:
    """The applications that are accepted, of those that are `standing`.

    Applications come person after person, favourite first. Everyone asks their favourite program. A program
    holds those whom it would choose so far and turns the others away, who then ask their next. The order
    of asking does not change the result.

    A `queue` is the applications to one program that it tells apart by score alone. Once it has turned one of
    them away, a lower score need not ask.
    """
    applications = np.flatnonzero(standing)
    is_favourite = np.diff(person[applications], prepend=-1) != 0
    next_choice = np.full(len(person), UNPLACED)
    next_choice[applications[:-1]] = np.where(is_favourite[1:], UNPLACED, applications[1:])
    best_refused = np.full(len(queue), score.min())  # for each queue
    held = [applications[:0]] * len(choose)

    def ask(asking: Ints) -> Ints:
        """Returns those who are turned away."""
        asking = asking[np.argsort(program[asking])]
        starts = np.flatnonzero(np.diff(program[asking], prepend=-1))
        refused = []
        for asked, newcomers in zip(program[asking[starts]].tolist(), np.split(asking, starts[1:]), strict=True):
            candidates = np.concatenate([held[asked], newcomers])
            kept = choose[asked](candidates)
            held[asked] = candidates[kept]
            refused.append(candidates[~kept])
        return np.concatenate(refused)

    def next_with_hope(refused: Ints) -> Ints:
        np.maximum.at(best_refused, queue[refused], score[refused])
        hopeful = [refused[:0]]
        while len(refused):
            following = next_choice[refused]
            following = following[following != UNPLACED]
            hopeless = score[following] < best_refused[queue[following]]
            hopeful.append(following[~hopeless])
            refused = following[hopeless]
        return np.concatenate(hopeful)

    asking = applications[is_favourite]
    while len(asking):
        asking = next_with_hope(ask(asking))
    return np.concatenate(held)
