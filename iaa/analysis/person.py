"""How each applicant's decision came about."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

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


def ties(offers: Offers) -> Ties:
    policy, frontier = offers.design.policy, offers.design.frontier
    scores, groups = frontier.pool.scores, frontier.groups
    remaining = ~offers.withdrawn

    last = offers.last_admitted[groups]
    at_last_score = remaining & (offers.group_seats[groups] > 0) & (scores == scores[last])
    in_group = at_last_score & (offers.by_group(at_last_score & offers.waiting)[groups] > 0)
    levels = frontier.pool.ties.levels(np.arange(len(scores)))
    at_last_level = in_group & (levels == levels[last])
    by_lottery = at_last_level & (offers.by_group(at_last_level & offers.waiting)[groups] > 0)

    # The first list also settled ties across groups. That still explains whoever has had no offer since.
    as_at_first = remaining & (offers.offered_in <= 0)
    by_lottery[policy.drawn] |= as_at_first[policy.drawn]
    at_cutoff = scores == frontier.cutoff
    by_score_alone = (groups == frontier.count) | (policy.step == 0)
    at_shared_cutoff = at_cutoff & by_score_alone & as_at_first & (at_cutoff & ~frontier.score_only).any()

    return Ties(
        in_group=in_group,
        tied=offers.by_group(in_group),
        admitted=offers.by_group(in_group & offers.holds),
        by_lottery=by_lottery,
        by_tie_break=(in_group | at_shared_cutoff) & ~by_lottery,
    )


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
