"""A placement's later rounds. From the first one on, the placement is fixed."""

from functools import partial

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.placement import rounds
from iaa.decide.placement.run import Placement
from iaa.output.placement import tables
from iaa.settings.placement import BY_RULE
from iaa.ui import show
from iaa.ui.sections.offers import round_form
from iaa.ui.sections.placement import choices, publish
from iaa.words import about_placement_rounds


def fixed(placement: Placement) -> None:
    """In place of the files and the controls."""
    state = choices.current()
    method = placement.settings.method
    name = placement.admissions.tables.applicants.origins[0].name
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            how = "a rule" if method == BY_RULE else method
            show.sentences(
                f"This placement of {name} by {how} is fixed: no setting or rule changes it now.", small=True
            )
        remove_round = partial(state.fix, placement.previous)
        round_form.undo(placement.round_number, f"programs-{state.edition}", remove_round, partial(state.fix, None))


def later(outcome: PlacementFigures) -> None:
    state = choices.current()
    placement = outcome.placement

    def apply(entry: round_form.Entry) -> None:
        state.fix(rounds.next_round(placement, entry.withdrawn, entry.settled, entry.withdrawn_if, entry.skip_hidden))

    with st.container():
        if placement.round:
            _so_far(outcome)
        else:
            st.caption(f"{about_placement_rounds.HOW} The first round fixes the placement's files and settings.")
    applicants = placement.admissions.applicants
    round_form.enter(placement.round_number + 1, f"programs-{state.edition}", applicants, apply, can_settle=True)


def _so_far(outcome: PlacementFigures) -> None:
    round_form.notes_on_ids(rounds.round_notes(outcome.placement))
    show.table(tables.rounds_table(outcome.placement))
    with st.container(horizontal=True, vertical_alignment="center"):
        publish.list_download(outcome, "new", "Who is newly placed or moved up", type="primary")
        st.caption("The next two tabs are as of this round. Before you leave, download the record under Publish.")
