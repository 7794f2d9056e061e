"""What the independent checkers are told of one list: the people as they were read, the question, and the result."""

from itertools import compress

import numpy as np

from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.decide.offers import Round
from iaa.record import checker, offers_checker


class Proof:
    """Ask for the faults of the list, and then for those of each round in turn."""

    def __init__(self, design: Design) -> None:
        self._design = design
        self._holders = _numbers(design.admitted)
        self._withdrawn: set[int] = set()
        self._seats = design.frontier.seats
        self._policy = _policy(design)

    def in_words(self, subject: str) -> str:
        return f"An independent check in exact arithmetic proves {subject} optimal."

    def faults(self) -> list[str]:
        return checker.faults(self._policy, self._holders)

    def round_faults(self, round_: Round) -> list[str]:
        self._withdrawn.update(round_.withdrawals.people.tolist() if round_.withdrawals else ())
        self._seats += round_.added_seats
        vacated = offers_checker.Vacated(self._holders - self._withdrawn, self._withdrawn, self._seats)
        self._holders = _numbers(round_.offers.holds)
        return offers_checker.faults(vacated, offers_checker.next_in_line(self._policy, vacated), self._holders)


def _numbers(people: Bools) -> set[int]:
    return set(np.flatnonzero(people).tolist())


def _people(design: Design) -> checker.People:
    applicants = design.applicants
    pool = applicants.pool
    precedence = pool.ties.levels(np.arange(len(pool)))
    return checker.People(applicants.ids.take(applicants.rows).to_pylist(), pool.scores.tolist(), precedence.tolist())


def _policy(design: Design) -> checker.Policy:
    settings, frontier = design.settings, design.frontier
    pool = frontier.pool
    question = checker.Question(
        frontier.seats,
        pool.scale.units(design.policy.lam),
        settings.min_class_size,
        settings.seed,
        settings.measure,
        population=dict(zip(frontier.labels, frontier.bases.tolist(), strict=True)) if settings.population else None,
        protected=set(compress(frontier.labels, frontier.protected)),
    )
    labels = [*pool.labels, None]  # the not stated are class −1
    return checker.Policy(_people(design), [labels[index] for index in pool.classes.tolist()], question)
