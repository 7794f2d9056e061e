"""One applicant's standing under a policy."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from iaa.core.allocation import Allocation, Tie, Wording
from iaa.core.frontier import PoolFrontier


@dataclass(frozen=True)
class Standing:
    admitted: bool
    by_score_alone: bool
    rule: Wording | None  # None outside the policy
    tie: Tie | None  # where equal scores straddle the last seat
    by_lottery: bool
    ticket: str


def standing(policy: Allocation, person: int) -> Standing:
    frontier = policy.frontier
    group, score = int(frontier.groups[person]), int(frontier.pool.scores[person])
    rule = policy.wordings[group] if group < frontier.count else None
    if rule and policy.step:
        tie = rule.tie
    else:
        tied = frontier.pool.scores == frontier.cutoff
        tie = Tie(frontier.cutoff, int(frontier.score_only[tied].sum()), int(tied.sum()))
    return Standing(
        admitted=bool(policy.admitted[person]),
        by_score_alone=bool(frontier.score_only[person]),
        rule=rule,
        tie=tie if tie and tie.score == score and 0 < tie.admitted < tie.tied else None,
        by_lottery=person in policy.drawn,
        ticket=frontier.pool.ties.tickets(np.array([person]))[0].hex(),
    )


def admitting_decreases(frontier: PoolFrontier, person: int) -> list[tuple[Fraction, Fraction | None]]:
    """The acceptable decreases that admit a person: each from its first value to under its second."""
    position, steps = frontier.ranking.position_of(person), frontier.steps
    moves = np.flatnonzero((steps.left == position) | (steps.joined == position)).tolist()
    turns = [Fraction(0)] if frontier.score_only[person] else []
    for decrease in (frontier.decrease(move + 1) for move in moves):
        # Two turns at one decrease cancel: no acceptable decrease stops between them.
        turns = turns[:-1] if turns[-1:] == [decrease] else [*turns, decrease]
    return list(zip(turns[::2], [*turns[1::2], None], strict=False))
