"""The programs' results in plain sentences."""

import numpy as np

from iaa.decide.placement import Joint, Plan
from iaa.errors import counted
from iaa.intake.market import Admissions
from iaa.settings.design import Settings
from iaa.words import about_policy, labels


def sources_in_words(admissions: Admissions, settings: Settings) -> str:
    columns = admissions.columns
    scores = f"the applicants' “{' + '.join(term.column for term in settings.score)}”"
    if columns.application_score:
        scores = f"the applications' “{columns.application_score}”"
    elif columns.weights:
        scores = f"each program's weights of {', '.join(columns.weights)}"
    seats = f"“{columns.seats}”" if columns.seats else f"the rate of {labels.percent(settings.rate or 0)}"
    return f"Scores come from {scores}, and seats from {seats}."


def separate_in_words(plan: Plan) -> str:
    placed = f"Score alone places {np.count_nonzero(plan.tracks.score_only >= 0):,} of "
    placed += f"{counted(len(plan.tracks.score_only), 'applicant')} in {counted(len(plan.limits), 'program')}."
    if not plan.selective:
        return f"{placed} No program turns anybody away, so there is nothing to trade."
    before, after = map(labels.gap, plan.mean_gaps)
    return (
        f"{placed} Where somebody is turned away ({counted(len(plan.selective), 'program')}), separate lists take "
        f"the average gap from {before} to {after} percentage points."
    )


def admitted_twice_in_words(plan: Plan) -> str:
    if not plan.admitted_twice:
        return "Separate lists admit nobody twice."
    people = counted(plan.admitted_twice, "person", "people")
    return f"Separate lists admit {people} to more than one program, so they cannot be published as they are."


def joint_in_words(joint: Joint) -> str:
    decrease, past = joint.overall_decrease, int(joint.past_limit.sum())
    worse = f" {counted(joint.worse_off, 'program ends', 'programs end')} with a larger gap than by score alone."
    return (
        f"In one placement for all, the average gap is {labels.gap(joint.plan.mean(joint.discrepancies))} "
        f"percentage points, and the mean score of the placed {'falls' if decrease >= 0 else 'rises'} by "
        f"{labels.points(abs(decrease))} points. "
        f"{counted(past, 'program goes past its', 'programs go past their')} acceptable decrease."
        f"{worse if joint.worse_off else ''}"
    )


def lottery_in_words(joint: Joint) -> str:
    return about_policy.lottery_count(joint.drawn, joint.plan.tracks.market.people.ties.seed)


def row_order_warning(admissions: Admissions, joint: Joint) -> str | None:
    return about_policy.ROW_ORDER if joint.drawn and not admissions.id_column else None
