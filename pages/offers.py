import streamlit as st

from iaa.ui import show
from iaa.ui.sections.offers import approval, rounds

show.title("Offers", "After the list: fill the seats of those who withdraw. No offer is taken back.")
office = approval.office()
latest = office.approved
if latest is None:
    approval.approve()
    st.stop()

picked = rounds.pick(office, latest)
with st.container():
    rounds.outcome(picked)
rounds.enter_next(office, latest)
rounds.details(office.shown(picked), office.shown(latest))
