"""A placement's results in plain sentences."""

import numpy as np

from iaa.analysis.placement.concerns import Concern
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.errors import counted, listing
from iaa.settings.declaration import Decision
from iaa.settings.placement import BY_POINTS, BY_SEATS, PlacementSettings
from iaa.words import about_policy, about_settings, labels
from iaa.words.about_measures import MEASURES

METHODS = {
    BY_SEATS: "Each program shares its seats among the classes of whoever asks it, within its acceptable decrease.",
    BY_POINTS: "Each program adds fixed points to each class's scores. That is simpler to announce, but closes less "
    "of the gap and can pass a program's acceptable decrease.",
}
KNOCK_ON = (
    "A program's own decrease is what it gives up by its choice among those who ask it. Knock-on is the rest of the "
    "change in its mean score, as when its best applicant now gets into a program that they prefer: no program "
    "chooses that, so no limit binds it."
)
_NAMED = 3


def answer(outcome: PlacementFigures) -> str:
    market = outcome.market
    placed = (
        f"The policy places {outcome.placed_after:,} of {counted(len(market.people), 'applicant')} in "
        f"{counted(len(market.codes), 'program')}; score alone places {outcome.placed_before:,}."
    )
    if not outcome.selective:
        return f"{placed} No program turns anybody away, so there is nothing to trade."
    before = labels.gap(outcome.mean(outcome.gaps().score_only))
    after = labels.gap(outcome.mean(outcome.gaps().placed))
    return f"{placed} The {gap_name(outcome)} goes from {before} to {after} percentage points."


def gap_name(outcome: PlacementFigures) -> str:
    return MEASURES[outcome.placement.settings.question.measure].gap


def gaps(outcome: PlacementFigures) -> str | None:
    if not outcome.selective:
        return None
    text = f"Gaps are means over the {counted(len(outcome.selective), 'program that turns', 'programs that turn')}"
    text += " somebody away."
    if wider := int(outcome.wider_gap.sum()):
        text += f" {counted(wider, 'program ends', 'programs end')} with a larger gap than by score alone."
    return text


def moves(outcome: PlacementFigures) -> str:
    moves = outcome.moves
    if not (outcome.before != outcome.after).any():
        return "Everyone is placed as by score alone."
    decrease = outcome.overall_decrease
    return (
        f"{counted(int(moves.gain_a_place.sum()), 'applicant gains', 'applicants gain')} a place, and "
        f"{counted(int(moves.lose_a_place.sum()), 'loses', 'lose')} one. "
        f"{counted(int(moves.move_up.sum()), 'gets', 'get')} a program that they like better, and "
        f"{int(moves.move_down.sum()):,} one that they like less. "
        f"The mean score of all who are placed {'falls' if decrease >= 0 else 'rises'} by "
        f"{labels.points(abs(decrease))} points."
    )


def limits(outcome: PlacementFigures) -> str:
    text = "No program's own decrease passes its limit."
    if past := int(outcome.own_past_limit.sum()):
        text = f"In {counted(past, 'program')}, the own decrease passes the limit. Placing by seats prevents that."
    if knocked := int((outcome.past_limit_with_knock_on & ~outcome.own_past_limit).sum()):
        programs = counted(knocked, "other" if past else "program")
        text += f" In {programs} the mean score falls by more than that, because who asks there changes (knock-on)."
    return text


def passed_over(outcome: PlacementFigures) -> str:
    concerns = [concern for concern in outcome.concerns if concern.passed_over]
    if not concerns:
        return "No program passes anybody over for a lower score from a better-served class."
    cases = counted(sum(concern.passed_over for concern in concerns), "case")
    text = (
        f"In {counted(len(concerns), 'program')}, somebody is passed over for a lower score from a better-served "
        f"class ({cases}): {_named(outcome, concerns)}."
    )
    if outcome.placement.settings.question.measure != "classes":
        text += " This measure rules that out on a single list, but a program's pool shifts after its policy is set."
    return text


def higher_bars(outcome: PlacementFigures) -> str | None:
    concerns = [concern for concern in outcome.concerns if concern.higher_bar]
    if not concerns:
        return None
    return (
        f"In {counted(len(concerns), 'program')}, a class that scores worse than the pool's mean faces a higher bar "
        f"than score alone would set: {_named(outcome, concerns)}."
    )


def _named(outcome: PlacementFigures, concerns: list[Concern]) -> str:
    return listing([f"“{outcome.market.titles[concern.program]}”" for concern in concerns], "", _NAMED)


def separate_tracks(outcome: PlacementFigures) -> str:
    gap = labels.gap(outcome.mean(outcome.gaps().separate))
    text = f"If each program made its list alone, the {gap_name(outcome)} would be {gap} percentage points."
    if not outcome.admitted_twice:
        return f"{text} Those lists admit nobody twice."
    people = counted(outcome.admitted_twice, "person", "people")
    return f"{text} But those lists admit {people} to more than one program, so they cannot be published."


def lottery(outcome: PlacementFigures) -> str:
    return about_policy.lottery_count(int(outcome.by_lottery.sum()), outcome.market.people.ties.seed)


def tie_warning(outcome: PlacementFigures) -> str | None:
    placement = outcome.placement
    question = placement.settings.question
    if placement.settings.admit_all_tied and (question.tie_breaks or question.seed):
        return "Everyone tied at a last seat gets in, so the tie-break columns and the seed only shape the points."
    if np.any(outcome.by_lottery) and not placement.admissions.id_column:
        return about_policy.ROW_ORDER
    return None


def sources(settings: PlacementSettings) -> str:
    text = f"Scores come from {_scores(settings)}, and seats from {_seats(settings)}."
    if settings.question.lower_is_better:
        text += " Lower scores are better."
    if settings.question.minimum_score is not None:
        text += f" Every application needs a score of {labels.plain(settings.question.minimum_score)} or better."
    return text


def settings_in_words(settings: PlacementSettings) -> dict[str, str]:
    words = about_settings.settings_in_words(settings.question, Decision.PLACEMENT)
    words["Scores and seats"] = sources(settings)
    for said_there in ("Score", "Target rate", "Minimum score"):
        words.pop(said_there, None)
    words["Acceptable decrease"] += " in each program"
    for override in settings.overrides:
        words["Acceptable decrease"] += f"; {labels.plain(override.max_decrease)} in {override.program}"
    if settings.admit_all_tied:
        del words["Lottery seed"]
        words["Ties"] = "everyone tied at a last seat gets in"
    return words


def _scores(settings: PlacementSettings) -> str:
    columns = settings.columns
    if columns.weights:
        return f"each program's weights of {', '.join(columns.of_scores)}"
    if columns.of_scores:
        return f"the applications' {listing([f'“{name}”' for name in columns.of_scores], '', _NAMED)}"
    return f"the applicants' “{' + '.join(term.column for term in settings.question.score)}”"


def _seats(settings: PlacementSettings) -> str:
    rate = settings.question.rate
    return f"the rate of {labels.percent(rate)}" if rate else f"“{settings.columns.seats}”"
