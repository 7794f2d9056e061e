"""Tables that put admitted lists side by side. Each list goes under its title."""

import pandas as pd

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison, Conditions, groups
from iaa.analysis.rules.reserves import Counting
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools
from iaa.output.design import tables
from iaa.words import about_rules, labels
from iaa.words.about_fairness import MEASURES

TitledLists = dict[str, ListFigures]


def side_by_side(comparisons: dict[Counting, Comparison], chosen: Comparison) -> TitledLists:
    """Score alone, the rule in each way of counting it, and the two policies that match the chosen way."""
    by_title = {about_rules.SCORE_ALONE: chosen.figures.baseline}
    by_title |= {about_rules.title(one, counting): one.figures for counting, one in comparisons.items()}
    by_title[about_rules.SAME_DECREASE] = chosen.same_decrease
    if chosen.same_gap:
        by_title[about_rules.SAME_GAP] = chosen.same_gap
    return by_title


def rate_and_seats(seats: int, base: int) -> str:
    return f"{seats / base:.1%} ({seats:,})"


def figures_table(by_title: TitledLists, every_gap: bool = False) -> pd.DataFrame:
    """With the chosen measure's gap, or with that of every measure."""
    return pd.DataFrame({title: _figures(figures, every_gap) for title, figures in by_title.items()})


def _figures(figures: ListFigures, every_gap: bool) -> dict[str, str]:
    measures = list(MEASURES) if every_gap else [figures.design.settings.measure]
    rates = figures.rates
    return {
        "Decrease (points)": labels.points(figures.decrease),
        **{about_rules.gap_title(measure): labels.gap(figures.gap_by(measure)) for measure in measures},
        "Lowest and highest rate": f"{rates.min():.1%} to {rates.max():.1%}" if len(rates) else "–",
        "Passed over": f"{figures.passed_over.count:,}",
    }


def totals_table(by_title: TitledLists, named: dict[Conditions, Bools] | None = None) -> pd.DataFrame:
    """Each cell is a group's seats, and their share of all seats."""
    seats = next(iter(by_title.values())).frontier.seats
    return pd.DataFrame(
        {"Group": about_rules.whom(group.conditions), "Applicants": group.applicants}
        | {title: f"{held:,} ({held / seats:.1%})" for title, held in zip(by_title, group.seats, strict=True)}
        for group in groups(list(by_title.values()), named or {})
    )


def classes_table(by_title: TitledLists) -> pd.DataFrame:
    """Each cell is a class's admission rate, and its seats."""
    frontier = next(iter(by_title.values())).frontier
    bases = frontier.bases.tolist()
    return tables.by_class(
        frontier, {title: list(map(rate_and_seats, one.seats.tolist(), bases)) for title, one in by_title.items()}
    )


def rates_table(policies: dict[str, Allocation]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Rate": title,
            "Seats": policy.frontier.seats,
            "Mean by score alone": policy.frontier.mean_score(policy.frontier.score_only),
            "Gap by score alone": policy.baseline.gap,
            "Gap at your decrease": policy.gap,
            "Price of parity": policy.frontier.price_of_parity,
        }
        for title, policy in policies.items()
    )


def attributes_table(by_title: TitledLists) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Policy": title,
            "Decrease": figures.decrease,
            "Gap": figures.gap,
            "Class left furthest behind": _furthest_behind(figures),
        }
        for title, figures in by_title.items()
    )


def _furthest_behind(figures: ListFigures) -> str:
    frontier = figures.frontier
    last = labels.by_rate(figures.rates, frontier)[-1]
    return labels.admission(labels.inside_names(frontier)[last], figures.seats[last], frontier.bases[last])
