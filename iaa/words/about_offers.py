"""A round of later offers in plain sentences, shared by the page and the command line."""

import numpy as np

from iaa.analysis.lottery import drawn
from iaa.decide.offers import Offers
from iaa.errors import counted, listing
from iaa.words import labels


def queues(offers: Offers) -> str:
    if offers.calls:
        return "Each row of the rule has its own waiting list. Which one moves depends on who withdraws."
    firm = "A place in a class's queue is firm: nobody of that class moves ahead."
    return f"{firm} The order across classes is how extra seats would go today, and it changes with who withdraws."


def what_happened(offers: Offers) -> str:
    sentences = []
    if offers.withdrawals:
        left, given_up = int(offers.left.sum()), int(offers.given_up.sum())
        held = f"of whom {given_up:,} held an offer" if given_up else "from the waiting list only"
        sentences.append(f"{left:,} withdrew, {held}." if left else "Nobody withdrew.")
    if offers.added_seats:
        sentences.append(f"{counted(offers.added_seats, 'seat was', 'seats were')} added.")
    new = int(offers.new.sum())
    sentences.append(f"{counted(new, 'applicant gets', 'applicants get')} a new offer." if new else "No offer is made.")
    return f"Round {offers.round}: {' '.join(sentences)}"


def standing(offers: Offers) -> str:
    held = counted(int(offers.holds.sum()), "applicant holds", "applicants hold")
    waiting = counted(int(offers.waiting.sum()), "is", "are")
    return f"{held} an offer, and {waiting} waiting."


def lottery(offers: Offers) -> str | None:
    if not (count := len(drawn(offers))):
        return None
    results = counted(count, "applicant")
    return f"As things stand, the lottery (seed {offers.design.settings.seed}) decides the result of {results}."


def decrease(offers: Offers) -> str | None:
    if offers.mean_score is None:
        return None
    now, approved = _decreases(offers)
    sentence = f"Against score alone among those who remain, the decrease in mean score is {now} points"
    if offers.calls:
        return f"{sentence}. On the rule's first list it was {labels.points(float(offers.design.decrease))}."
    return f"{sentence}: {'past' if offers.past_approved else 'within'} the approved {approved}."


def _decreases(offers: Offers) -> tuple[str, str]:
    """With enough digits to tell the two apart, where one has passed the other."""
    now, approved = float(offers.decrease), float(offers.design.acceptable_decrease)
    decimals = labels.decimals_for(now)
    while offers.past_approved and round(now, decimals) <= round(approved, decimals) and decimals < 12:
        decimals += 1
    return f"{now:,.{decimals}f}", labels.plain_points(round(approved, decimals))


def past_approved(offers: Offers) -> str | None:
    if not offers.past_approved:
        return None
    return (
        "The decrease has passed the approved one. The policy's terms are unchanged: "
        "the decrease moves with who withdraws, and no offer is taken back to lower it."
    )


def running_out(offers: Offers) -> str | None:
    if not offers.waiting.any():
        empty = offers.empty_seats
        unfilled = f", so {counted(empty, 'seat stays', 'seats stay')} empty" if empty else ""
        return f"Nobody is left waiting{unfilled}."
    if offers.calls:
        return _rows_running_out(offers)
    frontier = offers.design.frontier
    exhausted = np.flatnonzero(offers.by_group(offers.waiting)[: frontier.count] == 0)
    if not len(exhausted):
        return None
    names = labels.inside_names(frontier)
    classes = listing([f"“{names[group]}”" for group in exhausted], "", 12)
    return f"Nobody is left waiting in {classes}. A seat given up there goes to another class."


def _rows_running_out(offers: Offers) -> str | None:
    sentences = []
    if rows := [f"“{label}”" for label, people in offers.waiting_lists.items() if not len(people)]:
        sentences.append(f"Nobody is left waiting for {listing(rows, '', 12)}.")
    if offers.empty_seats:
        sentences.append(f"By the rule, {counted(offers.empty_seats, 'seat stays', 'seats stay')} empty.")
    return " ".join(sentences) or None
