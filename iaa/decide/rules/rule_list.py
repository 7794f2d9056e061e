"""Who a rule admits from one pool: at first, and among those who remain after withdrawals."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from iaa.core.exact import Bools, Ints
from iaa.core.pool import Pool
from iaa.decide.rules import lottery
from iaa.decide.rules.choice import check_fits, choose, given_by
from iaa.decide.rules.points import Sums, add_points
from iaa.decide.rules.rivals import BY_SCORE, Calls, Rivals
from iaa.errors import InputError, Note, counted
from iaa.intake.applicants.read import Applicants
from iaa.intake.rules.coverage import Coverage
from iaa.settings.rules import Kind, Rule, RuleRow


def apply_rule(rule: Rule, coverage: Coverage, seats: int) -> "RuleList":
    for row in rule.rows:
        if row.programs or row.seats_column:
            cause = f"Row {row.number} of the rule is written for several programs, and this is a single list."
            raise InputError(cause, "Use it in a placement, or give it seats of its own and no program.")
    coverage.check(rule)
    check_fits(rule, seats)
    pool = coverage.pool
    sums = add_points(rule, pool.scores, pool.scale, coverage.of)
    # Equal sums go to the better score, and then by the tie rule.
    rivals = Rivals(sums.units, coverage.of, lambda people: pool.ties.best_first(people, pool.scores))
    calls = choose(rule, rivals, seats)
    if not len(calls.called):
        raise InputError("The rule admits nobody, as it leaves every seat empty.", "Check whom its rows cover.")
    notes = coverage.notes(rule)
    if empty := seats - len(calls.called):
        notes.append(Note(f"The rule leaves {counted(empty, 'seat')} empty, out of {seats:,}.", warning=True))
    return RuleList(rule, pool, seats, sums, rivals, calls, np.ones(len(pool), dtype=bool), tuple(notes))


def _choose_again(rule: Rule, remaining: Bools, seats: int, rivals: Rivals) -> Calls:
    if remaining.all():
        return choose(rule, rivals, seats)
    if rule.kind is Kind.RUNNING_SHARE:  # it keeps its first call order
        first = choose(rule, rivals, seats + int((~remaining).sum()))
        kept = np.flatnonzero(remaining[first.called])[:seats]
        return Calls(first.called[kept], first.queues, first.through[kept])
    people = np.flatnonzero(remaining)
    calls = choose(rule, rivals.part(people), seats)
    return replace(calls, called=people[calls.called])


@dataclass(frozen=True, eq=False)
class RuleList:
    rule: Rule
    pool: Pool
    seats: int
    sums: Sums
    rivals: Rivals  # everyone in the pool
    calls: Calls
    remaining: Bools  # for each person, whether they have not withdrawn
    notes: tuple[Note, ...] = ()

    def again(self, withdrawn: Bools, seats: int) -> "RuleList":
        """The rule applied to those who remain."""
        calls = _choose_again(self.rule, ~withdrawn, seats, self.rivals)
        return replace(self, seats=seats, calls=calls, remaining=~withdrawn)

    def waiting_lists(self, waiting: Bools) -> dict[str, Ints]:
        """Everyone who waits, next first, and then those of each row of seats that names whom it covers."""
        if self.rule.kind is Kind.RUNNING_SHARE:
            order = choose(self.rule, self.rivals, len(self.pool)).called
            return {BY_SCORE: order[waiting[order]]}
        line = self.rivals.best_first(np.flatnonzero(waiting))
        lists = {BY_SCORE: line}
        for row in self.rule.rows_of(Kind.SEATS):
            if row.conditions:
                label = f"{row.label} (row {row.number})" if row.label in lists else row.label
                lists[label] = line[self.rivals.covers(row)[line]]
        return lists

    @property
    def called(self) -> Ints:
        """The admitted, in the order of their call."""
        return self.calls.called

    @property
    def unfilled(self) -> dict[RuleRow, int]:
        return self.calls.unfilled

    @property
    def empty_seats(self) -> int:
        return self.seats - len(self.called)

    @cached_property
    def admitted(self) -> Bools:
        admitted = np.zeros(len(self.pool), dtype=bool)
        admitted[self.called] = True
        return admitted

    @cached_property
    def given_by(self) -> NDArray[np.object_]:
        """For each call."""
        return given_by(self.rule, self.rivals, self.calls)

    @cached_property
    def labels(self) -> NDArray[np.object_]:
        """The same for each person, blank without a seat."""
        labels = np.full(len(self.pool), "", dtype=object)
        labels[self.called] = self.given_by
        return labels

    @cached_property
    def drawn(self) -> Ints:
        """The people whose decision another order among the tied could change."""
        if self.rivals.in_order is None or not len(self.called):
            return self.called[:0]
        precedence = [-self.pool.scores, self.pool.ties.levels(np.arange(len(self.pool)))]
        decide = partial(_choose_again, self.rule, self.remaining, self.seats)
        return lottery.drawn(self.rule, self.rivals, self.calls, decide, precedence, self.remaining)

    def columns(self, applicants: Applicants) -> dict[str, pa.Array]:
        """For every row of the applicants' table. Both are empty where it has no seat."""
        call = np.full(len(applicants.table), -1)
        call[applicants.rows[self.called]] = np.arange(len(self.called))
        no_seat = call < 0
        return {
            "given_by": pa.array(self.given_by, pa.large_string()).take(pa.array(call, mask=no_seat)),
            "call_order": pa.array(call + 1, mask=no_seat),
        }
