import streamlit as st

from iaa.ui import inputs
from iaa.ui.sections import compare as section

design = inputs.design()

with st.container(horizontal=True, vertical_alignment="center"):
    st.header("Compare policies", anchor=False)
    section.frontier_download(design)

titles = ["Other rates", "Why intersections matter", "Pinned policies"]
rates, attributes, pinned = st.tabs(titles, key="compare-tab", on_change="rerun")
if rates.open:
    with rates:
        section.several_rates(design)
if attributes.open:
    with attributes:
        st.markdown(
            "Each policy may give up the same mean score. Some look at one attribute only, and all are judged on "
            "the same classes. Gaps are in percentage points (pp)."
        )
        section.single_attributes(design)
if pinned.open:
    with pinned:
        section.pinned(design)
