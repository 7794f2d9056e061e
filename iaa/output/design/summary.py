"""A design as JSON and as text."""

from collections import Counter
from typing import Any

from iaa.analysis.list_figures import ListFigures, figures_of, minimum_seats
from iaa.analysis.lottery import drawn
from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.output.design import tables
from iaa.words import about_fairness, about_minimums, about_policy, about_rules


def class_summaries(figures: ListFigures) -> list[dict[str, Any]]:
    frontier, summaries = figures.frontier, []
    for n, (label, discrepancy) in enumerate(zip(frontier.labels, figures.discrepancies, strict=True)):
        summary = {
            "attributes": dict(zip(frontier.pool.attributes, label, strict=True)),
            "applicants": int(frontier.sizes[n]),
            "admitted": int(figures.seats[n]),
            "score_only_admitted": int(frontier.baseline[n]),
            "discrepancy": float(discrepancy),
        }
        if frontier.of_population:
            summary["population"] = int(frontier.bases[n])
        summaries.append(summary)
    return summaries


def minimum_summaries(design: Design, admitted: Bools, seats: int) -> list[dict[str, Any]]:
    return [
        {
            "column": one.minimum.column,
            "values": list(one.minimum.values),
            "needed": one.needed,
            "seats": one.seats,
            "met": one.is_met,
            "binds": one.binds,
        }
        for one in minimum_seats(design.frontier, admitted, seats)
    ]


def as_json(design: Design) -> dict[str, Any]:
    """What only the frontier can tell is null under a rule."""
    figures, frontier = figures_of(design), design.frontier
    summary: dict[str, Any] = {
        "rows": len(design.applicants.table),
        "applicants": len(frontier.pool),
        "not_ranked": len(design.applicants.table) - len(frontier.pool),
        "outside_policy": frontier.outside,
        "seats": frontier.seats,
        "target_rate": figures.target,
        "lambda": None,
        "lambda_range": None,
        "utility_decrease": figures.decrease,
        "mean_score": figures.mean_score,
        "average_discrepancy": figures.average_discrepancy,
        "weighted_discrepancy": figures.weighted_discrepancy,
        "score_only_mean_score": figures.baseline.mean_score,
        "score_only_average_discrepancy": figures.baseline.average_discrepancy,
        "parity_decrease": None,
        "seats_moved": figures.moved,
        "lottery_decisions": len(drawn(Offers.first(design))),
        "measure": design.settings.measure,
        "passed_over": figures.passed_over.count,
        "classes": class_summaries(figures),
    }
    if figures.designed:
        summary["lambda"] = float(figures.designed.lam)
        summary["lambda_range"] = [None if end is None else float(end) for end in figures.designed.lam_range]
        summary["parity_decrease"] = frontier.price_of_parity
    if design.calls:
        summary["given_by"] = Counter(design.calls.given_by)
        summary["empty_seats"] = design.calls.empty_seats
    if frontier.minimums:
        summary["minimums"] = minimum_summaries(design, design.admitted, frontier.seats)
        summary["minimums_decrease"] = float(frontier.least_decrease)
        summary["surely_best"] = frontier.surely_best
    return summary


def as_text(design: Design) -> str:
    figures, frontier = figures_of(design), design.frontier
    lines = [about_policy.answer(figures), about_policy.less_is_enough(design)]
    if design.calls:
        lines = [about_rules.in_force(design.calls.rule), about_policy.seats_by_row(design.calls), *lines]
    lines += [*about_minimums.summary(design), about_policy.highest_and_lowest(figures)]
    if design.calls or frontier.steps.last:
        lines += [about_policy.weighted_gap(figures), about_policy.low_scoring_losers(figures)]
        lines += [about_fairness.who_is_passed_over(figures.passed_over, frontier), about_fairness.protection(design)]
    if figures.designed and frontier.steps.last:
        lines += [about_policy.chosen_lambda(figures.designed)]
    if frontier.count:
        table = tables.class_table(figures)
        shares = dict.fromkeys(["Rate before", "Rate after"], "{:.1%}".format)
        lines += ["\n" + table.to_string(index=False, formatters=shares, na_rep="–") + "\n"]
    lines += [
        about_policy.common_cutoff(frontier),
        about_policy.accounting(design),
        about_policy.outside(design),
        about_policy.lottery(design),
    ]
    return "\n".join(line for line in lines if line)
