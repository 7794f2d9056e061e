"""Where a person stands under a rule: their points, and each cut-off that they met or missed."""

from dataclasses import dataclass
from enum import Enum, auto

from iaa.core.exact import Bools
from iaa.decide.rules.rivals import Queue, queue_label
from iaa.decide.rules.rule_list import RuleList
from iaa.settings.rules import Kind, RuleRow


class Result(Enum):
    MET = auto()
    MISSED = auto()
    TIE_WON = auto()
    TIE_LOST = auto()


class Decider(Enum):
    """What ordered those whose totals equal a cut-off."""

    SCORE = auto()
    TIE_BREAK = auto()
    LOTTERY = auto()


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


@dataclass(frozen=True)
class Contest:
    cutoff: Cutoff
    result: Result
    decider: Decider | None = None  # of a tie


@dataclass(frozen=True)
class Standing:
    points: list[RuleRow]  # the rows of points that cover them
    total: float
    given_by: str  # blank without a seat
    contests: list[Contest]


def cutoffs(calls: RuleList) -> list[Cutoff]:
    """In the order in which the seats are given. A row of seats that nobody took is among them."""
    refused = calls.remaining & ~calls.admitted
    sums = calls.sums.units
    found = []
    for index, queue in enumerate(calls.calls.queues):
        last = calls.last_called.get(queue)
        if last is None and (calls.rule.kind is Kind.RUNNING_SHARE or not queue):
            continue
        covers = calls.rivals.covered_by(queue)
        found.append(
            Cutoff(
                queue,
                covers,
                covered=int((covers & calls.remaining).sum()),
                seats=int((calls.calls.through == index).sum()),
                last=last,
                total=None if last is None else calls.sums.scale.score(int(sums[last])),
                full=bool((covers & refused).any()),
                splits_a_tie=last is not None and bool((sums[covers & refused] == sums[last]).any()),
            )
        )
    return found


class Standings:
    """Made once for a list or a round, and then asked about each person."""

    def __init__(self, calls: RuleList) -> None:
        self.calls = calls
        self.cutoffs = cutoffs(calls)
        self._points = [(row, calls.rivals.covers(row)) for row in calls.rule.rows_of(Kind.POINTS)]
        self._drawn = set(calls.drawn.tolist())
        self._tied_scores = {cutoff: self._refused_scores_at(cutoff) for cutoff in self.cutoffs if cutoff.splits_a_tie}

    def of(self, person: int) -> Standing:
        sums = self.calls.sums
        return Standing(
            points=[row for row, covers in self._points if covers[person]],
            total=sums.scale.score(int(sums.units[person])),
            given_by=self.calls.labels[person],
            contests=[self._contest(person, cutoff) for cutoff in self.cutoffs if cutoff.covers[person]],
        )

    def _contest(self, person: int, cutoff: Cutoff) -> Contest:
        sums, scores = self.calls.sums.units, self.calls.pool.scores
        if cutoff.last is None or not cutoff.full:
            return Contest(cutoff, Result.MET if self.calls.admitted[person] else Result.MISSED)
        if sums[person] < sums[cutoff.last]:
            return Contest(cutoff, Result.MISSED)
        if sums[person] > sums[cutoff.last] or not cutoff.splits_a_tie:
            return Contest(cutoff, Result.MET)

        won = self.calls.admitted[person]
        if scores[person] != scores[cutoff.last] or (won and scores[person] not in self._tied_scores[cutoff]):
            decider = Decider.SCORE
        else:
            decider = Decider.LOTTERY if person in self._drawn else Decider.TIE_BREAK
        return Contest(cutoff, Result.TIE_WON if won else Result.TIE_LOST, decider)

    def _refused_scores_at(self, cutoff: Cutoff) -> set[int]:
        calls = self.calls
        tied = cutoff.covers & (calls.sums.units == calls.sums.units[cutoff.last])
        return set(calls.pool.scores[tied & calls.remaining & ~calls.admitted].tolist())
