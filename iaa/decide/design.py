"""From applicants and settings to a policy. The page, the command line and the API all come this way."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, fraction, rounded_up, seats_for
from iaa.core.frontier import PoolFrontier
from iaa.decide.possible_minimums import require_possible
from iaa.decide.rules.rule_list import RuleList, apply_rule
from iaa.errors import InputError, Note
from iaa.intake.applicants.read import Applicants
from iaa.intake.fairness import read_fairness
from iaa.intake.rules.coverage import Coverage
from iaa.reading.source import fingerprint_of
from iaa.settings.declaration import Stage
from iaa.settings.design import Settings
from iaa.settings.rules import Rule


def seats_of(applicants: int, settings: Settings) -> int:
    """k, for so many ranked applicants."""
    if settings.rate is not None:
        return seats_for(settings.rate, applicants)
    if settings.seats is None:
        raise InputError("Neither a rate nor a number of seats is given.", "Give one.")
    if settings.seats > applicants:
        raise InputError(
            f"There are {settings.seats:,} seats but only {applicants:,} ranked applicants.",
            f"Give at most {applicants:,} seats.",
        )
    return settings.seats


def choose(frontier: PoolFrontier, settings: Settings) -> Allocation:
    if settings.lam is not None:
        return Allocation(frontier, frontier.step_at(fraction(settings.lam)))
    if settings.max_decrease is None:
        raise InputError("Neither an acceptable decrease nor λ is given.", "Give one.")
    if fraction(settings.max_decrease) < frontier.least_decrease:
        least = np.format_float_positional(float(rounded_up(frontier.least_decrease)), trim="-")
        raise InputError(
            "Meeting the minimums costs more than the acceptable decrease.",
            f"Accept a decrease of {least} or more, or lower a minimum.",
        )
    return Allocation(frontier, frontier.step_within(fraction(settings.max_decrease)))


@dataclass(frozen=True, eq=False)
class Design:
    """A question and its answer: all that any figure or file is made from."""

    applicants: Applicants
    settings: Settings
    frontier: PoolFrontier
    fairness_notes: tuple[Note, ...] = ()

    @classmethod
    def solve(cls, applicants: Applicants, settings: Settings) -> "Design":
        fairness, notes = read_fairness(applicants, settings)
        settings.require_attributes()
        pool = applicants.pool
        frontier = PoolFrontier(pool, seats_of(len(pool), settings), settings.min_class_size, fairness)
        if settings.rule is None:
            require_possible(frontier)  # the long part of the work is done here, where a page shows progress
        return cls(applicants, settings, frontier, tuple(notes))

    def choosing(self, max_decrease: float | None = None, lam: float | None = None) -> "Design":
        """Another point of the same frontier."""
        return replace(self, settings=self.settings.choosing(max_decrease, lam))

    def following(self, rule: Rule) -> "Design":
        """The same applicants and seats under a rule. The frontier is then only what the rule is compared with."""
        settings = self.settings.following(rule)
        if settings.up_to(Stage.FRONTIER) == self.settings.up_to(Stage.FRONTIER):
            return replace(self, settings=settings)
        return Design.solve(self.applicants, settings)

    def check_fits(self, rule: Rule) -> None:
        """Only applying a rule shows whether it fits."""
        _ = self.following(rule).calls

    def at_same_decrease(self, frontier: PoolFrontier) -> Allocation:
        """Another frontier's list at this acceptable decrease, or at what its minimums cost if that is more."""
        return Allocation(frontier, frontier.step_within(self.acceptable_decrease))

    @property
    def notes(self) -> tuple[Note, ...]:
        return *self.applicants.notes, *self.fairness_notes, *(self.calls.notes if self.calls else ())

    @cached_property
    def policy(self) -> Allocation:
        """The chosen list of the frontier. Under a rule there is none."""
        return choose(self.frontier, self.settings)

    @cached_property
    def calls(self) -> RuleList | None:
        """What the rule in force decides, if there is one."""
        if self.settings.rule is None:
            return None
        return apply_rule(self.settings.rule, Coverage(self.applicants, self.settings), self.frontier.seats)

    @property
    def admitted(self) -> Bools:
        """For each person in the pool, whether they get a seat."""
        return (self.calls or self.policy).admitted

    @cached_property
    def decrease(self) -> Fraction:
        return self.frontier.decrease_of(self.admitted) if self.calls else self.policy.exact_decrease

    @property
    def acceptable_decrease(self) -> Fraction:
        """The one that was asked for. Where λ or a rule chose the list, the decrease that it gave."""
        limit = self.settings.max_decrease
        return self.decrease if limit is None else fraction(limit)

    @property
    def decrease_to_type(self) -> float:
        """The same as a short number, which picks the frontier's list for that decrease."""
        if self.settings.max_decrease is not None:
            return self.settings.max_decrease
        return self.frontier.decrease_for(self.frontier.step_within(self.decrease))

    @property
    def admitted_rows(self) -> Bools:
        admitted = np.zeros(len(self.applicants.table), dtype=bool)
        admitted[self.applicants.rows] = self.admitted
        return admitted

    @property
    def digests(self) -> list[str]:
        """Of its files."""
        return [origin.digest for origin in self.applicants.table.origins]

    @property
    def fingerprint(self) -> str:
        """Changes whenever the data or a setting does."""
        return fingerprint_of(self.digests, self.settings)
