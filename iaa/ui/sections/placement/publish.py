"""What an office sends, publishes and keeps of a placement."""

from functools import partial
from typing import Any

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import lists, report
from iaa.ui.sections.admitted import papers


def list_download(figures: PlacementFigures, which: str, label: str, **options: Any) -> None:
    papers.download(figures.placement, label, partial(lists.list_file, figures, which), f"{which}.csv", **options)


def files(figures: PlacementFigures) -> None:
    placement = figures.placement
    office, public = st.columns(2, border=True)
    with office:
        st.subheader("For the office", anchor=False)
        st.caption("These files hide nothing. A small group's cut-off is one person's score.")
        with st.container(horizontal=True):
            list_download(figures, "placements", "Everyone's program", type="primary")
            list_download(figures, "admitted", "Programs' admitted lists")
            list_download(figures, "changes", "Who gains or loses")
            list_download(figures, "cutoffs", "Seats and cut-offs")
            if placement.half_points is not None:
                list_download(figures, "points", "Points by class")

    left, right = st.columns(2, border=True)
    with left:
        hide_under = papers.report(placement, partial(report.report, figures), "placement-report.html")
    with right:
        papers.record(placement, "placement-record")

    with public:
        st.subheader("For the public", anchor=False)
        st.caption(f"The list has only IDs and programs. The cut-offs leave out groups of fewer than {hide_under:,}.")
        with st.container(horizontal=True):
            list_download(figures, "public", "Public list")
            build = partial(lists.list_file, figures, "cutoffs", hide_under=hide_under)
            papers.download(placement, "Public cut-offs", build, f"cutoffs-{hide_under}.csv")
