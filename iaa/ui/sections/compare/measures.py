"""The chosen policy beside the other measures of fairness."""

import streamlit as st

from iaa.analysis import compare
from iaa.analysis.list_figures import ListFigures
from iaa.decide.design import Design
from iaa.output.compare import comparisons
from iaa.ui import inputs, show, visit
from iaa.ui.sections.compare.judgement import totals_and_classes
from iaa.words import about_minimums, about_rules, labels
from iaa.words.about_fairness import MEASURES, PASSED_OVER


def three_measures(design: Design) -> None:
    this = visit.current()
    frontiers = this.remember("measures", design.frontier, lambda: compare.under_each_measure(design.frontier))
    by_measure = this.remember(
        "measures-chosen", (design.frontier, design.settings), lambda: compare.lists_on(design, frontiers)
    )
    whose = "the rule's" if design.calls else "your"
    decrease = labels.plain_points(design.decrease_to_type)
    show.sentences(f"Three meanings of fair, each allowed {whose} decrease of {decrease}.", PASSED_OVER)
    for column, measure in zip(st.columns(len(by_measure), border=True), by_measure, strict=True):
        with column:
            st.markdown(f"**{MEASURES[measure].title}**")
            st.caption(f"{MEASURES[measure].line} {MEASURES[measure].when}")
            is_in_use = measure == design.settings.measure and not design.calls
            if st.button("In use" if is_in_use else "Design with this", key=f"adopt-{measure}", disabled=is_in_use):
                inputs.adopt(design.decrease_to_type, measure=measure)

    titled = {MEASURES[measure].title: frontier for measure, frontier in frontiers.items()}
    show.sentences(about_minimums.compared(design, titled), small=True)
    if design.settings.protect:
        st.caption("Some classes keep their seats, which can leave applicants passed over under any measure.")
    by_title = {about_rules.SCORE_ALONE: ListFigures(design, design.frontier.score_only)}
    if design.calls:
        by_title[about_rules.THE_RULE] = ListFigures(design, design.admitted)
    by_title |= {MEASURES[measure].title: figures for measure, figures in by_measure.items()}
    show.wrapped_table(comparisons.figures_table(by_title, every_gap=True))
    with st.expander("What the three gaps mean"):
        for words in MEASURES.values():
            st.markdown(f"**{words.gap.capitalize()}.** {words.gap_meaning}")
    totals_and_classes(by_title)
