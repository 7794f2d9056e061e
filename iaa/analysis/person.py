"""How each applicant's decision came about."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from iaa.analysis.contests import contests
from iaa.analysis.lottery import drawn
from iaa.core.exact import Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.decide.offers import Offers


@dataclass(frozen=True, eq=False)
class Ties:
    """Whose decision turned on equal scores."""

    in_group: Bools  # for each person: equal scores straddle their group's last seat, and theirs is one
    tied: Ints  # for each group, how many those are
    admitted: Ints  # and how many of them hold an offer
    by_lottery: Bools
    by_tie_break: Bools
    by_others_lottery: Bools  # of `by_lottery`, those who beat or lost to no equal score: a draw moved their seat


def ties(offers: Offers) -> Ties:
    """As of this round. Under a rule only the lottery's are told here, as the rest goes by its rows."""
    frontier = offers.design.frontier
    scores, groups = frontier.pool.scores, frontier.groups
    by_lottery, contested, in_group = np.zeros((3, len(scores)), dtype=bool)
    by_lottery[drawn(offers)] = True
    if not offers.calls:
        for contest in contests(offers):
            contested[contest.people] = True
        last_score = offers.last_scores[groups]
        at_last_score = ~offers.withdrawn & (offers.group_seats[groups] > 0) & (scores == last_score)
        in_group = at_last_score & (offers.by_group(at_last_score & offers.waiting)[groups] > 0)
        contested |= _outside_at_the_cutoff(offers)

    split_scores = np.intersect1d(scores[by_lottery & offers.holds], scores[by_lottery & offers.waiting])
    return Ties(
        in_group=in_group,
        tied=offers.by_group(in_group),
        admitted=offers.by_group(in_group & offers.holds),
        by_lottery=by_lottery,
        by_tie_break=contested & ~by_lottery,
        by_others_lottery=by_lottery & ~np.isin(scores, split_scores),
    )


def _outside_at_the_cutoff(offers: Offers) -> Bools:
    """Those outside the policy whom a tie-break column put on or off the score-only list, while that tie lasts."""
    frontier = offers.design.frontier
    at_cutoff = ~offers.withdrawn & (frontier.pool.scores == frontier.cutoff)
    won, lost = at_cutoff & frontier.score_only, at_cutoff & ~frontier.score_only & offers.waiting
    told = (won | lost) & (frontier.groups == frontier.count) & (won.any() and lost.any())
    told[frontier.drawn] = False
    return told


def admitting_decreases(frontier: PoolFrontier, person: int) -> list[tuple[Fraction, Fraction | None]]:
    """The acceptable decreases that admit a person: each from its first value to under its second."""
    position, steps = frontier.ranking.position_of(person), frontier.steps
    moves = np.flatnonzero((steps.left == position) | (steps.joined == position))
    turns = [frontier.least_decrease] if frontier.score_only[person] else []
    for step in steps.made.searchsorted(moves, "right").tolist():
        # Two turns at one decrease cancel: no acceptable decrease stops between them.
        decrease = frontier.decrease(step)
        if turns and turns[-1] == decrease:
            turns.pop()
        else:
            turns.append(decrease)
    return list(zip(turns[::2], [*turns[1::2], None], strict=False))
