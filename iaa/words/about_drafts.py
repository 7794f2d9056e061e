"""A draft and its tests, in plain sentences."""

from itertools import groupby

from iaa.analysis.drafting.answers import Change, Worth
from iaa.analysis.drafting.draft import Draft
from iaa.analysis.drafting.trials import POOLS, Chance, YearResult
from iaa.analysis.rules.comparison import Comparison
from iaa.decide.design import Design
from iaa.errors import counted
from iaa.settings.design import HIDE_UNDER
from iaa.settings.rules import Kind
from iaa.words import about_rules, labels
from iaa.words.about_fairness import MEASURES, gap_name

THIS_FILE = "This file"
THE_DRAFT = "The draft"
THE_POLICY = "The designed policy"
CLASS_RULES = {Kind.POINTS: "Each class's points", Kind.SEATS: "Each class's share of the seats"}
NO_REAL_CHANGE = "Years can also differ by more than chance. To see by how much, add another year's file."
WORTH = (
    "An answer is worth the most that an applicant can gain by changing it. "
    "Where the gain is large, ask applicants to prove their answer."
)
_POOR = 0.5


def the_rule(draft: Draft) -> list[str]:
    """One line for each column and each minimum."""
    lines = []
    for column, own in groupby(draft.points, key=lambda points: points.column):
        given = [f"{labels.plain_points(float(abs(one.points)))} for {one.value}" for one in own]
        lines.append(f"{column}: {', '.join(given)}.")
    if draft.points and draft.design.settings.lower_is_better:
        lines.append("These points are taken off the score, and the lowest totals get the seats.")
    elif draft.points:
        lines.append("These points are added to the score, and the highest totals get the seats.")
    else:
        lines.append(nothing_to_gain(draft))
    reserves = draft.rule.rows_of(Kind.SEATS)
    lines += [f"Reserved first: {about_rules.row_in_words(row)}." for row in reserves]
    if reserves and len(reserves) != len(draft.design.settings.at_least):
        seats = counted(draft.design.frontier.seats, "seat")
        when = "" if reserves[0].is_percent else f", as long as there are {seats}"
        lines.append(f"Nobody takes a seat of two rows, so the rows add up to your minimums{when}.")
    return lines


def nothing_to_gain(draft: Draft) -> str:
    policy = draft.design.policy
    frontier = policy.frontier
    nothing = "There is nothing to gain"
    if draft.design.settings.at_least:
        nothing += " beyond the minimums"
    if not frontier.trades:
        return f"{nothing}: no policy makes the gap smaller. The draft gives no points."
    if policy.step == frontier.steps.first:
        return f"{nothing} at this acceptable decrease, so the draft gives no points. Accept more."
    columns = _named([attribute.column for attribute in draft.points_for])
    fix = "Try other columns, or accept more."
    return f"{nothing} from points for {columns} at this acceptable decrease, so the draft gives none. {fix}"


def share(comparison: Comparison) -> str | None:
    kept = comparison.share_of_gain
    if kept is None:
        return about_rules.same_decrease(comparison) if comparison.figures.exact_decrease else None
    gap = labels.gap(comparison.same_decrease.gap)
    best = f"For the same decrease, a designed policy brings the gap to {gap}"
    if kept <= 0:
        return f"{best}. This rule keeps none of that gain, which is poor."
    if kept > 1:
        return f"{best}. This rule does even better, as it also moves seats that a designed policy may not."
    return f"{best}. This rule keeps {kept:.0%} of that gain{', which is poor' if kept < _POOR else ''}."


def better_measure(draft: Draft) -> str | None:
    other = draft.by_a_better_measure
    if other is None:
        return None
    title = MEASURES[other.design.settings.measure].title
    kept = min(other.comparison.share_of_gain or 0, 1)
    return (
        f"Another meaning of fair is easier to put in a short rule: under “{title}”, "
        f"a draft keeps {kept:.0%} of the gain."
    )


def restriction(draft: Draft) -> str | None:
    """What it costs that some protected attributes carry no points."""
    if draft.unrestricted is None:
        return None
    own, free = draft.comparison.figures, draft.unrestricted.comparison.figures
    without = f"Giving no points for {_named(draft.left_out)}"
    if free.discrepancy >= own.discrepancy:
        return f"{without} costs nothing here: with points for the protected attributes, the gap would be no smaller."
    wider, narrower = labels.gaps_apart(own.gap, free.gap)
    return (
        f"{without} leaves the gap at {wider}. With points for the protected attributes it would be {narrower}, "
        f"at a cost of {about_rules.cost(free.decrease)}."
    )


def verdicts(draft: Draft) -> list[str]:
    """All that follows the rule itself, on the command line."""
    comparison = draft.comparison
    found = [about_rules.result(comparison), share(comparison), restriction(draft), better_measure(draft)]
    if better := draft.by_a_better_measure:
        found.append(f"To try it, give --measure {better.design.settings.measure}.")
    return [sentence for sentence in found if sentence]


def cautions(draft: Draft) -> list[str]:
    design, figures = draft.design, draft.comparison.figures
    found = [*map(str, draft.notes), *about_rules.cautions(draft.comparison), *_moving_bands(design)]
    if losing := int((design.frontier.protected & (figures.seats < design.frontier.baseline)).sum()):
        would_lose = f"{counted(losing, 'class', 'classes')} that you protect would lose some"
        found.append(f"Points cannot promise that a class never loses seats: {would_lose}.")
    for attribute in draft.points_for:
        is_a_range = (attribute.cuts or attribute.quantiles) and attribute not in design.settings.attributes
        if is_a_range and attribute.not_stated:
            found.append(f"A range of “{attribute.column}” also covers any code for not stated that lies within it.")
    return found


def needs_its_groups(draft: Draft) -> str | None:
    """A rule's file does not hold the groups and the names of bands that it uses."""
    table = draft.design.applicants.table
    named = [one for one in draft.design.settings.attributes if one.groups or one.others or one.band_names]
    columns = [one.column for one in named if table.name(one.column) in draft.rule.columns]
    if not columns:
        return None
    return f"The rule names your groups of {_named(columns)}, so give the same ones when you use it."


def by_chance(chance: Chance, design: Design) -> str:
    decrease, gap = chance.decrease, chance.gap
    return (
        f"By chance alone, the decrease would lie between {labels.points(decrease.low)} and "
        f"{labels.points(decrease.high)} points, and the {gap_name(design.frontier)} between "
        f"{labels.gap(gap.low)} and {labels.gap(gap.high)}, in nine in ten of {POOLS} pools drawn from this file. "
        f"{NO_REAL_CHANGE}"
    )


def on_year(year: YearResult, design: Design) -> str:
    """`design` is the one that the rule was drafted for."""
    sentences = [f"On {year.name}:", about_rules.result(year.comparison), share(year.comparison)]
    if year.comparison.figures.exact_decrease > design.acceptable_decrease:
        limit = labels.points(float(design.acceptable_decrease))
        sentences.append(f"There it costs more than the {limit} points that you accept.")
    return " ".join(filter(None, sentences))


def change(found: Change | None) -> str:
    if found is None:
        return "nothing"
    others = f", for {' · '.join(found.others)}" if found.others else ""
    return f"{labels.plain_points(found.gain)} ({found.was} to {found.claimed}{others})"


def better_off_pays(title: str, worths: list[Worth]) -> str | None:
    """Better off is a value that score alone admits more often."""
    cases = [f"in “{worth.column}”, {change(worth.better_off)}" for worth in worths if worth.better_off]
    return f"Under {title.lower()}, claiming to be better off can pay: {'; '.join(cases)}." if cases else None


def blank_pays(gain: float) -> str | None:
    if not gain:
        return None
    most = labels.plain_points(gain)
    return f"Under {THE_POLICY.lower()}, a blank answer puts an applicant outside it, which gains up to {most}."


def round_trip(comparison: Comparison) -> str:
    """Whether a policy that is written class by class gives its own list back."""
    differing = int((comparison.figures.admitted & ~comparison.design.admitted).sum())
    if not differing:
        return "On this file it gives exactly your list."
    return f"On this file it gives your list but for {counted(differing, 'seat')}, as points cannot split a tie."


def before_publishing(design: Design, kind: Kind) -> list[str]:
    """A policy that is written class by class."""
    found = _moving_bands(design)
    if small := int((design.frontier.sizes < HIDE_UNDER).sum()):
        told = "one applicant's score" if kind is Kind.POINTS else "how many of a few applicants got in"
        classes = counted(small, "class", "classes")
        found.append(f"For {classes} of fewer than {HIDE_UNDER} applicants, the row gives away {told}.")
    return found


def _moving_bands(design: Design) -> list[str]:
    columns = [attribute.column for attribute in design.settings.attributes if attribute.quantiles]
    if not columns:
        return []
    return [f"Equal parts of {_named(columns)} have other edges each year: cut at thresholds instead."]


def _named(columns: list[str]) -> str:
    *others, last = [f"“{column}”" for column in columns]
    return f"{', '.join(others)} and {last}" if others else last
