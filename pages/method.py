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

st.subheader("Three solvers, one answer", anchor=False)
st.markdown("Three different algorithms find the best list for one λ. Run them on growing samples of your applicants.")
if st.button("Run the solvers", disabled=design is None) and design:
    section.solver_timing(design)
