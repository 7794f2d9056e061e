"""A policy in plain sentences, shared by the page, the command line and the report."""

from fractions import Fraction

import numpy as np

from iaa.analysis.gaps import Effects
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.errors import counted
from iaa.words import labels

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
    else:
        reason = "score alone already puts every class as close to the target rate as whole seats allow"
    return f"There is nothing to trade: {reason}. The list is the top {frontier.seats:,} by score."


def answer(policy: Allocation) -> str:
    if sentence := nothing_to_trade(policy.frontier):
        return sentence
    before, after = labels.gap(policy.baseline.average_discrepancy), labels.gap(policy.average_discrepancy)
    if policy.step == 0:
        return f"This is the score-only list. The average gap from the target rate is {before} percentage points."
    digits = labels.decimals_for(policy.decrease) - 1
    means = f"{policy.baseline.mean_score:,.{digits}f} → {policy.mean_score:,.{digits}f}"
    cost = f"For {labels.points(policy.decrease)} points of mean score ({means})"
    return (
        f"{cost if policy.decrease else 'At no cost in mean score'}, the average gap from the target rate falls "
        f"from {before} to {after} percentage points. {counted(policy.moved, 'seat changes', 'seats change')} class."
    )


def furthest(policy: Allocation, shown: Bools | None = None) -> str | None:
    frontier, rates = policy.frontier, policy.rates
    among = labels.by_rate(rates, frontier)
    among = among if shown is None else among[shown[among]]
    if len(among) < 2 or not policy.discrepancies[among].any():
        return None
    names = labels.inside_names(frontier)
    high, low = (labels.admission(names[n], policy.seats[n], frontier.sizes[n]) for n in (among[0], among[-1]))
    return f"Furthest from {labels.percent(frontier.target)}: {high} and {low}."


def weighted_gap(policy: Allocation) -> str:
    before, after = labels.gap(policy.baseline.weighted_discrepancy), labels.gap(policy.weighted_discrepancy)
    change = f"is {after}" if before == after else f"goes from {before} to {after}"
    return f"Weighted by applicants, the gap {change} percentage points."


def low_scoring_losers(policy: Allocation, shown: Bools | None = None) -> str | None:
    frontier = policy.frontier
    losing = (policy.seats < frontier.baseline) & (frontier.class_means < frontier.pool_mean)
    if not losing.any():
        return None
    named = np.flatnonzero(losing if shown is None else losing & shown)
    named = named[np.argsort((policy.seats - frontier.baseline)[named], kind="stable")][:3]
    names, count = labels.inside_names(frontier), int(losing.sum())
    cases = [f"{names[n]} ({frontier.baseline[n]:,} → {policy.seats[n]:,})" for n in named]
    cases += [f"{count - len(named)} more"] * (0 < len(named) < count)
    subject = counted(count, "class that scores", "classes that score")
    listed = f": {', '.join(cases)}" if cases else ""
    return (
        f"{subject} worse than the pool's mean {'loses' if count == 1 else 'lose'} seats{listed}. "
        "The method moves every class toward the target rate, from above too."
    )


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
    if not (free := Allocation(frontier, frontier.step_within(Fraction(0))).moved):
        return None
    return (
        f"{counted(free, 'seat')} can change class at no cost, among applicants tied at the score-only "
        "cut-off. An acceptable decrease of 0 makes these moves; λ = 0 does not."
    )


def effects(frontier: PoolFrontier, found: Effects) -> list[str]:
    if np.isnan(found.effects).all():
        return ["To see compounding, choose two or more attributes whose values occur in several combinations."]
    names = labels.inside_names(frontier)
    sentences = [
        f"{names[n]} scores {labels.points(abs(effect))} points {'higher' if effect > 0 else 'lower'} than its "
        f"attributes add up to (give or take {labels.points(found.margins[n])}; {frontier.sizes[n]:,} applicants)."
        for n in found.findings[:3]
        for effect in [found.effects[n]]
    ]
    return [f"The class {text}" for text in sentences] or [
        "No class differs from the sum of its attributes' effects by more than chance."
    ]


def outside(frontier: PoolFrontier) -> str:
    if not frontier.outside:
        return "Every ranked applicant is inside the policy."
    small = f"{counted(len(frontier.too_small), 'class', 'classes')} of fewer than {frontier.min_class_size}"
    parts = [f"{frontier.not_stated:,} with an attribute not stated"] * bool(frontier.not_stated)
    parts += [f"{frontier.in_small_classes:,} in {small}"] * bool(frontier.in_small_classes)
    return (
        f"Outside the policy, and decided by score alone: {' and '.join(parts)}. "
        f"They hold {counted(frontier.outside_seats, 'seat')}."
    )


def lottery(design: Design) -> str:
    return lottery_count(len(design.policy.drawn), design.settings.seed)


def lottery_count(drawn: int, seed: int) -> str:
    if not drawn:
        return "The lottery decided nothing."
    return f"The lottery (seed {seed}) made {counted(drawn, 'decision')}, among applicants with equal scores."


def row_order_warning(design: Design) -> str | None:
    return ROW_ORDER if len(design.policy.drawn) and not design.applicants.id_column else None


def accounting(design: Design) -> str:
    rows, ranked, seats = len(design.applicants.table), len(design.frontier.pool), design.frontier.seats
    parts = f"{seats:,} admitted + {ranked - seats:,} not admitted + {rows - ranked:,} not ranked"
    return f"{counted(rows, 'row')} read = {parts}."
