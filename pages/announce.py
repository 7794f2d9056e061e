import streamlit as st

from iaa.ui import inputs, show
from iaa.ui.sections.announce import proposal, trials

TABS = {
    "The rule's table": proposal.table,
    "Will it hold?": trials.will_it_hold,
    "What is one answer worth?": trials.worth_of_an_answer,
}

heading = st.container(key="heading", horizontal=True, vertical_alignment="center", gap="xsmall")
with heading:
    show.title("Announce", "Your policy as a short rule, to publish before anyone applies.")
design = inputs.design()
if not design.frontier.count and not design.settings.rule:
    st.markdown("No class is inside the policy, so it is score alone, and there is no rule to draft.")
    st.stop()
if not design.settings.rule:
    with heading:
        proposal.controls(design)

with show.problems():
    proposed = proposal.current(design)
    with st.container():
        proposal.overview(proposed)
    show.tabs("announce-tab", TABS, proposed)
