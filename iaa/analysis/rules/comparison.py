"""Today's rule, or a list that exists, beside the frontier."""

from bisect import bisect_left
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.reserves import Counting, countings
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.decide.rules.rule_list import RuleList, apply_rule
from iaa.intake.applicants.classes import NOT_STATED_LABEL
from iaa.intake.applicants.read import Applicants
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.decided import Decided
from iaa.reading.source import fingerprint_of
from iaa.reading.spelling import loose_name_key, value_key
from iaa.settings.design import Settings
from iaa.settings.rules import Condition, Rule

Conditions = tuple[Condition, ...]
_CLEARLY_MORE = 1.01  # a seat or two in a thousand is no aim
_MOST_NAMED = 48  # a longer rule lists classes, which have a table of their own


@dataclass(frozen=True, eq=False)
class Match(ListFigures):
    """A policy on the frontier that equals the rule in one respect."""

    step: int = field(kw_only=True)

    @property
    def max_decrease(self) -> float:
        """The acceptable decrease that picks it."""
        return self.frontier.decrease_for(self.step)


@dataclass(frozen=True, eq=False)
class Comparison:
    """It has either a rule's calls, or a list that was decided."""

    figures: ListFigures
    calls: RuleList | None = None
    decided: Decided | None = None

    @property
    def design(self) -> Design:
        return self.figures.design

    @property
    def rule(self) -> Rule | None:
        return self.calls.rule if self.calls else None

    @cached_property
    def named(self) -> dict[Conditions, Bools]:
        """Whom the rule's rows cover."""
        if self.calls is None:
            return {}
        rows = [row for row in self.calls.rule.rows if row.conditions]
        return {row.conditions: self.calls.rivals.covers(row) for row in rows} if len(rows) <= _MOST_NAMED else {}

    @cached_property
    def fingerprint(self) -> str:
        """Changes whenever the data, a setting, the rule or the list does."""
        return fingerprint_of(
            self.design.choosing().fingerprint, self.rule, np.packbits(self.figures.admitted).tobytes()
        )

    @cached_property
    def same_decrease(self) -> Match:
        return self._match(self.design.frontier.step_within(max(self.figures.exact_decrease, Fraction(0))))

    @cached_property
    def same_gap(self) -> Match | None:
        """The cheapest policy whose gap is no larger, if the frontier gets that far."""
        frontier = self.design.frontier

        def is_as_close(step: int) -> bool:
            return frontier.measure.discrepancy(frontier.steps.seats(step)) <= self.figures.discrepancy

        first = bisect_left(range(frontier.steps.last + 1), True, lo=frontier.steps.first, key=is_as_close)
        if first > frontier.steps.last:
            return None
        return self._match(frontier.step_within(frontier.decrease(first)))  # with any further moves that are free

    @property
    def share_of_gain(self) -> float | None:
        """Its fall in the gap over the frontier's at the same decrease.

        None where the frontier's gap does not fall, or where the minimums alone cost more than the rule.
        """
        by_score, best = self.figures.baseline, self.same_decrease
        if best.discrepancy >= by_score.discrepancy or best.decrease > max(self.figures.decrease, 0):
            return None
        if best.discrepancy == self.figures.discrepancy:
            return 1
        return (by_score.gap - self.figures.gap) / (by_score.gap - best.gap)

    def _match(self, step: int) -> Match:
        return Match(self.design, Allocation(self.design.frontier, step).admitted, step=step)


def compare_rule(design: Design, rule: Rule) -> dict[Counting, Comparison]:
    """The rule as it is written comes first. A reserve is also counted in the other way."""
    return {way: compare_as_written(design, one) for way, one in countings(rule, design.frontier.seats).items()}


def compare_as_written(design: Design, rule: Rule) -> Comparison:
    calls = apply_rule(rule, Coverage(design.applicants, design.settings), design.frontier.seats)
    return Comparison(ListFigures(design, calls.admitted), calls)


def in_force(design: Design) -> Comparison:
    """The design's own rule beside the frontier."""
    return Comparison(ListFigures(design, design.admitted), design.calls)


def compare_list(applicants: Applicants, settings: Settings, decided: Decided) -> dict[Counting, Comparison]:
    """A list that exists has its own number of seats."""
    design = Design.solve(applicants, replace(settings, rate=None, seats=decided.seats))
    return {Counting.AS_WRITTEN: Comparison(ListFigures(design, decided.admitted), decided=decided)}


@dataclass(frozen=True, eq=False)
class GroupSeats:
    """Those whom a row of the rule covers, or those with one value of a protected attribute."""

    conditions: Conditions
    applicants: int
    seats: list[int]  # on each of some lists


def groups(by_title: list[ListFigures], named: dict[Conditions, Bools]) -> list[GroupSeats]:
    """Seats by each attribute alone, after those of the groups that only the rule names."""
    by_attribute = [
        GroupSeats((Condition(same[0].attribute, same[0].value),), same[0].applicants, [total.seats for total in same])
        for same in zip(*(figures.totals for figures in by_title), strict=True)
    ]
    listed = {_key(group.conditions) for group in by_attribute}
    own = [
        GroupSeats(conditions, int(covered.sum()), [int(covered[figures.admitted].sum()) for figures in by_title])
        for conditions, covered in named.items()
        if _key(conditions) not in listed
    ]
    return own + by_attribute


def advantages(comparison: Comparison) -> list[GroupSeats]:
    """Groups that the rule lifts above score alone, and further than the policy with the same decrease does.

    Their seats are by the rule, by that policy and by score alone, and the largest difference comes first.
    If the rule names some of them, only those are given, as they are what it aims at.
    """
    leads = {}
    by_title = [comparison.figures, comparison.same_decrease, comparison.figures.baseline]
    for group in groups(by_title, comparison.named):
        by_rule, by_policy, by_score = group.seats
        if by_rule > max(by_policy * _CLEARLY_MORE, by_score):
            leads[group] = by_rule - by_policy
    aims = set(map(_key, comparison.named))
    aimed_at = [group for group in leads if _key(group.conditions) in aims]
    stated = [group for group in leads if group.conditions[0].values != NOT_STATED_LABEL]
    return sorted(aimed_at or stated, key=leads.__getitem__, reverse=True)


def _key(conditions: Conditions) -> tuple[tuple[str, str], ...]:
    return tuple((loose_name_key(condition.column), value_key(condition.values)) for condition in conditions)
