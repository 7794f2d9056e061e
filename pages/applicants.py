import streamlit as st

from iaa.ui import inputs, show
from iaa.ui.sections import applicants as section
from iaa.words import about_policy

show.title("Applicants", "See where the disadvantage is, before you choose a policy.")
design = inputs.design()
frontier = design.frontier

show.sentences(about_policy.ranked(design), about_policy.outside(design), small=True)
if not frontier.count:
    show.headline("No class is large enough to be inside the policy, so there is nothing to compare.")
    st.stop()
palette = inputs.palette(design)

st.subheader("Scores in each class", anchor=False)
st.caption(
    "A box holds the middle half of a class, and its line runs from the lowest score to the highest. "
    "Sizes are in brackets."
)
section.score_ranges(frontier, palette)

st.subheader("Do disadvantages compound?", anchor=False)
st.caption(
    "Each class's mean score, against what the other classes predict when each attribute's effect is simply added. "
    "A filled dot is too far from the prediction to be chance (95% confidence)."
)
section.effects(frontier, palette)

st.subheader("Who gets in by score alone", anchor=False)
whole = "population" if frontier.of_population else "applicants"
st.caption(
    f"Each class's admission rate out of its {whole}, with its 95% interval. "
    "The ratios describe the list; they are no legal test."
)
section.rates(frontier, palette)

st.subheader("Why intersections matter", anchor=False)
section.single_attributes(inputs.designed(design))
