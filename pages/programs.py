import streamlit as st

from iaa.ui import show
from iaa.ui.sections.placement import beside, choices, controls, publish, results, rounds, separate, uploads

show.title("Programs", "Where does everyone go, when many programs each have a policy?")
placement = choices.current().fixed
with st.container():
    if placement:
        rounds.fixed(placement)
    else:
        placement = controls.place(uploads.read())
with st.container():
    outcome = results.answer(placement)

compared = {"Beside a design": beside.the_design} if placement.rules else {"Separate tracks": separate.tracks}
views = {
    "The placement": results.placement,
    **compared,
    "Later rounds": rounds.later,
    "Look-up and letters": publish.look_up_and_letters,
    "Publish": publish.files,
}
show.tabs("programs-tab", views, outcome)
