import streamlit as st

from iaa.ui import show
from iaa.ui.sections.placement import controls, publish, results, separate, uploads

show.title("Programs", "Where does everyone go, when many programs each have a policy?")
reading = uploads.read()
outcome = controls.place(reading)
with st.container():
    results.answer(outcome)

views = {
    "The placement": results.placement,
    "Separate tracks": separate.tracks,
    "Look up": publish.look_up_and_letters,
    "Publish": publish.files,
}
tabs = st.tabs(list(views), key="programs-tab", on_change="rerun")
for tab, view in zip(tabs, views.values(), strict=True):
    if tab.open:
        with tab:
            view(outcome)
