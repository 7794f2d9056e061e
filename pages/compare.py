import streamlit as st

from iaa.ui import inputs, show
from iaa.ui.sections import compare, pinned, rules

show.title("Compare", "Is this better than what we do now?")
design = inputs.design()

sections = {
    "Today's rule": rules.todays_rule,
    "Three measures": compare.three_measures,
    "Other rates": compare.several_rates,
    "Why intersections matter": compare.single_attributes,
    "Pinned policies": pinned.side_by_side,
    "Announce in advance": rules.announce,
}
for tab, section in zip(st.tabs(list(sections), key="compare-tab", on_change="rerun"), sections.values(), strict=True):
    if tab.open:
        with tab:
            section(design)
