"""The chosen policy beside other measures, other rates and single attributes."""

import streamlit as st

from iaa.analysis import compare
from iaa.analysis.list_figures import ListFigures
from iaa.decide.design import Design
from iaa.output.compare import comparisons
from iaa.ui import inputs, show, visit
from iaa.ui.sections.compare.side_by_side import totals_and_classes, wrapped_table
from iaa.words import about_rules, labels
from iaa.words.about_measures import MEASURES, PASSED_OVER


def _decrease_in_words(design: Design) -> str:
    return f"{labels.significant(float(design.acceptable_decrease))} points"


def three_measures(design: Design) -> None:
    this, chosen = visit.current(), design.settings.measure
    frontiers = this.remember("measures", design.frontier, lambda: compare.under_each_measure(design.frontier))
    by_measure = this.remember(
        "measures-chosen", (design.frontier, design.settings), lambda: compare.outcomes(design, frontiers)
    )
    show.sentences(f"Three meanings of fair, each allowed your decrease of {_decrease_in_words(design)}.", PASSED_OVER)
    for column, measure in zip(st.columns(len(by_measure), border=True), by_measure, strict=True):
        with column:
            st.markdown(f"**{MEASURES[measure].title}**")
            st.caption(f"{MEASURES[measure].line} {MEASURES[measure].when}")
            label = "In use" if measure == chosen else "Adopt"
            if st.button(label, key=f"adopt-{measure}", disabled=measure == chosen):
                inputs.adopt(design.decrease_to_type, measure=measure)

    if design.settings.protect:
        st.caption("Some classes keep their seats, which can leave applicants passed over under any measure.")
    outcomes = {about_rules.SCORE_ALONE: ListFigures(design, design.frontier.score_only)}
    outcomes |= {MEASURES[measure].title: outcome for measure, outcome in by_measure.items()}
    wrapped_table(comparisons.figures_table(outcomes, every_gap=True))
    with st.expander("What the three gaps mean"):
        for words in MEASURES.values():
            st.markdown(f"**{words.gap.capitalize()}.** {words.gap_meaning}")
    totals_and_classes(outcomes)
