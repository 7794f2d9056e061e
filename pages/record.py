import streamlit as st

from iaa.ui import show
from iaa.ui.sections import record as section

show.title(
    "Open a saved record", "Go on with a list, later offers or a placement, or verify it.", uses_applicants=False
)
st.markdown(
    "Drop the record (the .json or .zip file that iaa saved) and the files that it was made from, in any order: "
    "the applicants, and any applications, programs and withdrawals."
)
with show.problems():
    if found := section.dossier():
        section.way_in(found)
        section.verification(found)
