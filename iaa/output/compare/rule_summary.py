"""A rule beside the frontier, as JSON and as text."""

from typing import Any

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison, Match
from iaa.analysis.rules.reserves import Counting
from iaa.output.compare import comparisons
from iaa.output.design import summary
from iaa.words import about_policy, about_rules


def as_json(comparison: Comparison) -> dict[str, Any]:
    answer = _figures(comparison.figures) | {
        "same_decrease": _policy(comparison.same_decrease),
        "same_gap": comparison.same_gap and _policy(comparison.same_gap),
        "measure": comparison.design.settings.measure,
    }
    if comparison.calls:
        answer["lottery_decisions"] = len(comparison.calls.drawn)
        answer["empty_seats"] = comparison.calls.empty_seats
    if comparison.decided:
        answer["admitted_not_ranked"] = sum(comparison.decided.unranked.values())
    return answer


def _figures(figures: ListFigures) -> dict[str, Any]:
    return {
        "seats": figures.frontier.seats,
        "utility_decrease": figures.decrease,
        "average_discrepancy": figures.average_discrepancy,
        "weighted_discrepancy": figures.weighted_discrepancy,
        "passed_over": figures.passed_over.count,
        "classes": summary.class_summaries(figures),
    }


def _policy(match: Match) -> dict[str, Any]:
    return _figures(match) | {"max_decrease": match.max_decrease}


def as_text(countings: dict[Counting, Comparison]) -> str:
    """About the rule as it is written, with any other way to count it in the tables."""
    counting, comparison = next(iter(countings.items()))
    by_title = comparisons.side_by_side(countings, comparison)
    lines = [
        comparison.decided and about_rules.list_size(comparison.decided),
        about_rules.result(comparison),
        about_rules.same_decrease(comparison),
        about_rules.same_gap(comparison),
        about_rules.in_its_favour(comparison),
    ]
    if len(countings) > 1:
        for way, one in countings.items():
            lines.append(f"{about_rules.counting_name(way, way is counting)}: {about_rules.counted_as(way, one)}")

    lines.append("\n" + comparisons.figures_table(by_title).to_string())
    lines.append("\n" + about_rules.TOTALS)
    lines.append(comparisons.totals_table(by_title, comparison.named).to_string(index=False))
    if comparison.design.frontier.count:
        lines.append("\n" + about_rules.classes_caption(comparison.figures))
        lines.append(comparisons.classes_table(by_title).to_string(index=False))
    lines += [
        "\n" + about_rules.passed_over(about_rules.title(comparison, counting), comparison.figures),
        about_policy.accounting(comparison.design),
        about_rules.lottery(comparison),
    ]
    return "\n".join(line for line in lines if line)
