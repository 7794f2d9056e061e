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


def summary(figures: PlacementFigures) -> list[str]:
    return list(filter(None, [last_round(figures), standing(figures), past_limit(figures)]))


def last_round(figures: PlacementFigures) -> str:
    placement = figures.placement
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


def standing(figures: PlacementFigures) -> str:
    market = figures.market
    text = f"Of {counted(figures.applicants, 'applicant who remains', 'applicants who remain')}, "
    text += f"{counted(figures.placed_after, 'has', 'have')} a seat."
    if free := int(np.maximum(market.seats - market.placed_counts(figures.after), 0).sum()):
        text += f" {counted(free, 'seat is', 'seats are')} empty."
    return text


def past_limit(figures: PlacementFigures) -> str | None:
    """None under a rule, which has no limit."""
    if figures.placement.rules:
        return None
    past = np.flatnonzero(figures.own_past_limit)
    if not len(past):
        return "No program's own decrease passes its limit."
    named = []
    for program in past[np.argsort((figures.limits - figures.own_decreases)[past], kind="stable")]:
        own = labels.significant(figures.own_decreases[program], 4)
        named.append(f"“{figures.market.titles[program]}” ({own} against {labels.plain(figures.limits[program])})")
    return f"In {counted(len(past), 'program')}, the own decrease now passes the limit: {listing(named, '', _NAMED)}."
