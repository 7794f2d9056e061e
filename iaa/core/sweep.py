"""Find every single-seat move that the optimum makes as λ grows from 0.

Filling a position adds `score − λ·slope` to the objective: a line in λ. The optimum holds the highest
lines, so it changes only where one class's last admitted (a *leaver*) falls below another's first refused
(a *joiner*). Until no pair is left that will cross:

1. Take any leaver and joiner whose lines cross.
2. Look at all classes at that λ. If a pair has crossed already, take that one and look again.
3. If no other line comes near the crossing, move the seat. Otherwise it is too close for floats:
   repeat step 2 in whole numbers, and make all the moves at that crossing in their defined order.
"""

import heapq
from collections.abc import Callable, Iterator

import numpy as np

from iaa.core.edges import JOINER, LEAVER, Edges
from iaa.core.exact import Ints, ratio_key
from iaa.core.lines import Line, clearance, crossing
from iaa.core.problem import Problem

TieKey = Callable[[int], int]  # of a position; lower goes first
Move = tuple[int, int]  # the position given up, and the position filled
Mover = tuple[int, int, int, int]  # keys for the slope and the tie rule, the class, and the position


def sweep(problem: Problem, start: Ints, tie_key: TieKey) -> tuple[Ints, Ints]:
    """The position given up and the position filled by each move, from the score-only seats on."""
    edges = Edges(problem, start)
    moves: list[Move] = []
    pair = edges.crossing_pair()
    while pair:
        loser, winner, is_clear = edges.first_to_cross(*pair)
        if is_clear:
            moves += edges.move(loser, winner)
        else:
            moves += _settle_exactly(edges, loser, winner, tie_key)
        pair = (loser, winner) if edges.will_cross(loser, winner) else edges.crossing_pair()
    left, joined = np.array(moves, dtype=np.int64).reshape(-1, 2).T
    return left, joined


def _settle_exactly(edges: Edges, loser: int, winner: int, tie_key: TieKey) -> list[Move]:
    leavers, joiners = edges.near_crossing(loser, winner)
    leaver, joiner = leavers[loser], joiners[winner]
    while True:
        point = crossing(leaver, joiner)
        if sunk := [line for line in leavers.values() if clearance(line, point) < 0]:
            leaver = sunk[0]
        elif risen := [line for line in joiners.values() if clearance(line, point) > 0]:
            joiner = risen[0]
        else:
            break

    def movers(side: int, nearby: dict[int, Line]) -> Iterator[Mover]:
        """All whose lines meet at the point. The steepest go first, and then the tie rule decides."""
        groups = [group for group, line in nearby.items() if clearance(line, point) == 0]
        key = tie_key if len(groups) > 1 else int  # one class is in tie order already, and needs no hashing

        def queue(group: int) -> Iterator[Mover]:
            for position, line in edges.outward(side, group):
                if clearance(line, point):
                    return
                _, slope, divisor = line
                yield side * ratio_key(slope, divisor), side * key(position), group, position

        return heapq.merge(*map(queue, groups))

    moves = []
    for leaving, joining in zip(movers(LEAVER, leavers), movers(JOINER, joiners), strict=False):
        slope_freed, _, loser, left = leaving
        slope_added, _, winner, joined = joining
        if slope_freed + slope_added >= 0:
            break  # the move would not lower D
        moves.append((left, joined))
        edges.place(loser, left)
        edges.place(winner, joined + 1)
    return moves
