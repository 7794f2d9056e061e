"""Who comes before whom: by score, then by the tie-break columns, then by lottery."""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256

import numpy as np

from iaa.core.exact import Bools, Ints

_BLOCKS, _SHORTEST_BLOCK = 150, 16


@dataclass(frozen=True, eq=False)
class TieRule:
    """The order among equal scores. People are numbered from 0, and hashed only on demand."""

    ids: Callable[[Ints], list[str]]
    seed: int = 0
    precedence: Ints | None = None  # from the tie-break columns; lower goes first

    def tickets(self, people: Ints) -> list[bytes]:
        """Lottery numbers: the SHA-256 of `seed:id`. The lowest goes first."""
        prefix = f"{self.seed}:"
        return [sha256((prefix + name).encode()).digest() for name in self.ids(people)]

    def levels(self, people: Ints) -> Ints:
        """Equal for those whom the tie-break columns do not separate."""
        return np.zeros_like(people) if self.precedence is None else self.precedence[people]

    def keys(self, people: Ints) -> list[int]:
        """Numbers that put people in tie order."""
        pairs = zip(self.levels(people).tolist(), self.tickets(people), strict=True)
        return [level << 256 | int.from_bytes(ticket) for level, ticket in pairs]

    def order(self, people: Ints) -> Ints:
        """The indices that put `people` in tie order."""
        by_lottery = np.argsort(np.array(self.tickets(people), dtype="S32"))
        return by_lottery[np.argsort(self.levels(people[by_lottery]), kind="stable")]

    def best_first(self, people: Ints, scores: Ints) -> Ints:
        """`people` in full order, given everyone's scores."""
        people = people[self.order(people)]
        return people[np.argsort(-scores[people], kind="stable")]

    def among(self, people: Ints) -> "TieRule":
        """The same rule for a part of the people, numbered afresh."""
        return TieRule(lambda chosen: self.ids(people[chosen]), self.seed, self.levels(people))


class Ranking:
    """People laid out group after group, best first. A run of equal scores is ordered when first needed."""

    def __init__(self, scores: Ints, groups: Ints, group_count: int, ties: TieRule) -> None:
        by_score = np.argsort(-scores)
        # NumPy sorts 16-bit keys by radix, in linear time.
        self._people = by_score[np.argsort(groups.astype(np.uint16)[by_score], kind="stable")]
        self.by_score = by_score
        self._person_scores, self._person_groups = scores, groups
        self._settled: dict[int, Ints] = {}
        self._keys: dict[int, int] = {}
        self.ties = ties
        self.scores = scores[self._people]
        self.sizes = np.bincount(groups, minlength=group_count)
        self.starts = np.concatenate([[0], np.cumsum(self.sizes)])

    def span(self, group: int, score: int) -> tuple[int, int]:
        """The positions, first and past the last, of a group's people with this score."""
        start, end = self.starts[group : group + 2].tolist()
        rising = self.scores[start:end][::-1]
        return end - int(rising.searchsorted(score, "right")), end - int(rising.searchsorted(score, "left"))

    def tied_at(self, position: int) -> tuple[int, Ints]:
        """The run of equal scores around a position: where it starts, and its people in tie order."""
        group = int(self.starts.searchsorted(position, "right")) - 1
        first, end = self.span(group, int(self.scores[position]))
        if first not in self._settled:
            people = self._people[first:end]
            self._settled[first] = people[self.ties.order(people)] if len(people) > 1 else people
        return first, self._settled[first]

    def position_of(self, person: int) -> int:
        first, _ = self.span(int(self._person_groups[person]), int(self._person_scores[person]))
        return first + int(np.flatnonzero(self.tied_at(first)[1] == person)[0])

    def tie_key(self, position: int) -> int:
        if position not in self._keys:
            self._hash_block(position)
        return self._keys[position]

    def _hash_block(self, position: int) -> None:
        """A position's neighbours are usually wanted next, so a group is hashed in blocks of whole runs."""
        group = int(self.starts.searchsorted(position, "right")) - 1
        start, stop = self.starts[group : group + 2].tolist()
        length = max(_SHORTEST_BLOCK, (stop - start) // _BLOCKS)
        block = position - (position - start) % length
        first, _ = self.span(group, self.scores[block])
        _, end = self.span(group, self.scores[min(block + length, stop) - 1])
        ordered = sorted(zip((-self.scores[first:end]).tolist(), self.ties.keys(self._people[first:end]), strict=True))
        self._keys.update(zip(range(first, end), [key for _, key in ordered], strict=True))

    def top(self, count: int) -> tuple[Ints, Ints]:
        """The score-only list's seats per group, and those whom the lottery put on or off it."""
        cutoff = self._person_scores[self.by_score[count - 1]]
        above = int(np.count_nonzero(self._person_scores > cutoff))
        tied = np.flatnonzero(self._person_scores == cutoff)
        tied = tied[self.ties.order(tied)]
        chosen = np.concatenate([self.by_score[:above], tied[: count - above]])
        seats = np.bincount(self._person_groups[chosen], minlength=len(self.sizes))
        return seats, self.drawn(tied, count - above)

    def drawn(self, tied: Ints, admitted: int) -> Ints:
        """Of people with one score, in tie order, those whom only the lottery separates at the last seat."""
        levels = self.ties.levels(tied)
        if not 0 < admitted < len(tied) or levels[admitted - 1] != levels[admitted]:
            return tied[:0]
        return tied[levels == levels[admitted]]

    def best(self, seats: Ints) -> Bools:
        """For each person, whether they are among the best `seats` of their group."""
        chosen = np.zeros(len(self.scores), dtype=bool)
        for start, count, size in zip(self.starts.tolist(), seats.tolist(), self.sizes, strict=False):
            end = start + count
            if 0 < count < size and self.scores[end - 1] == self.scores[end]:
                first, tied = self.tied_at(end)
                chosen[tied[: end - first]] = True
                end = first
            chosen[self._people[start:end]] = True
        return chosen
