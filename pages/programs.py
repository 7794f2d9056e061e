import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.ui import show
from iaa.ui.fixed import FixedPlacement
from iaa.ui.sections.admitted import letters
from iaa.ui.sections.placement import alternatives, controls, publish, results, rounds, uploads

show.title("Programs", "Where does everyone go, when many programs each have a policy?")
placement = FixedPlacement.current().decision
with st.container():
    if placement:
        rounds.fixed(placement)
    else:
        placement = controls.place(uploads.read())
with st.container():
    figures = results.answer(placement)

compared = {"Beside a design": alternatives.the_design} if placement.rules else {"Separate tracks": alternatives.tracks}
views: show.Views[PlacementFigures] = {
    "The placement": results.placement,
    **compared,
    "Later rounds": rounds.later,
    "Look-up and letters": letters.panel,
    "Publish": publish.files,
}
show.tabs("programs-tab", views, figures)
