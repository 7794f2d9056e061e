import streamlit as st

from iaa.ui import show
from iaa.ui.fixed import FixedList
from iaa.ui.sections.offers import round_form, rounds

show.title("Offers", "After the list: fill the seats of those who withdraw. No offer is taken back.")
fixed = FixedList.current()
latest = fixed.decision
if latest is None:
    rounds.approve()
    st.stop()

picked = rounds.pick(latest)
with st.container():
    rounds.answer(picked)
round_form.enter(fixed, latest)
rounds.details(picked, latest)
