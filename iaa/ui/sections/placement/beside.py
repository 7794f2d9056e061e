"""A rule's placement beside the designed one, made on request."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import tables
from iaa.ui import show, visit
from iaa.ui.sections.placement import controls
from iaa.words import about_placement


def the_design(figures: PlacementFigures) -> None:
    this = visit.current()
    first = figures.placement.history[0]
    st.caption("What if each program designed its policy instead? Nothing here changes the rule's placement.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        max_decrease = controls.acceptable_decrease(first.market)
        with controls.method_popover():
            method = controls.designed_method()
        wanted = st.toggle("Place by design too", key="programs-beside", persist_state="session")
    if not wanted:
        return

    def place() -> dict[str, PlacementFigures]:
        with show.progress("Placing everyone by design…") as report:
            designed = first.designed(max_decrease, method, report)
        by_rule = controls.measured(first) if figures.placement.round else figures
        return {"The rule": by_rule, "Designed": controls.measured(designed)}

    with show.problems():
        both = this.remember("beside", (first, max_decrease, method), place)
        remark = "Both are first placements, before any round." if figures.placement.round else None
        show.sentences(about_placement.beside_the_design(*both.values()), remark)
        frame, formats = show.shares(tables.side_by_side_table(both), "Gap", unit=" pp")
        show.table(frame, formats | {"Mean score": f"%.{first.market.people.scale.decimals + 1}f"})
        st.markdown("**How many of each class are placed**")
        show.table(tables.classes_side_by_side_table(both))
