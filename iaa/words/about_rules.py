"""A rule beside the frontier, in plain sentences. To a reader, a step of the frontier is a “designed policy”."""

from iaa.analysis.list_figures import ListFigures, minimum_seats
from iaa.analysis.rules.comparison import Comparison, Conditions, advantages
from iaa.analysis.rules.reserves import Counting
from iaa.errors import counted, listing
from iaa.intake.rules.decided import Decided
from iaa.settings.rules import EITHER, Kind, Rule, RuleRow
from iaa.words import about_fairness, about_policy, labels
from iaa.words.about_fairness import MEASURES, gap_name

SCORE_ALONE = "Score alone"
SAME_DECREASE = "Same decrease"
SAME_GAP = "Same gap"
THE_RULE = "The rule"
TOTALS = "Each group's seats, and their share of all seats"

HOW_IT_WORKS = {
    Kind.SEATS: "Rows are filled from the top, a blank means anyone, and other seats go by score.",
    Kind.POINTS: "Points go to everyone whom a row covers, a blank means anyone, and rows add up.",
    Kind.RUNNING_SHARE: "Applicants are called by score, but each share must hold at every call.",
}
COUNTINGS = {
    Counting.AS_WRITTEN: "Open seats are filled where the table has them.",
    Counting.MINIMUM: "Those who get in by score count toward it.",
    Counting.OVER_AND_ABOVE: "It comes on top of the open seats.",
}
_MOST_ADVANTAGES = 2
_MOST_ROWS = 6


def title(comparison: Comparison, counting: Counting) -> str:
    """For a dot or a column."""
    if counting is not Counting.AS_WRITTEN:
        return counting.value
    return "Your rule" if comparison.rule else "Your list"


def subject(comparison: Comparison) -> str:
    return "rule" if comparison.rule else "list"


def whom(conditions: Conditions) -> str:
    return ", ".join(f"{one.column}: {one.values.replace(EITHER, ' or ')}" for one in conditions)


def cost(decrease: float) -> str:
    return f"{labels.points(decrease)} points" if decrease else "nothing"


def gap_title(measure: str) -> str:
    return f"{MEASURES[measure].gap.capitalize()} (percentage points)"


def result(comparison: Comparison) -> str:
    own = comparison.figures
    effect = _effect(own.decrease)
    gap, by_score = labels.gap(own.gap), labels.gap(comparison.figures.baseline.gap)
    if own.discrepancy != comparison.figures.baseline.discrepancy:
        gap, by_score = labels.gaps_apart(own.gap, comparison.figures.baseline.gap)
    if comparison.calls and comparison.calls.empty_seats:
        effect = f"leaves {counted(comparison.calls.empty_seats, 'seat')} empty, and {effect}"
    return (
        f"This {subject(comparison)} {effect}. "
        f"Its {gap_name(own.frontier)} is {gap} percentage points, "
        f"against {by_score} by score alone."
    )


def _effect(decrease: float) -> str:
    if decrease < 0:  # as empty seats can make it
        return f"improves the mean score by {labels.points(-decrease)} points"
    return f"costs {cost(decrease)} {'of' if decrease else 'in'} mean score"


def same_decrease(comparison: Comparison) -> str:
    policy = comparison.same_decrease
    least = policy.frontier.least_decrease
    if least and least > comparison.figures.exact_decrease:
        cheapest = f"The cheapest that does costs {cost(policy.decrease)}, and its gap is {labels.gap(policy.gap)}."
        return f"For the same decrease, no designed policy meets the minimums. {cheapest}"
    looks_the_same = labels.gap(policy.gap) == labels.gap(comparison.figures.gap)
    if looks_the_same or policy.discrepancy >= comparison.figures.discrepancy:
        return f"For the same decrease, a designed policy does no better: its gap is {labels.gap(policy.gap)}."
    sentence = f"For the same decrease, a designed policy brings the gap down to {labels.gap(policy.gap)}."
    is_the_last = policy.step == policy.frontier.steps.last
    if is_the_last and policy.exact_decrease < comparison.figures.exact_decrease:
        return f"{sentence} That is as far as it goes, and costs {cost(policy.decrease)}."
    return sentence


def same_gap(comparison: Comparison) -> str:
    match, frontier = comparison.same_gap, comparison.design.frontier
    if match is None and comparison.calls and comparison.calls.empty_seats:
        return "No designed policy gets the gap as low as this rule does, because it fills every seat."
    if match is None:
        kept = "protected classes keep their seats" if frontier.protected.any() else "those outside it keep their seats"
        if frontier.minimums:
            kept = "each must meet the minimums"
        return f"No designed policy gets the gap as low as this {subject(comparison)} does, because {kept}."
    if not frontier.least_decrease and comparison.figures.discrepancy >= comparison.figures.baseline.discrepancy:
        return "For the same gap, nothing need be given up: score alone does as well."
    return f"For the same gap, a designed policy costs {cost(match.decrease)}."


def counted_as(counting: Counting, comparison: Comparison) -> str:
    own = comparison.figures
    return f"{COUNTINGS[counting]} It {_effect(own.decrease)}; gap {labels.gap(own.gap)}."


def counting_name(counting: Counting, is_written: bool) -> str:
    return f"{counting} (as in your table)" if is_written and counting is not Counting.AS_WRITTEN else counting.value


def in_its_favour(comparison: Comparison) -> str | None:
    """A rule may aim at something other than the gap."""
    found = advantages(comparison)[:_MOST_ADVANTAGES]
    if not found:
        return None
    cases = []
    for group in found:
        by_rule, by_policy, _ = group.seats
        cases.append(f"“{whom(group.conditions)}” ({by_rule:,} against {by_policy:,})")
    return (
        f"The {subject(comparison)} may aim at something else. It gives more seats than the designed policy with the "
        f"same decrease to {', and to '.join(cases)}."
    )


def passed_over(name: str, figures: ListFigures) -> str:
    return f"{name}: {about_fairness.who_is_passed_over(figures.passed_over, figures.frontier)}"


def list_size(decided: Decided) -> str:
    size = f"The list admits {counted(decided.seats, 'ranked applicant')}, so that is the number of seats here."
    if not decided.unranked:
        return f"{size} All of its admitted have a score."
    reasons = "; ".join(f"{count:,} as {reason}" for reason, count in decided.unranked.items())
    return f"{size} It admits {sum(decided.unranked.values()):,} more, who are not ranked and are left out: {reasons}."


def lottery(comparison: Comparison) -> str | None:
    if comparison.calls is None:
        return None
    return about_policy.lottery_count(len(comparison.calls.drawn), comparison.design.settings.seed)


def cautions(comparison: Comparison) -> list[str]:
    """Where the rule does something that its author may not expect."""
    rule, calls, design = comparison.rule, comparison.calls, comparison.design
    found = [
        f"This {subject(comparison)} misses the minimum of {one.minimum} by {counted(one.needed - one.seats, 'seat')}."
        for one in minimum_seats(design.frontier, comparison.figures.admitted)
        if not one.is_met
    ]
    if rule is None or calls is None:
        return found
    if calls is not design.calls:  # a design has its rule's notes already
        found += map(str, calls.notes)
    short = [f"“{row.label}” ({left:,})" for row, left in calls.unfilled.items() if calls.rivals.covers(row).any()]
    if short:
        found.append(f"These rows have too few applicants, and this many seats unfilled: {listing(short, '', 8)}.")
    excess = sum(row.seats(calls.seats) for row in rule.rows_of(Kind.SEATS)) - calls.seats
    if excess > 0:
        found.append(
            f"Rounded, the per cents make {counted(excess, 'seat')} too many. "
            "The last rows go without, unless they say “at least”."
        )
    if design.settings.lower_is_better and any(row.amount > 0 for row in rule.rows_of(Kind.POINTS)):
        found.append("Lower scores are better here, so positive points count against an applicant.")
    if len(calls.drawn) and not design.applicants.id_column:
        found.append(about_policy.ROW_ORDER)
    return found


def classes_caption(figures: ListFigures) -> str:
    base = "its population" if figures.frontier.of_population else "its applicants"
    return f"Each class's admission rate out of {base}, and its seats"


def in_force(rule: Rule) -> str:
    """For the top of every page and answer."""
    return f"A rule is in force, and decides every seat: {rule_in_words(rule)}."


def rule_in_words(rule: Rule) -> str:
    rows = [row_in_words(row) for row in rule.rows if row.amount or row.seats_column]
    more = f"; and {len(rows) - _MOST_ROWS:,} more" if len(rows) > _MOST_ROWS else ""
    return "; ".join(rows[:_MOST_ROWS]) + more or "score alone"


def row_in_words(row: RuleRow) -> str:
    where = f" in {' and '.join(row.programs)}" if row.programs else ""
    return f"{_amount(row)} for {whom(row.conditions) or 'anyone'}{where}"


def _amount(row: RuleRow) -> str:
    number = labels.plain(float(row.amount))
    if row.kind is Kind.POINTS:
        return labels.plain_points(float(row.amount))
    if row.kind is Kind.RUNNING_SHARE:
        return f"a running share of {number}%"
    if row.seats_column:
        return f"the seats in “{row.seats_column}”"
    seats = f"{number}% of the seats" if row.is_percent else counted(int(row.amount), "seat")
    return f"at least {seats}" if row.rounds_up else seats
