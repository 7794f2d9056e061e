import streamlit as st

from iaa.ui import inputs
from iaa.ui.sections import method as section
from iaa.words import method

design = inputs.current().design

left, right = st.columns(2, gap="large")
with left:
    st.header("How the list is chosen", anchor=False)
    section.paragraphs(method.HOW_IT_WORKS)
    st.caption(f"The method is from {method.CITATION}")
with right:
    st.header("What the method does not do", anchor=False)
    section.paragraphs(method.LIMITS)
    st.warning(method.LAW, icon=":material/gavel:")

st.header("Three solvers, one answer", anchor=False)
st.markdown("Three different algorithms find the best list for one λ. Run them on growing samples of your applicants.")
if st.button("Run the solvers", disabled=design is None) and design:
    section.solver_timing(design)
