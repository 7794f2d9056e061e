"""The Method page's parts."""

from functools import partial

import streamlit as st

from iaa.analysis import compare
from iaa.analysis.solver_timing import Timing, sample_sizes, time_solvers
from iaa.decide.design import Design
from iaa.output.compare import comparisons
from iaa.output.design import lists
from iaa.output.plots import trade_off
from iaa.output.plots.trade_off import timing_figure
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design.first_screen import class_plot
from iaa.words import about_minimums, labels, method

_PAPERS_RATES = [5, 15, 30, 50]


def paragraphs(texts: dict[str, str]) -> None:
    for title, text in texts.items():
        st.markdown(f"**{title}.** {text}")


def three_solvers(design: Design) -> None:
    st.markdown("Three different algorithms find the best list for one λ. Run them on growing samples of your file.")
    if not st.button("Run the solvers"):
        return
    samples = len(sample_sizes(len(design.frontier.pool)))
    timings: list[Timing] = []
    with show.progress("Solving…") as report:
        for done, sample in enumerate(time_solvers(design.policy), start=1):
            timings += sample
            report(done / samples)
    if all(timing.agrees for timing in timings):
        st.success(f"All {len(timings)} runs reach the same objective as the method behind the slider.")
    else:
        st.error("The solvers disagree, which is a bug in iaa. Please report it, and do not use this list.")
    show.plot(timing_figure(timings), "timing", "Each solver's time against the size of the sample")
    if len(timings) < 3 * samples:
        st.caption("The table DP sits out the largest samples, where it would take too long.")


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
    rates = [percent / 100 for percent in percents]
    frontiers = visit.current().remember(
        "rates", (design.frontier, *rates), lambda: compare.at_rates(design.frontier, rates)
    )
    show.sentences(about_minimums.impossible_rates(design.frontier, rates, frontiers))
    policies = {}
    for frontier in frontiers:
        rate = labels.percent(frontier.seats / len(frontier.pool))
        policies[f"{rate} (yours)" if frontier is design.frontier else rate] = compare.policy_on(design, frontier)
    show.plot(trade_off.frontiers_figure(policies), "rates", "The gap against the decrease, at each rate")
    st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY} Gaps are in percentage points (pp).")

    table = comparisons.rates_table(policies)
    digits = labels.decimals_for(table["Price of parity"].max())
    formats = {"Mean by score alone": f".{digits}f", "Price of parity": f".{digits}f points"}
    show.table(table, formats, gaps=["Gap by score alone", "Gap at your decrease"])
    _steps_download(design)

    own = next(title for title, policy in policies.items() if policy is design.policy)
    title = st.segmented_control("Each class at the rate of", list(policies), default=own, required=True)
    class_plot(policies[title or own], inputs.palette(design))


def _steps_download(design: Design) -> None:
    build = partial(lists.frontier_file, design, "trade-off.csv")
    hint = "At your own rate: one row for each position of the slider, with its decrease, its gap and its λ."
    show.download("Download every decrease and its gap", build, "trade-off.csv", design.fingerprint, help=hint)
