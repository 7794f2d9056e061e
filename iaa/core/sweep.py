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

from iaa.core.exact import Ints, ratio_key
from iaa.core.lines import Point, clearance, crossing
from iaa.core.movers import JOINER, LEAVER, Movers
from iaa.core.problem import Problem

TieKey = Callable[[int], int]  # of a position; lower goes first
Move = tuple[int, int]  # the position given up, and the position filled
Mover = tuple[int, int, int, int]  # keys for the slope and the tie rule, the class, and the position


def sweep(problem: Problem, start: Ints, tie_key: TieKey) -> list[Move]:
    """Every move, from the score-only seats on."""
    movers = Movers(problem, start)
    moves: list[Move] = []
    pair = movers.crossing_pair()
    while pair:
        loser, winner, is_clear = movers.first_to_cross(*pair)
        if is_clear:
            moves += movers.move(loser, winner)
        else:
            moves += _settle_exactly(movers, loser, winner, tie_key)
        pair = (loser, winner) if movers.will_cross(loser, winner) else movers.crossing_pair()
    return moves


def _settle_exactly(movers: Movers, loser: int, winner: int, tie_key: TieKey) -> list[Move]:
    leavers, joiners = movers.near(LEAVER, loser), movers.near(JOINER, winner)
    leaver, joiner = leavers[loser], joiners[winner]
    while True:
        point = crossing(leaver, joiner)
        leavers_above = {line: clearance(line, point) for line in set(leavers.values())}
        joiners_above = {line: clearance(line, point) for line in set(joiners.values())}
        if min(leavers_above.values()) < 0:
            leaver = min(leavers_above, key=leavers_above.__getitem__)
        elif max(joiners_above.values()) > 0:
            joiner = max(joiners_above, key=joiners_above.__getitem__)
        else:
            break

    losers = [group for group, line in leavers.items() if leavers_above[line] == 0]
    winners = [group for group, line in joiners.items() if joiners_above[line] == 0]
    leaving = _in_order(movers, LEAVER, losers, point, tie_key)
    joining = _in_order(movers, JOINER, winners, point, tie_key)
    moves, first_refused = [], {}
    for (slope_freed, _, loser, left), (slope_added, _, winner, joined) in zip(leaving, joining, strict=False):
        if slope_freed + slope_added >= 0:
            break  # the move would not lower D
        moves.append((left, joined))
        first_refused[loser] = left
        first_refused[winner] = joined + 1
    for group, position in first_refused.items():
        movers.place(group, position)
    return moves


def _in_order(movers: Movers, side: int, groups: list[int], point: Point, tie_key: TieKey) -> Iterator[Mover]:
    """One side's lines through a point, in the order that they move: the steepest first, then by the tie rule."""
    scores, slopes = movers.scores, movers.slopes
    if len(groups) == 1:
        tie_key = int  # one class is in tie order already, and needs no hashing

    def mover(group: int, position: int) -> Mover:
        return side * ratio_key(slopes[position], movers.divisors[group]), side * tie_key(position), group, position

    queue = sorted(mover(group, movers.next_to_move(side, group)) for group in groups)
    while queue:
        yield queue[0]
        _, _, group, position = queue[0]
        behind = position + side
        if not movers.floors[group] <= behind < movers.ends[group]:
            heapq.heappop(queue)
        elif slopes[behind] == slopes[position] and scores[behind] == scores[position]:
            heapq.heapreplace(queue, (queue[0][0], side * tie_key(behind), group, behind))
        elif clearance((scores[behind], slopes[behind], movers.divisors[group]), point) == 0:
            heapq.heapreplace(queue, mover(group, behind))
        else:
            heapq.heappop(queue)
