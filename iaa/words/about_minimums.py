"""Minimums in plain sentences. A list “meets the minimums”: whether that makes it lawful is not ours to say."""

from iaa.analysis.list_figures import MinimumSeats, minimum_seats
from iaa.analysis.passed_over import passed_over_for_minimums
from iaa.core.exact import seats_for
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.words import labels
from iaa.words.about_fairness import gap_name

NOT_SURELY_BEST = (
    "These minimums cross in several ways, so this list meets them but may not be the very best that does."
)


def summary(design: Design) -> list[str]:
    """The first sentence can stand alone."""
    frontier = design.frontier
    if not frontier.minimums:
        return []
    found = minimum_seats(frontier, design.admitted)
    sentences = [f"The list meets the {_noun(frontier)}. {cost(frontier)}", *map(standing, found)]
    if design.policy.step > frontier.steps.first > 0:
        sentences.append(_rest_of_the_decrease(design))
    if any(one.binds for one in found):
        sentences.append(_gap_without(design))
    if count := int(passed_over_for_minimums(Offers.first(design)).sum()):
        sentences.append(f"A minimum is why {counted(count, 'applicant is', 'applicants are')} passed over.")
    if not frontier.surely_best:
        sentences.append(NOT_SURELY_BEST)
    return sentences


def cost(frontier: PoolFrontier) -> str:
    if not frontier.steps.first:
        return "So does the score-only list."
    if not frontier.least_decrease:
        return "That alone costs nothing, as it moves seats only among equal scores."
    return f"That alone costs {labels.points(float(frontier.least_decrease))} points of mean score."


def standing(one: MinimumSeats) -> str:
    if one.binds:
        return f"The minimum of {one.minimum} binds: it gets exactly the {counted(one.needed, 'seat')} that it needs."
    return f"The minimum of {one.minimum} needs {counted(one.needed, 'seat')}, and gets {one.seats:,}."


def _rest_of_the_decrease(design: Design) -> str:
    frontier = design.frontier
    alone, chosen = labels.gaps_apart(frontier.gaps[frontier.steps.first], design.policy.gap)
    return (
        f"Just meeting the {_noun(frontier)} would leave the {gap_name(frontier)} at {alone} percentage points. "
        f"The rest of the decrease brings it to {chosen}."
    )


def _gap_without(design: Design) -> str:
    frontier = design.frontier
    bound, free = labels.gaps_apart(design.policy.gap, design.at_same_decrease(frontier.unbound).gap)
    return (
        f"For the same decrease, the {gap_name(frontier)} is {bound} percentage points with the {_noun(frontier)} "
        f"and {free} without."
    )


def are_met(offers: Offers) -> bool:
    return all(one.is_met for one in minimum_seats(offers.design.frontier, offers.holds, offers.seats))


def in_round(offers: Offers) -> str | None:
    frontier = offers.design.frontier
    if not offers.design.settings.at_least:
        return None
    sentences = []
    for one, people in zip(minimum_seats(frontier, offers.holds, offers.seats), frontier.covered, strict=True):
        if one.is_met:
            continue
        why = "nobody whom it covers is left waiting"
        if (people & offers.waiting).any():
            why = "no seat is free, and no offer is taken back"
        short = f"it has {counted(one.seats, 'seat')} of the {one.needed:,} that it needs"
        sentences.append(f"The minimum of {one.minimum} is no longer met, as {why}: {short}.")
    return " ".join(sentences) or f"The offers meet the {_noun(frontier)}."


def compared(design: Design, others: dict[str, PoolFrontier]) -> str | None:
    """Why some frontiers that stand beside the design's are not at its decrease, or not held to all its minimums."""
    wanted = len(design.settings.at_least)
    fewer = [name for name, one in others.items() if len(one.minimums) < wanted]
    dearer = [name for name, one in others.items() if one.least_decrease > design.acceptable_decrease]
    sentences = []
    if fewer:
        sentences.append(f"A policy on one attribute is held only to that attribute's minimums: {'; '.join(fewer)}.")
    if dearer:
        sentences.append(f"Here the minimums alone cost more than your decrease, and are met: {'; '.join(dearer)}.")
    return " ".join(sentences) or None


def impossible_rates(frontier: PoolFrontier, rates: list[float], found: list[PoolFrontier]) -> str | None:
    possible = {one.seats for one in found}
    left_out = [labels.percent(rate) for rate in rates if seats_for(rate, len(frontier.pool)) not in possible]
    return f"No list meets the {_noun(frontier)} at a rate of {' or '.join(left_out)}." if left_out else None


def _noun(frontier: PoolFrontier) -> str:
    return "minimum" if len(frontier.minimums) == 1 else "minimums"
