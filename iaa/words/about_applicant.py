"""What the policymaker is told about one applicant, beside their letter."""

from fractions import Fraction

import numpy as np

from iaa.analysis.person import admitting_decreases
from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.decide.offers import NEVER, Offers
from iaa.words import labels


def by_score_alone(design: Design, row: int) -> str | None:
    person = int(design.applicants.people[row])
    if person < 0:
        return None
    frontier = design.frontier
    verb = "admit" if frontier.score_only[person] else "not admit"
    cutoff = labels.score(frontier.cutoff, frontier.pool.scale)
    return f"Score alone, with its cut-off of {cutoff}, would {verb} this applicant."


def what_would_change_it(design: Design, row: int) -> str | None:
    """A rule leaves nothing to choose."""
    if design.calls:
        return None
    person = int(design.applicants.people[row])
    ranges = admitting_decreases(design.frontier, person) if person >= 0 else []
    if not ranges:
        return "No acceptable decrease admits this applicant."
    if ranges == [(design.frontier.least_decrease, None)]:
        return "Every acceptable decrease admits this applicant."
    return f"Admitted when the acceptable decrease is {', or '.join(_span(*ends) for ends in ranges)}."


def _span(low: Fraction, high: Fraction | None) -> str:
    def written(end: Fraction) -> str:
        return labels.plain(float(rounded_up(end, 6)))

    return f"{written(low)} or more" if high is None else f"from {written(low)} to under {written(high)}"


def history(offers: Offers, row: int) -> str | None:
    """What happened to an applicant over the rounds."""
    person = int(offers.applicants.people[row])
    if person < 0:
        return None
    offered, withdrew = int(offers.offered_in[person]), int(offers.withdrew_in[person])
    if offered == NEVER:
        story = _place(offers, person) if withdrew == NEVER else "Had no offer."
    else:
        story = "Admitted on the approved list" if offered == 0 else f"Offered a seat in round {offered}"
        if offers.given_by is not None:
            story += f", given by “{offers.given_by[person]}”"
        elif offered:
            story += ", as the next in line for a free seat"
        story += "."
    return story if withdrew == NEVER else f"{story} Withdrew in round {withdrew}."


def _place(offers: Offers, person: int) -> str:
    if not offers.calls:
        return f"Number {offers.places[person]:,} in their queue."
    places = []
    for label, people in offers.waiting_lists.items():
        places += [f"number {index + 1:,} for “{label}”" for index in np.flatnonzero(people == person)]
    return f"Waiting: {', and '.join(places)}."
