"""A placement's later rounds. From the first one on, the placement is fixed."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.placement.run import Placement
from iaa.output.placement import tables
from iaa.settings.placement import BY_RULE
from iaa.ui import show
from iaa.ui.fixed import FixedPlacement
from iaa.ui.sections.offers import round_form
from iaa.ui.sections.placement import publish
from iaa.words import about_placement_rounds


def fixed(placement: Placement) -> None:
    """In place of the files and the controls."""
    method = placement.settings.method
    name = placement.applicants.table.origins[0].name
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            how = "a rule" if method == BY_RULE else method
            show.sentences(
                f"This placement of {name} by {how} is fixed: no setting or rule changes it now.", small=True
            )
        round_form.undo(FixedPlacement.current(), placement)


def later(figures: PlacementFigures) -> None:
    placement = figures.placement
    with st.container():
        if placement.round:
            _so_far(figures)
        else:
            st.caption(f"{about_placement_rounds.HOW} The first round fixes the placement's files and settings.")
    round_form.enter(FixedPlacement.current(), placement)


def _so_far(figures: PlacementFigures) -> None:
    round_form.notes_on_ids(figures.placement.notes)
    show.table(tables.rounds_table(figures.placement))
    with st.container(horizontal=True, vertical_alignment="center"):
        publish.list_download(figures, "new", "Who is newly placed or moved up", type="primary")
        st.caption("The next two tabs are as of this round. Before you leave, download the record under Publish.")
