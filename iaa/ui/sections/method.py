"""The Method page's parts."""

import streamlit as st

from iaa.analysis.race import Lap, race, sample_sizes
from iaa.design import Design
from iaa.output.figures.timing import race_figure
from iaa.ui import show


def paragraphs(texts: dict[str, str]) -> None:
    for title, text in texts.items():
        st.markdown(f"**{title}.** {text}")


def solver_race(design: Design) -> None:
    samples, bar = len(sample_sizes(len(design.frontier.pool))), st.progress(0, "Solving…")
    laps: list[Lap] = []
    for done, sample in enumerate(race(design.policy), start=1):
        laps += sample
        bar.progress(done / samples, "Solving…")
    bar.empty()
    if all(lap.agrees for lap in laps):
        st.success(f"All {len(laps)} runs reach the same objective as the frontier.")
    else:
        st.error("The solvers disagree, which is a bug in iaa. Please report it, and do not use this list.")
    show.plot(race_figure(laps), "race", "Each solver's time against the size of the sample")
    if len(laps) < 3 * samples:
        st.caption("The table DP sits out the largest samples, where it would take too long.")
