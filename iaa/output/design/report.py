"""The proposal for a board. It names no individual, and says nothing of a small class anywhere."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from iaa.analysis.compare import Scenario, single_attribute_frontiers
from iaa.analysis.disclosure import publishable
from iaa.analysis.gaps import intersection_effects, rate_ratios
from iaa.analysis.list_figures import ListFigures
from iaa.analysis.passed_over import passed_over
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.output import report_frame
from iaa.output.design import tables
from iaa.output.figures import colours, trade_off
from iaa.output.report_frame import NO_COVER, Cover
from iaa.record.record import Record
from iaa.settings.design import HIDE_UNDER
from iaa.words import about_fairness, about_policy, about_rules, about_settings, labels, method
from iaa.words.about_measures import MEASURES, PASSED_OVER

Rows = list[dict[str, Any]]
_LISTS_ACROSS = 4  # what fits on a page beside the classes' names


def report(
    design: Design, hide_under: int = HIDE_UNDER, cover: Cover = NO_COVER, pinned: Sequence[Scenario] = ()
) -> bytes:
    policy, frontier, applicants = design.policy, design.frontier, design.applicants
    comparable = {one.name: outcome for one in pinned if (outcome := one.judged_by(design))}
    shown, hiding = publishable(policy, hide_under, [outcome.seats for outcome in comparable.values()])
    totals, totals_are_whole = _totals(design, shown, hiding, hide_under)
    overtaken = passed_over(policy)
    wordings = tables.wordings_table(policy)
    return report_frame.render(
        "proposal.html",
        cover,
        "Admission policy proposal",
        Record.of(design).to_bytes(),
        [origin.digest for origin in applicants.table.origins],
        design=design,
        shown=shown,
        say=about_policy,
        measure=MEASURES[design.settings.measure],
        passed_over=about_fairness.who_is_passed_over(overtaken, frontier, shown),
        protection=about_fairness.protection(design, with_seats=not hiding),
        passed_over_count=overtaken.count,
        passed_over_meaning=PASSED_OVER,
        question=about_settings.settings_in_words(design.settings),
        totals=totals.to_dict("records"),
        totals_are_whole=totals_are_whole,
        classes=_class_rows(policy, shown),
        hide_under=hide_under if hiding else 0,
        plots=_plots(policy, shown, hiding),
        plot_note=trade_off.drawn_classes_note(frontier, shown),
        single_attributes=_single_attributes(design),
        effects=about_policy.effects(frontier, intersection_effects(frontier), shown) if frontier.count else [],
        pinned=[(one, comparable.get(one.name)) for one in pinned],
        rule_in_words=about_rules.rule_in_words,
        pinned_rates=_rates_side_by_side(design, comparable, shown),
        wordings=wordings[np.append(shown, not hiding)[wordings.index]].to_dict("records"),
        method=method,
    )


def _totals(design: Design, shown: Bools, hiding: bool, hide_under: int) -> tuple[pd.DataFrame, bool]:
    """Over everyone, unless subtracting the shown classes would then describe a few people. And which it is."""
    everyone, only_shown = tables.totals_table(design), tables.totals_table(design, among=shown)
    counts = [table.set_index(["Attribute", "Value"])["Applicants"] for table in (everyone, only_shown) if len(table)]
    left_over = counts[0].sub(counts[1], fill_value=0) if len(counts) == 2 else counts[0]
    if hiding or left_over.between(1, hide_under - 1).any():
        return only_shown, False
    return everyone, True


def _class_rows(policy: Allocation, shown: Bools) -> Rows:
    table = tables.class_table(policy)
    table = table[shown[table.index]]
    ratios = {f"Ratio {when}": rate_ratios(table[f"Rate {when}"].to_numpy()) for when in ("before", "after")}
    rows: Rows = table.assign(**ratios).to_dict("records")
    return rows


def _plots(policy: Allocation, shown: Bools, hiding: bool) -> list[str]:
    if not policy.frontier.steps.last:
        return []
    figures = [
        trade_off.frontier_figure(policy, 280),
        trade_off.class_figure(policy, colours.palette(policy.frontier), shown, 350),
    ]
    if hiding:
        figures = list(map(report_frame.blurred, figures))
    return [report_frame.plot(figure, index) for index, figure in enumerate(figures)]


def _single_attributes(design: Design) -> dict[str, ListFigures]:
    """Policies that see one attribute only, judged on all the classes."""
    frontier = design.frontier
    if len(frontier.pool.attributes) < 2 or not frontier.steps.last:
        return {}
    policies = {"Score alone": design.policy.baseline}
    for single in single_attribute_frontiers(frontier):
        policies[f"Only {single.pool.attributes[0]}"] = design.at_same_decrease(single)
    policies["All attributes together (this proposal)"] = design.policy
    return {title: ListFigures(design, policy.admitted) for title, policy in policies.items()}


def _rates_side_by_side(design: Design, others: dict[str, ListFigures], shown: Bools) -> list[pd.DataFrame]:
    """Each shown class's rate under the proposal and the alternatives, in as many tables as they need."""
    order = labels.most_admitted_first(design.frontier)
    order = order[shown[order]]
    names = np.array(labels.inside_names(design.frontier))[order]
    rates = [(name, outcome.rates[order]) for name, outcome in others.items()]
    frames = []
    for first in range(0, len(rates) if len(order) else 0, _LISTS_ACROSS):
        titles, columns = zip(
            ("This proposal", design.policy.rates[order]), *rates[first:][:_LISTS_ACROSS], strict=True
        )
        frames.append(pd.DataFrame(np.column_stack(columns), index=names, columns=titles))
    return frames
