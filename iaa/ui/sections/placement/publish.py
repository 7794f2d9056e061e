"""What an office sends, publishes and keeps of a placement."""

from functools import partial
from typing import Any

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import lists, report
from iaa.ui.sections.admitted import papers


def list_download(outcome: PlacementFigures, which: str, label: str, **options: Any) -> None:
    papers.download(outcome.placement, label, partial(lists.list_file, outcome, which), f"{which}.csv", **options)


def files(outcome: PlacementFigures) -> None:
    placement = outcome.placement
    office, public = st.columns(2, border=True)
    with office:
        st.subheader("For the office", anchor=False)
        st.caption("These files hide nothing. A small group's cut-off is one person's score.")
        with st.container(horizontal=True):
            list_download(outcome, "placements", "Everyone's program", type="primary")
            list_download(outcome, "admitted", "Programs' admitted lists")
            list_download(outcome, "cutoffs", "Seats and cut-offs")
            if placement.half_points is not None:
                list_download(outcome, "points", "Points by class")

    left, right = st.columns(2, border=True)
    with left:
        hide_under = papers.report(placement, partial(report.report, outcome), "placement-report.html")
    with right:
        papers.record(placement, "placement-record.json")

    with public:
        st.subheader("For the public", anchor=False)
        st.caption(f"The list has only IDs and programs. The cut-offs leave out groups of fewer than {hide_under:,}.")
        with st.container(horizontal=True):
            list_download(outcome, "public", "Public list")
            build = partial(lists.list_file, outcome, "cutoffs", hide_under=hide_under)
            papers.download(placement, "Public cut-offs", build, f"cutoffs-{hide_under}.csv")
