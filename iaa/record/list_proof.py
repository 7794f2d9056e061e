"""What the independent checkers are told of one list: the people as they were read, the question, and the result."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import compress

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.core.pool import Scale
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.rules.rivals import Calls
from iaa.decide.rules.rule_list import RuleList
from iaa.record import checker, offers_checker, rule_checker
from iaa.record.offers_checker import Vacated
from iaa.settings.rules import Kind, RuleRow


class ListProof:
    """Of a first list and of its rounds."""

    round_claim = "each free seat went to the one next in line, and no offer was taken back"

    def __init__(self, design: Design) -> None:
        self._checked = _RuleCheck(design, design.calls) if design.calls else _DesignCheck(design)
        self._seats = design.frontier.seats

    def faults(self, offers: Offers) -> list[str]:
        if not offers.round:
            return self._checked.faults
        files = [later.withdrawals for later in offers.history if later.withdrawals]
        withdrawn = {person for file in files for person in file.people.tolist()}
        seats = self._seats + sum(later.added_seats for later in offers.history)
        vacated = Vacated(_numbers(offers.previous.holds) - withdrawn, withdrawn, seats)
        return offers_checker.faults(vacated, self._checked.next_in_line(vacated), _numbers(offers.holds))

    def in_words(self, subject: str) -> str:
        return f"An independent check in exact arithmetic proves that {subject} list {self._checked.claim}."


class _DesignCheck:
    def __init__(self, design: Design) -> None:
        pool = design.frontier.pool
        labels = [*pool.labels, None]  # the not stated are class −1
        self._policy = checker.Policy(_people(design), [labels[n] for n in pool.classes.tolist()], _question(design))
        self.faults = checker.faults(self._policy, _numbers(design.admitted))
        self.claim = "is optimal"
        if design.settings.at_least:
            self.claim = "meets the minimums, and that no exchange of one or two seats which keeps them met improves it"

    def next_in_line(self, vacated: Vacated) -> Iterable[int]:
        return offers_checker.next_in_line(self._policy, vacated)


class _RuleCheck:
    claim = "is the one that the rule gives, seat by seat"

    def __init__(self, design: Design, listed: RuleList) -> None:
        people = _people(design)
        scale = listed.pool.scale
        self._rows = [checker_row(row, scale, listed.rivals.covers(row).tolist()) for row in listed.rule.rows]
        self._line = rule_checker.with_points(self._rows, people.best_first(design.settings.seed), people.scores)
        due = rule_checker.called(self._rows, self._line, design.frontier.seats)
        self.faults = rule_checker.faults(due, claimed(listed.calls, listed.called))

    def next_in_line(self, vacated: Vacated) -> Iterable[int]:
        return rule_checker.called(self._rows, self._line, vacated.seats, vacated.withdrawn)


def _numbers(people: Bools) -> set[int]:
    return set(np.flatnonzero(people).tolist())


def _people(design: Design) -> checker.People:
    applicants = design.applicants
    pool = applicants.pool
    precedence = pool.ties.levels(np.arange(len(pool)))
    return checker.People(applicants.ids.take(applicants.rows).to_pylist(), pool.scores.tolist(), precedence.tolist())


def _question(design: Design) -> checker.Question:
    settings, frontier = design.settings, design.frontier
    minimums = [
        checker.Minimum(str(minimum), Fraction(str(minimum.amount)), minimum.is_percent, covers.tolist())
        for minimum, covers in zip(settings.at_least, frontier.covered, strict=True)
    ]
    return checker.Question(
        frontier.seats,
        frontier.pool.scale.units(design.policy.lam),
        settings.min_class_size,
        settings.seed,
        settings.measure,
        population=dict(zip(frontier.labels, frontier.bases.tolist(), strict=True)) if settings.population else None,
        protected=set(compress(frontier.labels, frontier.protected)),
        minimums=minimums,
    )


def checker_row(row: RuleRow, scale: Scale, covers: list[bool]) -> rule_checker.Row:
    amount = scale.sign * scale.units(row.amount) if row.kind is Kind.POINTS else row.amount
    return rule_checker.Row(
        row.number, row.kind, amount, covers, row.is_percent, row.rounds_up, row.unfilled_to, row.leaves_empty
    )


def claimed(calls: Calls, people: Ints) -> rule_checker.Calls:
    """The rows that the lists credit with each seat. `people` are those called."""
    numbers = [tuple(row.number for row in queue) for queue in calls.queues]
    return {person: numbers[queue] for person, queue in zip(people.tolist(), calls.through.tolist(), strict=True)}
