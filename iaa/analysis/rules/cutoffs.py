"""The cut-offs of a rule, which letters cite."""

from dataclasses import dataclass

from iaa.core.exact import Bools
from iaa.decide.rules.rivals import Queue, queue_label
from iaa.decide.rules.rule_list import RuleList
from iaa.settings.rules import Kind


@dataclass(frozen=True, eq=False)
class Cutoff:
    """Of one row of seats, of the running shares that bind together, or of the seats that go by score."""

    queue: Queue
    covers: Bools  # for each person in the pool
    covered: int  # of those who remain; the figures of a small row are not published
    seats: int  # that it gave
    last: int | None  # who got the last of them
    total: float | None  # that person's score, with their points
    full: bool  # somebody whom it covers has no seat
    splits_a_tie: bool  # and one of those has the same total

    @property
    def label(self) -> str:
        return queue_label(self.queue)


def cutoffs(calls: RuleList) -> list[Cutoff]:
    """In the order in which the seats are given. A row of seats that nobody took is among them."""
    refused = calls.remaining & ~calls.admitted
    sums = calls.sums.units
    found = []
    for index, queue in enumerate(calls.calls.queues):
        called = calls.called[calls.calls.through == index]
        last = int(called[-1]) if len(called) else None
        if last is None and (calls.rule.kind is Kind.RUNNING_SHARE or not queue):
            continue
        covers = calls.rivals.covered_by(queue)
        found.append(
            Cutoff(
                queue,
                covers,
                covered=int((covers & calls.remaining).sum()),
                seats=len(called),
                last=last,
                total=None if last is None else calls.sums.scale.score(int(sums[last])),
                full=bool((covers & refused).any()),
                splits_a_tie=last is not None and bool((sums[covers & refused] == sums[last]).any()),
            )
        )
    return found
