"""A placement's later rounds in plain sentences."""

import numpy as np

from iaa.analysis.placement.moves import RoundCounts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.errors import counted, listing
from iaa.words import labels

HOW = (
    "Those who remain are placed again under the same terms, points or rule. To settle is to keep the seat that one "
    "holds, and stop waiting for a program that one prefers. Nobody who remains can end worse off."
)
_NAMED = 20


def summary(outcome: PlacementFigures) -> list[str]:
    return list(filter(None, [last_round(outcome), standing(outcome), past_limit(outcome)]))


def last_round(outcome: PlacementFigures) -> str:
    placement = outcome.placement
    if not placement.round:
        return "There has been no later round."
    counts = RoundCounts.of(placement)
    entered = f"{counted(counts.withdrawn, 'applicant withdraws', 'applicants withdraw')}"
    entered += f", giving up {counted(counts.given_up, 'seat')}"
    if counts.settled:
        entered += f", and {counted(counts.settled, 'settles', 'settle')}"
    return (
        f"Round {placement.round}: {entered}. {counted(counts.newly_placed, 'is', 'are')} newly placed, and "
        f"{counted(counts.moved_up, 'moves', 'move')} up to a program that they like better."
    )


def standing(outcome: PlacementFigures) -> str:
    market = outcome.market
    text = f"Of {counted(outcome.applicants, 'applicant who remains', 'applicants who remain')}, "
    text += f"{counted(outcome.placed_after, 'has', 'have')} a seat."
    if free := int(np.maximum(market.seats - market.placed_counts(outcome.after), 0).sum()):
        text += f" {counted(free, 'seat is', 'seats are')} empty."
    return text


def past_limit(outcome: PlacementFigures) -> str | None:
    """None under a rule, which has no limit."""
    if outcome.placement.rules:
        return None
    past = np.flatnonzero(outcome.own_past_limit)
    if not len(past):
        return "No program's own decrease passes its limit."
    named = []
    for program in past[np.argsort((outcome.limits - outcome.own_decreases)[past], kind="stable")]:
        own = labels.significant(outcome.own_decreases[program], 4)
        named.append(f"“{outcome.market.titles[program]}” ({own} against {labels.plain(outcome.limits[program])})")
    return f"In {counted(len(past), 'program')}, the own decrease now passes the limit: {listing(named, '', _NAMED)}."
