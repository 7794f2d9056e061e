"""A design as JSON and as text."""

from typing import Any

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.passed_over import passed_over
from iaa.core.allocation import Allocation
from iaa.decide.design import Design
from iaa.output.design import tables
from iaa.words import about_fairness, about_policy


def class_summaries(policy: Allocation | ListFigures) -> list[dict[str, Any]]:
    frontier, summaries = policy.frontier, []
    for n, (label, discrepancy) in enumerate(zip(frontier.labels, policy.discrepancies, strict=True)):
        summary = {
            "attributes": dict(zip(frontier.pool.attributes, label, strict=True)),
            "applicants": int(frontier.sizes[n]),
            "admitted": int(policy.seats[n]),
            "score_only_admitted": int(frontier.baseline[n]),
            "discrepancy": float(discrepancy),
        }
        if frontier.of_population:
            summary["population"] = int(frontier.bases[n])
        summaries.append(summary)
    return summaries


def as_json(design: Design) -> dict[str, Any]:
    policy, frontier = design.policy, design.frontier
    return {
        "rows": len(design.applicants.table),
        "applicants": len(frontier.pool),
        "not_ranked": len(design.applicants.table) - len(frontier.pool),
        "outside_policy": frontier.outside,
        "seats": frontier.seats,
        "target_rate": frontier.target,
        "lambda": float(policy.lam),
        "lambda_range": [None if end is None else float(end) for end in policy.lam_range],
        "utility_decrease": policy.decrease,
        "mean_score": policy.mean_score,
        "average_discrepancy": policy.average_discrepancy,
        "weighted_discrepancy": policy.weighted_discrepancy,
        "score_only_mean_score": policy.baseline.mean_score,
        "score_only_average_discrepancy": policy.baseline.average_discrepancy,
        "parity_decrease": frontier.price_of_parity,
        "seats_moved": policy.moved,
        "lottery_decisions": len(policy.drawn),
        "measure": design.settings.measure,
        "passed_over": passed_over(policy).count,
        "classes": class_summaries(policy),
    }


def as_text(design: Design) -> str:
    policy, frontier = design.policy, design.frontier
    lines = [about_policy.answer(policy), about_policy.highest_and_lowest(policy)]
    if frontier.steps.last:
        lines += [about_policy.weighted_gap(policy), about_policy.low_scoring_losers(policy)]
        lines += [about_fairness.who_is_passed_over(passed_over(policy), frontier), about_fairness.protection(design)]
        lines += [about_policy.chosen_lambda(policy)]
    if frontier.count:
        table = tables.class_table(policy)
        shares = dict.fromkeys(["Rate before", "Rate after"], "{:.1%}".format)
        lines += ["\n" + table.to_string(index=False, formatters=shares, na_rep="–") + "\n"]
    lines += [
        about_policy.common_cutoff(frontier),
        about_policy.accounting(design),
        about_policy.outside(frontier),
        about_policy.lottery(design),
    ]
    return "\n".join(line for line in lines if line)
