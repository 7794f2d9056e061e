"""Seats by each attribute alone, as laws and boards count them, and goals set in those terms."""

import math
from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Bools, Ints, fraction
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
    class_seats = np.bincount(frontier.groups[admitted], minlength=frontier.count + 1)[:-1]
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
                classes = _classes_with(design, index, value) & (True if among is None else among)
                rate = class_seats[classes].sum() / frontier.bases[classes].sum() if classes.any() else math.nan
            found.append(Total(name, value, size, held, held / max(int(admitted.sum()), 1), float(rate)))
    return found


@dataclass(frozen=True)
class Goal:
    """That those with this value get at least this share of the seats."""

    attribute: str
    value: str
    share: float


@dataclass(frozen=True)
class Reach:
    decrease: float | None  # the smallest acceptable decrease that meets the goal, if any does
    seats: int  # at that decrease, or else the most that any decrease gives
    needed: int


def reach(design: Design, goal: Goal) -> Reach:
    frontier = design.frontier
    seats = _seats_at_every_step(design, goal)
    needed = math.ceil(fraction(goal.share) * frontier.seats)
    first = frontier.step_within(fraction(0))  # every acceptable decrease takes the free moves
    meeting = first + np.flatnonzero(seats[first:] >= needed)
    if not len(meeting):
        return Reach(None, int(seats[first:].max()), needed)
    return Reach(frontier.decrease_for(int(meeting[0])), int(seats[meeting[0]]), needed)


def _seats_at_every_step(design: Design, goal: Goal) -> Ints:
    frontier = design.frontier
    before = totals(design, frontier.score_only)
    start = sum(total.seats for total in before if (total.attribute, total.value) == (goal.attribute, goal.value))
    counts = _classes_with(design, frontier.pool.attributes.index(goal.attribute), goal.value).astype(np.int64)
    changes = counts[frontier.steps.winners] - counts[frontier.steps.losers]
    return start + np.concatenate([[0], np.cumsum(changes)])


def _classes_with(design: Design, attribute: int, value: str) -> Bools:
    return np.array([label[attribute] == value for label in design.frontier.labels], dtype=bool)
