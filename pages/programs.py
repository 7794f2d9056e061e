import streamlit as st

from iaa.ui import show
from iaa.ui.sections.placement import controls, publish, results, separate, uploads

show.title("Programs", "Where does everyone go, when many programs each have a policy?")
outcome = controls.place(uploads.read())
with st.container():
    results.answer(outcome)

views = {
    "The placement": results.placement,
    "Separate tracks": separate.tracks,
    "Look up": publish.look_up_and_letters,
    "Publish": publish.files,
}
show.tabs("programs-tab", views, outcome)
