"""A policy in plain sentences, shared by the page, the command line and the report."""

from collections import Counter
from fractions import Fraction

import numpy as np

from iaa.analysis.gaps import Effects
from iaa.analysis.list_figures import ListFigures
from iaa.analysis.lottery import drawn
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, fraction
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.rules.rule_list import RuleList
from iaa.errors import counted, listing
from iaa.settings.rules import Kind
from iaa.words import labels
from iaa.words.about_fairness import gap_name, out_of

NO_LOTTERY = "The lottery decided nothing."
ROW_ORDER = "With no ID column the lottery goes by row position, so sorting the file can change who gets in."


def nothing_to_trade(frontier: PoolFrontier) -> str | None:
    if frontier.steps.last:
        return None
    if frontier.seats == len(frontier.pool):
        reason = "there is a seat for everyone"
    elif frontier.count == 0:
        reason = f"no class has {counted(frontier.min_class_size, 'applicant')} or more"
    elif frontier.count == 1:
        reason = "there is only one class inside the policy"
    elif frontier.problem.seats == 0:
        reason = "every seat goes by score to applicants outside the policy"
    elif frontier.unbound.steps.last:
        reason = "every move toward the target rate would break a minimum"
    elif frontier.protected.any() and frontier.unprotected.steps.last:
        reason = "every class that could give up a seat is protected"
    else:
        reason = "score alone already puts every class as close to the target rate as whole seats allow"
    return f"There is nothing to trade: {reason}. The list is the top {frontier.seats:,} by score."


def answer(figures: ListFigures, with_seats: bool = True) -> str:
    if figures.designed and (sentence := nothing_to_trade(figures.frontier)):
        return sentence
    gap = f"{gap_name(figures.frontier)} from the target rate"
    if not figures.moved and not figures.displaced:
        this_is = "This is" if figures.designed else "The rule gives"
        return f"{this_is} the score-only list. The {gap} is {labels.gap(figures.gap)} percentage points."
    before, after = labels.gaps_apart(figures.baseline.gap, figures.gap)
    change = f"{'falls' if figures.gap < figures.baseline.gap else 'rises'} from {before} to {after}"
    if before == after:
        change = f"stays at {labels.gap(figures.gap)}"
    sentence = f"{_cost(figures)}, the {gap} {change} percentage points."
    return f"{sentence} {gain_and_lose(figures)}" if with_seats else sentence


def _cost(figures: ListFigures) -> str:
    if not figures.decrease:
        return "At no cost in mean score"
    digits = labels.decimals_for(figures.decrease) - 1
    means = f"{figures.baseline.mean_score:,.{digits}f} → {figures.mean_score:,.{digits}f}"
    if digits > 2 and abs(figures.mean_score) >= 10:  # two long numbers that differ only in their last digits
        means = f"it stays near {figures.mean_score:,.1f}"
    if figures.decrease < 0:
        return f"With seats left empty and a better mean score ({means})"
    return f"For {labels.points(figures.decrease)} points of mean score ({means})"


def seats_by_row(calls: RuleList) -> str | None:
    """Points give no seats of their own."""
    if calls.rule.kind is Kind.POINTS:
        return None
    by_row = [f"{seats:,} by “{label}”" for label, seats in Counter(calls.given_by).items()]
    if calls.empty_seats:
        by_row.append(f"{calls.empty_seats:,} left empty")
    return f"The seats: {listing(by_row, '', 12)}."


def less_is_enough(design: Design) -> str | None:
    """Where the acceptable decrease lies beyond the frontier's end."""
    frontier, accepted = design.frontier, design.settings.max_decrease
    if accepted is None or not frontier.steps.last:
        return None
    enough = frontier.decrease_for(frontier.steps.last)
    if fraction(accepted) <= fraction(enough):
        return None
    return f"A decrease of {labels.plain_points(enough)} is enough for this list. Accepting more changes nothing."


def proposal(figures: ListFigures) -> str:
    seats, applicants = int(figures.group_seats.sum()), len(figures.frontier.pool)
    subject = "This proposal" if figures.designed else "The rule"
    admits = f"{subject} admits {seats:,} of {counted(applicants, 'applicant')} ({labels.percent(seats / applicants)})."
    if not figures.moved and not figures.displaced:
        return f"{admits} It is the list that score alone gives."
    return f"{admits} Against score alone, {gain_and_lose(figures).lower()}"


def gain_and_lose(figures: ListFigures) -> str:
    if figures.moved != figures.displaced:
        gain = counted(figures.moved, "applicant gains", "applicants gain")
        return f"{gain} a seat, and {counted(figures.displaced, 'loses', 'lose')} one."
    if figures.moved == 1:
        return "One applicant gains a seat, and another loses one."
    return f"{figures.moved:,} applicants gain a seat, and as many lose one."


def highest_and_lowest(figures: ListFigures, shown: Bools | None = None) -> str | None:
    frontier = figures.frontier
    among = labels.by_rate(figures.rates, frontier)
    among = among if shown is None else among[shown[among]]
    if len(among) < 2 or not figures.discrepancies[among].any():
        return None
    names = labels.inside_names(frontier)
    high, low = (labels.admission(names[n], figures.seats[n], frontier.bases[n]) for n in (among[0], among[-1]))
    if shown is not None and not shown.all():  # the target, with the totals, would tell how the few outside fared
        return f"Of the classes shown, the highest rate{out_of(frontier)}: {high}. The lowest: {low}."
    return f"The target is {labels.percent(figures.target)}{out_of(frontier)}. Highest: {high}. Lowest: {low}."


def weighted_gap(figures: ListFigures) -> str:
    """The other way to average the gaps, so that neither hides what the other shows."""
    if figures.frontier.fairness.measure == "classes":
        how, gaps = "Per person", (figures.baseline.weighted_discrepancy, figures.weighted_discrepancy)
    else:
        how, gaps = "Per class", (figures.baseline.average_discrepancy, figures.average_discrepancy)
    before, after = map(labels.gap, gaps)
    change = (
        f"is {after}" if before == after else f"{'rises' if gaps[1] > gaps[0] else 'falls'} from {before} to {after}"
    )
    return f"{how}, the gap {change} percentage points."


def common_cutoff(frontier: PoolFrontier) -> str:
    return f"Score alone has one cut-off for all: {labels.score(frontier.cutoff, frontier.pool.scale)}."


def three_ways(frontier: PoolFrontier) -> str:
    return (
        "Each class gets its seats, best score first: this wording is binding. The same list follows from each "
        "class's cut-off, or from adding its points to every score and admitting whoever reaches "
        f"{labels.score(frontier.cutoff, frontier.pool.scale)}. Where equal scores lie across a class's last seat, "
        "they end exactly on the cut-off, and the last column says how many of them get in."
    )


def low_scoring_losers(figures: ListFigures, shown: Bools | None = None) -> str | None:
    frontier = figures.frontier
    losing = (figures.seats < frontier.baseline) & (frontier.class_means < frontier.pool.scores.mean())
    if not losing.any():
        return None
    named = np.flatnonzero(losing if shown is None else losing & shown)
    named = named[np.argsort((figures.seats - frontier.baseline)[named], kind="stable")][:3]
    names, count = labels.inside_names(frontier), int(losing.sum())
    cases = [f"{names[n]} ({frontier.baseline[n]:,} → {figures.seats[n]:,})" for n in named]
    if 0 < len(named) < count:
        cases.append(f"{count - len(named)} more")
    subject = counted(count, "class that scores", "classes that score")
    listed = f": {', '.join(cases)}" if cases else ""
    sentence = f"{subject} worse than the pool's mean {'loses' if count == 1 else 'lose'} seats{listed}."
    were_above = (figures.baseline.discrepancies[losing] > 0).all()
    if figures.designed and were_above and not frontier.minimums:
        return f"{sentence} The method moves classes toward the target rate from above too."
    return sentence


def chosen_lambda(policy: Allocation) -> str:
    low, high = policy.lam_range
    optimal = "" if low == high else f" This list is optimal for {labels.lam_range(policy)}."
    sentences = [f"λ = {labels.lam(policy)}.{optimal}", shared_lambda(policy), free_moves(policy.frontier)]
    return " ".join(filter(None, sentences))


def typed_lambda(design: Design) -> str | None:
    if (typed := design.settings.lam) is None or typed == float(design.policy.lam):
        return None
    return f"Your λ of {labels.plain(typed)} gives the same list as λ = {labels.lam(design.policy)}."


def shared_lambda(policy: Allocation) -> str | None:
    low, high = policy.lam_range
    return "Several lists are optimal at this λ, and the acceptable decrease picks among them." if low == high else None


def free_moves(frontier: PoolFrontier) -> str | None:
    free = Allocation(frontier, frontier.step_within(Fraction(0))).moved
    if not free or frontier.least_decrease:
        return None
    return (
        f"{counted(free, 'seat')} can go to another class at no cost, among applicants tied at the score-only "
        "cut-off. Even an acceptable decrease of 0 makes these moves."
    )


def effects(frontier: PoolFrontier, found: Effects, shown: Bools | None = None) -> list[str]:
    if np.isnan(found.effects).all():
        return ["To see compounding, choose two or more attributes whose values occur in several combinations."]
    if not len(found.findings):
        return ["No class differs from the sum of its attributes' effects by more than chance."]
    names, sentences = labels.inside_names(frontier), []
    for n in (found.findings if shown is None else found.findings[shown[found.findings]])[:3]:
        difference = f"{labels.points(abs(found.effects[n]))} points {'higher' if found.effects[n] > 0 else 'lower'}"
        doubt = f"give or take {labels.points(found.margins[n])}; {frontier.sizes[n]:,} applicants"
        sentences.append(f"The class {names[n]} scores {difference} than its attributes add up to ({doubt}).")
    return sentences


def outside(design: Design) -> str:
    frontier = design.frontier
    if not design.settings.rule:
        return left_to_score(frontier)
    if not frontier.outside:
        return "Every ranked applicant counts in the gaps."
    return f"The rule covers everyone, but the gaps leave out {_who_is_outside(frontier)}."


def left_to_score(frontier: PoolFrontier) -> str:
    if not frontier.outside:
        return "Every ranked applicant is inside the policy."
    held = counted(frontier.outside_seats, "seat")
    return f"Outside the policy, and decided by score alone: {_who_is_outside(frontier)}. They hold {held}."


def _who_is_outside(frontier: PoolFrontier) -> str:
    small = f"{counted(len(frontier.too_small), 'class', 'classes')} of fewer than {frontier.min_class_size}"
    parts = []
    if frontier.not_stated:
        parts.append(f"{frontier.not_stated:,} with an attribute not stated")
    if frontier.in_small_classes:
        parts.append(f"{frontier.in_small_classes:,} in {small}")
    return " and ".join(parts)


def lottery(design: Design) -> str:
    return lottery_count(len(drawn(Offers.first(design))), design.settings.seed)


def lottery_count(count: int, seed: int) -> str:
    if not count:
        return NO_LOTTERY
    return f"The lottery (seed {seed}) made {counted(count, 'decision')}, by ordering equal scores."


def row_order_warning(design: Design) -> str | None:
    return ROW_ORDER if not design.applicants.id_column and len(drawn(Offers.first(design))) else None


def accounting(design: Design) -> str:
    rows, ranked = len(design.applicants.table), len(design.frontier.pool)
    seats = len(design.calls.called) if design.calls else design.frontier.seats
    parts = f"{seats:,} admitted + {ranked - seats:,} not admitted + {rows - ranked:,} not ranked"
    return f"{counted(rows, 'row')} read = {parts}."


def ranked(design: Design) -> str:
    rows, people = len(design.applicants.table), len(design.frontier.pool)
    return f"{counted(rows, 'row')} read = {people:,} ranked + {rows - people:,} not ranked."
