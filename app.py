"""The dashboard: navigation, and the inputs that every page shares."""

import streamlit as st

from iaa.ui import browser, hosting, inputs, sidebar, style

st.set_page_config(page_title="iaa", page_icon="🎓", layout="wide")
hosting.keep_private()
style.apply()

names = ["Design", "Applicants", "Admitted", "Compare", "Programs", "Method"]
page = st.navigation([st.Page(f"pages/{name.lower()}.py", title=name) for name in names], position="top")
browser.attach()
inputs.share(sidebar.ask())
page.run()
