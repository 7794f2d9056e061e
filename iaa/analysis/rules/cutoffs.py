"""The cut-offs of a rule, which letters cite."""

from dataclasses import dataclass

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.decide.rules.rivals import Queue, queue_label
from iaa.decide.rules.rule_list import RuleList
from iaa.settings.rules import Kind


@dataclass(frozen=True, eq=False)
class Cutoff:
    """Of one row of seats, of the running shares that bind together, or of the seats that go by score."""

    queue: Queue
    covers: Bools  # for each person in the pool
    covered: int  # of those who remain; the figures of a small row are not published
    called: Ints  # to its seats, in order
    full: bool  # somebody whom it covers has no seat
    total: float | None  # of the last called, with their points
    tied: Ints  # those whom it covers and who have that total
    tied_admitted: int

    @property
    def label(self) -> str:
        return queue_label(self.queue)

    @property
    def seats(self) -> int:
        return len(self.called)


def cutoffs(calls: RuleList) -> list[Cutoff]:
    """In the order in which the seats are given. A row of seats that nobody took is among them."""
    sums = calls.sums.units
    found = []
    for index, queue in enumerate(calls.calls.queues):
        called = calls.called[calls.calls.through == index]
        covers = calls.rivals.covered_by(queue)
        rivals = np.flatnonzero(covers & calls.remaining)
        if len(called):
            total = calls.sums.scale.score(int(sums[called[-1]]))
            tied = rivals[sums[rivals] == sums[called[-1]]]
        elif queue and calls.rule.kind is Kind.SEATS:
            total = None
            tied = called
        else:
            continue
        full = not calls.admitted[rivals].all()
        found.append(Cutoff(queue, covers, len(rivals), called, full, total, tied, int(calls.admitted[tied].sum())))
    return found
