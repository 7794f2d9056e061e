"""Minimums as limits on the seats of classes, and the exchanges that they allow.

A list that meets every minimum is *lawful*. A minimum's *slack* is the seats that it has above what it needs.
Classes that count toward the same minimums are of one *kind*: the limits cannot tell them apart.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from iaa.core.exact import Bools, Ints

# The two-seat exchanges grow with the fourth power of the kinds. Any five minimums are within both limits.
MAX_MINIMUMS = 8
MAX_KINDS = 32
AMPLE = 2  # slack that no exchange can use up
NO_KIND = -1  # in place of the second leaver and joiner of a one-seat exchange


@dataclass(frozen=True, eq=False)
class Minimums:
    counts: Bools  # for each minimum and class, whether the class's seats count toward it
    needed: Ints  # from these classes: what applicants outside the policy hold is taken off

    def __len__(self) -> int:
        return len(self.needed)

    def only(self, some: list[int]) -> "Minimums":
        return replace(self, counts=self.counts[some], needed=self.needed[some])

    def slack(self, seats: Ints) -> Ints:
        return self.counts @ seats - self.needed

    @cached_property
    def kinds(self) -> list[Ints]:
        """The classes of each."""
        codes = kind_codes(self.counts)
        return [np.flatnonzero(codes == code) for code in np.unique(codes)]

    @property
    def two_seats_suffice(self) -> bool:
        """Whether all but at most one are nested or disjoint. A list that no exchange improves is then optimal."""
        covered = [set(np.flatnonzero(row).tolist()) for row in self.counts]
        crossing = []
        for (first, a), (second, b) in combinations(enumerate(covered), 2):
            if a & b and a - b and b - a:
                crossing.append({first, second})
        return not crossing or bool(set.intersection(*crossing))

    def exchanges(self, slack: tuple[int, ...]) -> Ints:
        """Those that leave no slack under 0. Each column has the kinds of two leavers and then of two joiners.

        Two seats move together only where they cannot move as two lawful exchanges of one seat. That leaves
        only exchanges among four different kinds.
        """
        counts = np.array([self.counts[:, classes[0]] for classes in self.kinds], dtype=np.int8)
        spare = np.array(slack, dtype=np.int8)
        change = counts[None, :] - counts[:, None]  # to each minimum, by the leaver's kind and the joiner's
        leaver, joiner = np.nonzero((change + spare >= 0).all(axis=2))
        nobody = np.full(len(leaver), NO_KIND)

        first, second = np.triu_indices(len(counts), 1)
        pairs = counts[first] + counts[second]
        leaving, joining = np.nonzero((pairs[None, :] - pairs[:, None] + spare >= 0).all(axis=2))
        a, b, c, d = first[leaving], second[leaving], first[joining], second[joining]
        harmless = (change + np.maximum(spare, 0) >= 0).all(axis=2)
        splits = (harmless[a, c] & harmless[b, d]) | (harmless[a, d] & harmless[b, c])
        return np.hstack([np.array([leaver, nobody, joiner, nobody]), np.array([a, b, c, d])[:, ~splits]])


def kind_codes(counts: Bools) -> Ints:
    """For each column, a number with one bit for each minimum that it counts toward."""
    return (1 << np.arange(len(counts))) @ counts
