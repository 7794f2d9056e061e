"""Those whom a rule chooses among, and what it makes of them."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.settings.rules import RuleRow

BY_SCORE = "score"  # what gave a seat that no row did

Covers = Callable[[RuleRow], Bools]
# Those whom all these rows cover. It has one row of seats, or the running shares that bind; with none, it is everyone.
Queue = tuple[RuleRow, ...]


def queue_label(queue: Queue) -> str:
    return " + ".join(row.label for row in queue) or BY_SCORE


@dataclass(frozen=True, eq=False)
class Rivals:
    """They are numbered from 0."""

    merits: Ints  # higher is better; any points are already added
    covers: Covers
    # Orders rivals as it does those of equal merit. Without it, all who tie at a row's last seat get in.
    in_order: Callable[[Ints], Ints] | None = None

    def part(self, people: Ints) -> "Rivals":
        """Some of them, given in rising order and numbered afresh."""

        def in_order(chosen: Ints) -> Ints:
            assert self.in_order
            return people.searchsorted(self.in_order(people[chosen]))

        return Rivals(self.merits[people], lambda row: self.covers(row)[people], in_order if self.in_order else None)

    def covered_by(self, queue: Queue) -> Bools:
        covered = np.ones(len(self.merits), dtype=bool)
        for row in queue:
            covered &= self.covers(row)
        return covered

    def contenders(self, among: Bools, count: int) -> Ints:
        """The best `count`, and all who equal the last of them. Only these need a lottery ticket."""
        people = np.flatnonzero(among)
        if not 0 < count < len(people):
            return people[:count]
        merits = self.merits[people]
        return people[merits >= np.partition(merits, -count)[-count]]

    def best_first(self, people: Ints) -> Ints:
        if self.in_order:
            people = self.in_order(people)
        return people[np.argsort(-self.merits[people], kind="stable")]

    def best(self, among: Bools, count: int) -> Ints:
        """Those who win `count` seats, best first."""
        line = self.best_first(self.contenders(among, count))
        return line[:count] if self.in_order else line


@dataclass(frozen=True, eq=False)
class Calls:
    called: Ints  # the admitted, in the order of their call
    queues: list[Queue]
    through: Ints  # for each call, its index in `queues`
    unfilled: dict[RuleRow, int] = field(default_factory=dict)  # seats of a row that none of its own applicants took
