"""The report on a placement. It names no individual, and says nothing of a small class anywhere."""

import numpy as np
import pandas as pd

from iaa.analysis.disclosure import publishable_counts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output import report_frame
from iaa.output.placement import tables
from iaa.output.plots import by_class
from iaa.output.report_frame import NO_COVER, Cover
from iaa.record.placement_record import PlacementRecord
from iaa.settings.design import HIDE_UNDER
from iaa.words import about_placement, about_placement_rounds, about_rules, about_settings, labels, method
from iaa.words.about_fairness import MEASURES, PASSED_OVER

_PLOTTED = 12
_PLOT_HEIGHT = 280  # pixels


def report(figures: PlacementFigures, hide_under: int = HIDE_UNDER, cover: Cover = NO_COVER) -> bytes:
    placement = figures.placement
    classes, hiding = _publishable_classes(figures, hide_under)
    programs = tables.programs_table(figures)
    programs.loc[programs["Pool"] < hide_under, ["Gap before", "Gap after", "Own decrease", "Knock-on"]] = np.nan
    anybody_moves = len(classes) and (figures.before != figures.after).any()
    return report_frame.render(
        "placement.html",
        cover,
        "Placement in programs",
        PlacementRecord.of(placement).to_bytes(),
        placement.admissions.tables.digests,
        figures=figures,
        say=about_placement,
        rule_in_words=about_rules.rule_in_words,
        question=about_settings.placement_in_words(placement.settings),
        measure=MEASURES[placement.settings.question.measure],
        passed_over_meaning=PASSED_OVER,
        citation=method.CITATION,
        plot=_plot(classes) if anybody_moves else None,
        classes=classes.to_dict("records"),
        hiding=hiding,
        hide_under=hide_under,
        concerns=tables.concerns_table(figures, hide_under).to_dict("records"),
        decimals=labels.decimals_for(float(max(placement.limits, default=1))),
        rows=_rows(figures, hide_under) if about_placement.given_by(figures) else {},
        movers=about_placement.who_gains_and_loses(_movers(classes)) if anybody_moves else [],
        rounds=tables.rounds_table(placement).to_dict("split"),
        about_rounds=about_placement_rounds,
        programs=programs.to_dict("records"),
    )


def _plot(classes: pd.DataFrame) -> str:
    """Small enough for the first page."""
    figure = by_class.moves_figure(classes, _PLOTTED)
    legend = {"x": 1, "xanchor": "right", "entrywidth": 70}
    return report_frame.plot(figure.update_layout(height=min(figure.layout.height, _PLOT_HEIGHT), legend=legend), 0)


def _movers(classes: pd.DataFrame) -> dict[str, int]:
    """For each class, how many more of it are placed than by score alone."""
    return dict(zip(classes["Class"], (classes["Placed after"] - classes["Placed before"]).tolist(), strict=True))


def _rows(figures: PlacementFigures, hide_under: int) -> dict[str, int]:
    """The seats that each of a rule's rows gave. If one gave few, the two smallest are hidden, as totals would tell."""
    given = list(figures.by_rule.seats_given.items()) if figures.by_rule else []
    if small := sum(seats < hide_under for _, seats in given):
        return dict(given[: -max(small, 2)])
    return dict(given)


def _publishable_classes(figures: PlacementFigures, hide_under: int) -> tuple[pd.DataFrame, bool]:
    """The rows of the classes that may be shown, and whether anything is hidden."""
    everyone = tables.classes_table(figures)
    stated = everyone.index < len(figures.market.people.labels)
    classes = everyone[stated]
    lists = [(classes[name].to_numpy(), int(everyone[name].sum())) for name in ("Placed before", "Placed after")]
    not_stated = everyone[~stated]["Applicants"].tolist()
    shown, hiding = publishable_counts(classes["Applicants"].to_numpy(), lists, not_stated, hide_under)
    return classes[shown] if hiding else everyone, hiding
