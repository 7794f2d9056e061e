"""A placement's results in plain sentences."""

import numpy as np

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.analysis.placement.standings import Concern
from iaa.core.allocation import Allocation
from iaa.errors import counted, listing
from iaa.settings.placement import BY_POINTS, BY_SEATS
from iaa.settings.rules import Kind
from iaa.words import about_fairness, about_policy, labels
from iaa.words.about_fairness import MEASURES

METHODS = {
    BY_SEATS: "Each program shares its seats among the classes of whoever asks it. Its terms are fitted to keep the "
    "first placement within its acceptable decrease.",
    BY_POINTS: "Each program adds fixed points to each class's scores. That is simpler to announce, but usually closes "
    "less of the gap, and can pass a program's acceptable decrease.",
}
BY_A_RULE = "Each program applies the rule to those who ask it, with its own scores and seats."
KNOCK_ON = (
    "A program's own decrease is what it gives up by its choice among those who ask it. Knock-on is the rest of the "
    "change in its mean score, as when its best applicant now gets into a program that they prefer: no program "
    "chooses that, so no limit binds it."
)
_NAMED = 3


def answer(figures: PlacementFigures) -> str:
    placement = figures.placement
    subject = "The rule" if placement.rules else "The policy"
    applicants = counted(figures.applicants, "applicant")
    if placement.round:
        subject = f"After round {placement.round}, {subject.lower()}"
        applicants = counted(figures.applicants, "remaining applicant")
    placed = (
        f"{subject} places {figures.placed_after:,} of {applicants} in "
        f"{counted(len(figures.market.codes), 'program')}; score alone places {figures.placed_before:,}."
    )
    if not figures.market.people.attributes:
        return placed
    if not figures.selective:
        return f"{placed} By score alone no program with seats turns anybody away, so there is no gap to close."
    before = labels.gap(figures.mean(figures.gaps().score_only))
    after = labels.gap(figures.mean(figures.gaps().placed))
    change = f"stays at {before}" if before == after else f"goes from {before} to {after}"
    return f"{placed} The {_gap_name(figures)} {change} percentage points."


def given_by(figures: PlacementFigures) -> str | None:
    """What gave a rule's seats. Points alone give none of their own."""
    rule = figures.placement.settings.question.rule
    if not (rule and figures.by_rule and figures.placed_after) or rule.kind is Kind.POINTS:
        return None
    given = [f"{count:,} by “{label}”" for label, count in figures.by_rule.seats_given.items()]
    return " ".join(filter(None, [f"Seats given: {listing(given, '', 2 * _NAMED)}.", empty_seats(figures)]))


def empty_seats(figures: PlacementFigures) -> str | None:
    if not (figures.by_rule and figures.by_rule.empty_seats):
        return None
    seats = counted(figures.by_rule.empty_seats, "seat")
    return f"The rule leaves {seats} empty while their programs turn others away, as it does not pass them on."


def _gap_name(figures: PlacementFigures) -> str:
    return MEASURES[figures.placement.settings.question.measure].gap


def gaps(figures: PlacementFigures) -> str | None:
    if not (figures.selective and figures.market.people.attributes):
        return None
    text = f"Gaps are means over the {counted(len(figures.selective), 'program that turns', 'programs that turn')}"
    return " ".join(filter(None, [f"{text} somebody away by score alone.", _wider_gaps(figures)]))


def _wider_gaps(figures: PlacementFigures) -> str | None:
    wider = int(figures.wider_gap.sum())
    return f"{counted(wider, 'program ends', 'programs end')} with a larger gap than by score alone." if wider else None


def moves(figures: PlacementFigures) -> str:
    moves = figures.moves
    if not (figures.before != figures.after).any():
        return "Everyone is placed as by score alone."
    text = (
        f"{counted(int(moves.gain_a_place.sum()), 'applicant gains', 'applicants gain')} a place, and "
        f"{counted(int(moves.lose_a_place.sum()), 'loses', 'lose')} one. "
        f"{counted(int(moves.move_up.sum()), 'gets', 'get')} a program that they like better, and "
        f"{int(moves.move_down.sum()):,} one that they like less."
    )
    if not (figures.placed_before and figures.placed_after):
        return text
    change = figures.mean_score(figures.after) - figures.mean_score(figures.before)
    if not change:
        return f"{text} The mean score of all who are placed stays the same."
    way = "falls" if change < 0 else "rises"
    return f"{text} The mean score of all who are placed {way} by {labels.points(abs(change))} points."


def who_gains_and_loses(changes: dict[str, int]) -> list[str]:
    """From each class's change in the number placed."""
    sentences = []
    for heading, sign in (("Largest net gain of places", 1), ("Largest net loss of places", -1)):
        largest = sorted((name for name in changes if sign * changes[name] > 0), key=lambda name: -abs(changes[name]))
        if largest:
            sentences.append(f"{heading}: {'; '.join(f'{name} ({abs(changes[name]):,})' for name in largest[:2])}.")
    return sentences


def cautions(figures: PlacementFigures) -> list[str]:
    """For a board: only those that apply, and none that names a program or a class."""
    found = [*_past_limits(figures), _wider_gaps(figures), empty_seats(figures)]
    if passing := sum(concern.passed_over > 0 for concern in figures.concerns):
        found.append(
            f"In {counted(passing, 'program')}, somebody is passed over: refused, while a lower score gets in from a "
            "class that is admitted more often."
        )
    if figures.by_lottery.any():
        found.append(lottery(figures))
    return list(filter(None, [*found, tie_warning(figures)]))


def limits(figures: PlacementFigures, hide_under: int = 0) -> str:
    """A program with fewer than `hide_under` in its pool is not named."""
    if figures.by_rule:
        return _largest_decrease(figures, hide_under)
    kept = [] if figures.own_past_limit.any() else ["No program's own decrease passes its limit."]
    return " ".join([*kept, *_past_limits(figures)])


def _past_limits(figures: PlacementFigures) -> list[str]:
    found = []
    if past := int(figures.own_past_limit.sum()):
        remedy = "" if figures.placement.round else " Placing by seats prevents that."
        found.append(f"In {counted(past, 'program')}, the own decrease passes the limit.{remedy}")
    if knocked := int((figures.past_limit_with_knock_on & ~figures.own_past_limit).sum()):
        way = "rises" if figures.placement.settings.question.lower_is_better else "falls"
        found.append(
            f"In {counted(knocked, 'other' if past else 'program')} the mean score {way} by more than the acceptable "
            "decrease, because who asks there changes (knock-on)."
        )
    return found


def _largest_decrease(figures: PlacementFigures, hide_under: int) -> str:
    program = int(figures.own_decreases.argmax())
    if not figures.own_decreases[program]:
        return "Every program takes the best scores of those who ask it."
    if figures.standings.applicants[program].sum() < hide_under:
        return "A rule sets no limit on a program's own decrease."
    largest = labels.points(figures.own_decreases[program])
    return f"A rule sets no limit. The largest own decrease is {largest} points, in “{figures.market.titles[program]}”."


def beside_the_design(by_rule: PlacementFigures, designed: PlacementFigures) -> str:
    """A rule's placement against a designed one of the same admissions."""
    market = by_rule.market
    elsewhere = int(np.count_nonzero(by_rule.after != designed.after))
    text = f"The rule places {by_rule.placed_after:,}, and the design {designed.placed_after:,}"
    text += f"; the result differs for {counted(elsewhere, 'applicant')}."
    if by_rule.placed_after and designed.placed_after:
        means = [f"{one.mean_score(one.after):,.{market.people.scale.decimals + 1}f}" for one in (by_rule, designed)]
        text += f" The mean score of the placed is {means[0]} by the rule, and {means[1]} by the design."
    if by_rule.selective:
        gaps = labels.gaps_apart(*(one.mean(one.gaps().placed) for one in (by_rule, designed)))
        text += f" The {_gap_name(by_rule)} is {gaps[0]} and {gaps[1]} percentage points."
    return text


def passed_over(figures: PlacementFigures) -> str:
    concerns = [concern for concern in figures.concerns if concern.passed_over]
    if not concerns:
        return "No program passes anybody over for a lower score from a better-served class."
    cases = counted(sum(concern.passed_over for concern in concerns), "case")
    text = (
        f"In {counted(len(concerns), 'program')}, somebody is passed over for a lower score from a better-served "
        f"class ({cases}): {_named(figures, concerns)}."
    )
    if figures.placement.settings.question.measure != "classes" and not figures.by_rule:
        text += " This measure rules that out on a single list, but a program's pool can shift after its policy is set."
    return text


def higher_bars(figures: PlacementFigures) -> str | None:
    concerns = [concern for concern in figures.concerns if concern.higher_bar]
    if not concerns:
        return None
    return (
        f"In {counted(len(concerns), 'program')}, a class that scores worse than the pool's mean faces a higher bar "
        f"than score alone would set: {_named(figures, concerns)}."
    )


def _named(figures: PlacementFigures, concerns: list[Concern]) -> str:
    return listing([f"“{figures.market.titles[concern.program]}”" for concern in concerns], "", _NAMED)


def separate_tracks(figures: PlacementFigures) -> str | None:
    if figures.by_rule:
        return None
    gap = labels.gap(figures.mean(figures.separate_gaps()))
    text = f"If each program made its list alone, the {_gap_name(figures)} would be {gap} percentage points."
    if not figures.admitted_twice:
        return f"{text} Those lists admit nobody twice."
    people = counted(figures.admitted_twice, "person", "people")
    return f"{text} But those lists admit {people} to more than one program, so they cannot be published."


def one_track(policy: Allocation) -> str:
    if not policy.moved:
        return "Alone, it would keep the score-only list at this decrease."
    before, after = labels.gaps_apart(policy.baseline.gap, policy.gap)
    return (
        f"Alone, it would give up {labels.points(policy.decrease)} points of mean score and move "
        f"{counted(policy.moved, 'seat')}. Its {about_fairness.gap_name(policy.frontier)} would go from {before} to "
        f"{after} percentage points."
    )


def lottery(figures: PlacementFigures) -> str:
    if figures.placement.settings.admit_all_tied:
        return "Everyone tied at a last seat gets in, so no lottery decides one."
    if not (drawn := int(figures.by_lottery.sum())):
        return "The lottery decided no program's last seat."
    seed = figures.market.people.ties.seed
    return f"The lottery (seed {seed}) made {counted(drawn, 'decision')}, as equal scores met at a last seat."


def tie_warning(figures: PlacementFigures) -> str | None:
    placement = figures.placement
    question = placement.settings.question
    if placement.settings.admit_all_tied and (question.tie_breaks or question.seed):
        effect = "have no effect" if placement.rules else "only shape the points"
        return f"Everyone tied at a last seat gets in, so the tie-break columns and the seed {effect}."
    if not placement.applicants.id_column and np.any(figures.by_lottery):
        return about_policy.ROW_ORDER
    return None
