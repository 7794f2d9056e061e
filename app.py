"""The dashboard's server. Streamlit loads this before it listens."""

import streamlit as st

from iaa.ui import hosting

hosting.stay_offline()
app = st.App("pages/navigation.py", lifespan=hosting.lifespan)
