"""Who is better or worse off from one placement to another, such as in a round."""

from dataclasses import dataclass

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools, Ints
from iaa.decide.placement.run import Placement


@dataclass(frozen=True, eq=False)
class Moves:
    """For each person."""

    move_up: Bools
    move_down: Bools
    gain_a_place: Bools
    lose_a_place: Bools

    @classmethod
    def between(cls, before: Ints, after: Ints) -> "Moves":
        was_placed = before != UNPLACED
        is_placed = after != UNPLACED
        return cls(
            move_up=was_placed & is_placed & (after < before),  # a lower application is better liked
            move_down=was_placed & is_placed & (after > before),
            gain_a_place=is_placed & ~was_placed,
            lose_a_place=was_placed & ~is_placed,
        )

    @classmethod
    def in_last_round(cls, placement: Placement) -> "Moves":
        """Before any round, nobody has moved."""
        return cls.between(placement.previous.accepted, placement.accepted)

    @property
    def better_off(self) -> Bools:
        return self.move_up | self.gain_a_place


@dataclass(frozen=True)
class RoundCounts:
    withdrawn: int
    given_up: int  # seats, by those who withdrew
    settled: int
    newly_placed: int
    moved_up: int
    placed: int  # in all, after the round

    @classmethod
    def of(cls, placement: Placement) -> "RoundCounts":
        moves = Moves.in_last_round(placement)
        return cls(
            withdrawn=int(np.sum(placement.withdrawn & ~placement.previous.withdrawn)),
            given_up=int(moves.lose_a_place.sum()),
            settled=int(np.sum(placement.settled & ~placement.previous.settled)),
            newly_placed=int(moves.gain_a_place.sum()),
            moved_up=int(moves.move_up.sum()),
            placed=int(np.sum(placement.accepted != UNPLACED)),
        )

    def __str__(self) -> str:
        return ", ".join(f"{count:,} {name.replace('_', ' ')}" for name, count in vars(self).items())
