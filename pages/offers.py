import streamlit as st

from iaa.ui import inputs, show
from iaa.ui.sections.offers import approval, rounds

given = inputs.current()
show.title("Offers", "After the list: fill the seats of those who withdraw. No offer is taken back.")

office = approval.office()
if office.approved is None:
    now, again = st.columns(2, border=True)
    with now:
        approval.approve(given)
    with again:
        approval.come_back(given)
    st.stop()

approval.approved_policy(office, office.approved, given)
with st.container(horizontal=True, vertical_alignment="center"):
    shown = rounds.pick(office, office.approved)
    approval.keep(office.approved)
rounds.outcome(shown)
rounds.enter_next(office, office.approved)
rounds.details(shown)
