"""The chosen policy beside other measures, other rates and single attributes."""

from functools import partial

import streamlit as st

from iaa.analysis import compare
from iaa.analysis.list_figures import ListFigures
from iaa.decide.design import Design
from iaa.output.compare import comparisons
from iaa.output.design import lists
from iaa.output.figures import by_class, trade_off
from iaa.ui import inputs, show, visit
from iaa.ui.sections.applicants import drawn
from iaa.ui.sections.compare.side_by_side import totals_and_classes, wrapped_table
from iaa.ui.sections.design.first_screen import class_plot
from iaa.words import about_policy, about_rules, labels, method
from iaa.words.about_measures import MEASURES, PASSED_OVER

_PAPERS_RATES = [5, 15, 30, 50]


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


def several_rates(design: Design) -> None:
    percents = st.multiselect(
        "Rates beside your own",
        range(1, 100),
        _PAPERS_RATES,
        "{}%".format,
        max_selections=7,
        key="rates",
        persist_state="session",
    )
    frontiers = visit.current().remember(
        "rates", (design.frontier, *percents), lambda: compare.at_rates(design.frontier, [p / 100 for p in percents])
    )
    policies = {}
    for frontier in frontiers:
        rate = labels.percent(frontier.seats / len(frontier.pool))
        policies[f"{rate} (yours)" if frontier is design.frontier else rate] = compare.policy_on(design, frontier)
    show.plot(trade_off.frontiers_figure(policies), "rates", "The gap against the decrease, at each rate")
    st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY} Gaps are in percentage points (pp).")

    gaps = ("Gap by score alone", "Gap at your decrease")
    frame, formats = show.shares(comparisons.rates_table(policies), *gaps, unit=" pp")
    digits = labels.decimals_for(frame["Price of parity"].max())
    show.table(frame, formats | {"Mean by score alone": f"%.{digits}f", "Price of parity": f"%.{digits}f points"})
    _steps_download(design)

    own = next(title for title, policy in policies.items() if policy is design.policy)
    title = st.segmented_control("Each class at the rate of", list(policies), default=own, required=True)
    class_plot(policies[title or own], inputs.palette(design))


def _steps_download(design: Design) -> None:
    build = partial(lists.frontier_file, design, "trade-off.csv")
    hint = "At your own rate: one row for each position of the slider, with its decrease, its gap and its λ."
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download("Download every decrease and its gap", build, "trade-off.csv", design.fingerprint, help=hint)
        show.fingerprint(design.fingerprint)


def single_attributes(design: Design) -> None:
    this, judge = visit.current(), design.frontier
    if len(judge.pool.attributes) < 2 or not judge.count:
        st.markdown("Choose two or more protected attributes, with classes large enough for the policy.")
        return
    show.sentences(
        f"Each policy is allowed your decrease of {_decrease_in_words(design)}. Some look at one attribute only, "
        f"and all are judged on the same classes, by the {about_policy.gap_name(judge)} in percentage points (pp)."
    )
    singles = this.remember("singles", judge, lambda: compare.single_attribute_frontiers(judge))
    frontiers = {f"Only {frontier.pool.attributes[0]}": frontier for frontier in singles}
    frontiers["All attributes together"] = judge
    outcomes = {about_rules.SCORE_ALONE: ListFigures(design, judge.score_only), **compare.outcomes(design, frontiers)}

    frame, formats = show.shares(comparisons.attributes_table(outcomes), "Gap", unit=" pp")
    show.table(frame, formats | {"Decrease": f"%.{labels.decimals_for(design.policy.decrease)}f points"})
    rates = {title: outcome.rates for title, outcome in outcomes.items()}
    rows = drawn(labels.most_admitted_first(judge), "highest and lowest rates by score alone")
    show.plot(by_class.policies_figure(judge, rates, rows), "policies", "Each class's admission rate under each policy")
