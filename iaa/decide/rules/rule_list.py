"""Who a rule admits, and the picking of the best that every kind of rule needs."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from iaa.core.exact import Bools, Ints
from iaa.core.pool import Pool
from iaa.intake.applicants.read import Applicants
from iaa.settings.rules import RuleRow

BY_SCORE = "score"  # what gave a seat that no row did


@dataclass(frozen=True, eq=False)
class RuleList:
    pool: Pool
    called: Ints  # the admitted, in the order of their call
    given_by: NDArray[np.object_]  # for each of them, the label of the row that gave the seat
    last_seat_ties: list[Ints]  # for each row's last seat, those whom only the lottery put in order
    unfilled: dict[RuleRow, int] = field(default_factory=dict)  # rows of seats that ran out of applicants

    @cached_property
    def admitted(self) -> Bools:
        admitted = np.zeros(len(self.pool), dtype=bool)
        admitted[self.called] = True
        return admitted

    @cached_property
    def drawn(self) -> Ints:
        """The people whose decision the lottery made. A tie that all survive, by whichever row, decides nothing."""
        decisive = [tied for tied in self.last_seat_ties if not self.admitted[tied].all()]
        return np.unique(np.concatenate([self.called[:0], *decisive]))

    def columns(self, applicants: Applicants) -> dict[str, pa.Array]:
        """For every row of the applicants' table. Both are empty where it has no seat."""
        call = np.full(len(applicants.table), -1)
        call[applicants.rows[self.called]] = np.arange(len(self.called))
        no_seat = call < 0
        return {
            "given_by": pa.array(self.given_by, pa.large_string()).take(pa.array(call, mask=no_seat)),
            "call_order": pa.array(call + 1, mask=no_seat),
        }


def contenders(values: Ints, among: Bools, count: int) -> Ints:
    """The `count` with the highest values, and all who equal the last of them. Only these need a lottery ticket."""
    people = np.flatnonzero(among)
    if not 0 < count < len(people):
        return people[:count]
    own = values[people]
    return people[own >= np.partition(own, -count)[-count]]


def tied_with(pool: Pool, person: int, among: Ints) -> Ints:
    """Those whom neither the score nor a tie-break column separates from a person."""
    same_score = among[pool.scores[among] == pool.scores[person]]
    return same_score[pool.ties.levels(same_score) == pool.ties.levels(np.array([person]))]
