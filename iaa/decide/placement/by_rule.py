"""Placing by a rule: each program applies it to those who ask, as a single list would, with its own scores."""

from functools import cached_property

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.core.market import Market, levels_by
from iaa.core.shortlists import by_priority
from iaa.decide.rules.choice import choose
from iaa.decide.rules.points import add_points
from iaa.decide.rules.rivals import Calls, Rivals
from iaa.decide.rules.rule_list import RuleList
from iaa.intake.market.admissions import Admissions
from iaa.intake.rules.coverage import Coverage
from iaa.settings.rules import Kind, Rule, RuleRow


class RuleChoice:
    """One program's choice. Its rivals are the applications in `listed`, numbered from 0."""

    def __init__(
        self, rule: Rule, seats: int, listed: Ints, market: Market, coverage: Coverage, all_tied: bool
    ) -> None:
        self.rule = rule
        self.listed = listed
        self._seats = seats
        self._room_for_anyone = seats - sum(row.seats(seats) for row in rule.rows if row.leaves_empty)
        self._all_tied = all_tied
        self._pool = market.pool(listed)
        self._covered = {row.number: np.ones(len(listed), dtype=bool) for row in rule.rows}
        for row in rule.rows:
            for condition in row.conditions:
                self._covered[row.number] &= coverage.meeting(condition)[market.person[listed]]
        self._sums = add_points(rule, self._pool.scores, self._pool.scale, self._covers)
        # Equal sums go to the better score, and then by the tie rule, unless all who tie are to get in.
        keys = [self._pool.scores, self._sums.units]
        self._rivals = Rivals(levels_by(keys if all_tied else [-market.tie_places[listed], *keys]), self._covers)

    def __call__(self, candidates: Ints) -> Bools:
        if len(candidates) <= self._room_for_anyone:
            return np.ones(len(candidates), dtype=bool)
        rivals = self.listed.searchsorted(candidates)
        if self._call_priorities is not None:
            return by_priority(self._seats, self._call_priorities, rivals)
        kept = np.zeros(len(candidates), dtype=bool)
        kept[choose(self.rule, self._rivals.part(rivals), self._seats).called] = True
        return kept

    def list_among(self, pooled: Bools) -> RuleList:
        """The same choice with its reasons, given for each of the market's applications whether it asks."""
        rivals = self._rivals
        if not self._all_tied:  # the same order, with the tie rule kept apart so that what it decides can be told
            rivals = Rivals(self._sums.units, self._covers, lambda some: some[np.argsort(-self._rivals.merits[some])])
        asking = pooled[self.listed]
        nobody = Calls(self.listed[:0], [], self.listed[:0])
        empty = RuleList(self.rule, self._pool, 0, self._sums, rivals, nobody, asking)
        return empty.again(~asking, self._seats)

    def _covers(self, row: RuleRow) -> Bools:
        return self._covered[row.number]

    @cached_property
    def _call_priorities(self) -> Ints | None:
        """Where one order serves whoever asks. A running share's is made once, over all who listed the program."""
        if self.rule.kind is Kind.SEATS:
            return None
        if self.rule.kind is Kind.POINTS:
            return self._rivals.merits
        return -np.argsort(choose(self.rule, self._rivals, len(self.listed)).called)


def program_choices(admissions: Admissions, admit_all_tied: bool) -> list[RuleChoice]:
    market = admissions.market
    rules = admissions.rules
    assert rules is not None, "the admissions were read without the rule"
    listed = market.by_program(np.arange(len(market.program)))
    return [
        RuleChoice(rule, seats, own, market, rules.coverage, admit_all_tied)
        for rule, seats, own in zip(rules.each, market.seats.tolist(), listed, strict=True)
    ]
