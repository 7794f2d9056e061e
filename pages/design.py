import streamlit as st

from iaa.decide.design import Design
from iaa.ui import inputs, show
from iaa.ui.sections import design as section


@st.fragment  # a new choice redraws the page without the sidebar
def page(asked: Design) -> None:
    design = inputs.with_latest_choice(asked)
    trades = design.frontier.steps.last > 0

    if trades:
        section.choice(design)
    section.answer(design)
    with st.container(horizontal=True, vertical_alignment="center"):
        if trades:
            section.figures(design.policy)
        with st.container(width="content", gap="xxsmall"):
            section.list_download(design, "admitted", "Download admitted list", primary=True)
            section.list_download(design, "decisions", "Download all decisions")
            show.fingerprint(design.fingerprint)
    with st.container():
        section.notices(design)
    if trades:
        section.plots(design)
    st.subheader("Classes, before and after", anchor=False)
    section.class_table(design.policy)
    section.small_print(design)


page(inputs.design())
