"""How a rule decided in each program's pool: the row that gave each seat, the cut-offs and the ties."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from iaa.analysis.rules.cutoffs import Cutoff, cutoffs
from iaa.core.exact import Bools, Floats, Ints
from iaa.decide.placement.run import Placement
from iaa.settings.rules import Kind, RuleRow

NO_CUTOFF = -1


@dataclass(frozen=True, eq=False)
class ProgramCutoff:
    program: int
    cutoff: Cutoff


class RuleFigures:
    """Arrays have one entry for each application."""

    def __init__(self, placement: Placement) -> None:
        self._placement = placement
        self._size = len(placement.market.program)
        self._lists = list(zip((choice.listed for choice in placement.rules), placement.rule_lists, strict=True))

    @cached_property
    def given_by(self) -> NDArray[np.object_]:
        """Blank without a seat."""
        labels = np.full(self._size, "", dtype=object)
        for listed, calls in self._lists:
            labels[listed] = calls.labels
        return labels

    @property
    def seats_given(self) -> dict[str, int]:
        """Under each label, the commonest first."""
        return dict(Counter(filter(None, self.given_by)).most_common())

    @cached_property
    def totals(self) -> Floats:
        """The score with its points."""
        totals = np.zeros(self._size)
        for listed, calls in self._lists:
            totals[listed] = calls.sums.scale.scores(calls.sums.units)
        return totals

    @property
    def points(self) -> Iterator[tuple[RuleRow, Ints]]:
        """Each program's rows of points, with the applications that they cover."""
        for listed, calls in self._lists:
            for row in calls.rule.rows_of(Kind.POINTS):
                if row.amount:
                    yield row, listed[calls.rivals.covers(row)]

    @cached_property
    def cutoffs(self) -> list[ProgramCutoff]:
        """Program after program, in the order in which their seats are given."""
        lists = enumerate(self._placement.rule_lists)
        return [ProgramCutoff(program, cutoff) for program, calls in lists for cutoff in cutoffs(calls)]

    @cached_property
    def seated_by(self) -> Ints:
        """The cut-off under which it has its seat, as an index into `cutoffs`."""
        seated_by = np.full(self._size, NO_CUTOFF)
        for index, own in enumerate(self.cutoffs):
            listed, _ = self._lists[own.program]
            seated_by[listed[own.cutoff.called]] = index
        return seated_by

    @cached_property
    def contests(self) -> Ints:
        """For each program's first cut-off, its second and so on: the index into `cutoffs`, if it competed there.

        Nobody competes in a row that comes after the one that gave them their seat.
        """
        programs = np.array([own.program for own in self.cutoffs], dtype=np.int64)
        turns = np.arange(len(programs)) - programs.searchsorted(programs)
        contests = np.full((turns.max(initial=-1) + 1, self._size), NO_CUTOFF)
        for index, own in enumerate(self.cutoffs):
            listed, calls = self._lists[own.program]
            contests[turns[index], listed[own.cutoff.covers & calls.remaining]] = index
        return np.where((self.seated_by == NO_CUTOFF) | (self.seated_by >= contests), contests, NO_CUTOFF)

    def tied(self, by_lottery: bool) -> Bools:
        """Whether another draw could change its program's decision; or else, another order of any tie."""
        found = np.zeros(self._size, dtype=bool)
        if self._placement.settings.admit_all_tied:
            return found
        for listed, calls in self._lists:
            if not by_lottery:
                calls = replace(calls, pool=replace(calls.pool, ties=replace(calls.pool.ties, precedence=None)))
            found[listed[calls.drawn]] = True
        return found

    @property
    def empty_seats(self) -> int:
        """Those that the rule leaves empty while somebody who asks for them has none."""
        refusing = [calls for _, calls in self._lists if (calls.remaining & ~calls.admitted).any()]
        return sum(max(calls.empty_seats, 0) for calls in refusing)
