import streamlit as st

from iaa.ui import inputs, show, visit
from iaa.ui.sections import method as section
from iaa.words import method

design = inputs.current().design
settings = visit.current().settings

show.title("Method", "How the list is chosen, and what it cannot tell you.")
left, right = st.columns(2, gap="large")
with left:
    st.subheader("How the list is chosen", anchor=False)
    section.paragraphs(method.how_it_works(settings))
    st.caption(f"The method, with the measure in which every class counts the same, is from {method.CITATION}")
with right:
    st.subheader("What the method does not do", anchor=False)
    section.paragraphs(method.limits(settings))
    st.warning(method.LAW, icon=":material/gavel:")

if design:
    st.subheader("The paper's experiments, on your applicants", anchor=False)
    tabs = {"Other rates": section.several_rates, "Three solvers": section.three_solvers}
    show.tabs("method-tab", tabs, inputs.designed(design))
