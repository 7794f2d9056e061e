"""The approved policy, which Admitted and Offers follow whatever happens on Design."""

import streamlit as st

from iaa.analysis.list_figures import figures_of
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.record.list_record import Result
from iaa.ui import bind, inputs, show, visit
from iaa.ui.fixed import FixedList
from iaa.words import about_policy, labels


def approve() -> None:
    design = inputs.design()
    show.headline(f"The current policy has {counted(design.frontier.seats, 'seat')}.")
    show.sentences(about_policy.answer(figures_of(design)))
    st.caption("Approving fixes it for every later offer. Admitted and Offers then follow it, whatever Design shows.")
    with st.container(horizontal=True, vertical_alignment="center"):
        wanted = st.button("Approve this policy", type="primary")
        st.page_link("record.py", label="Or go on from a saved record", icon=":material/history:")
    if wanted:
        with show.problems():
            bind.require_all_accepted()
            with visit.current().working("Approving…"):
                FixedList.current().start_with(Offers.first(design))
            st.rerun()


def in_words(design: Design) -> str:
    how = "by a rule" if design.calls else f"at an actual decrease of {labels.points(design.policy.decrease)} points"
    name = design.applicants.table.origins[0].name
    return f"This page follows the approved policy: {counted(design.frontier.seats, 'seat')} {how}, on {name}."


def differs_from_design(approved: Design) -> bool:
    design = inputs.current().design
    if design is None or design.digests != approved.digests:
        return True
    if design.fingerprint == approved.fingerprint:
        return False
    key = (design.fingerprint, approved)  # other settings can give the same policy, as by naming the ID column
    return visit.current().remember("differs", key, lambda: Result.of(design) != Result.of(approved))
