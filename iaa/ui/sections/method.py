"""The Method page's parts."""

import streamlit as st

from iaa.analysis.solver_timing import Timing, sample_sizes, time_solvers
from iaa.decide.design import Design
from iaa.output.figures.timing import timing_figure
from iaa.ui import show


def paragraphs(texts: dict[str, str]) -> None:
    for title, text in texts.items():
        st.markdown(f"**{title}.** {text}")


def solver_timing(design: Design) -> None:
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
