"""Every run starts here: the navigation, and the inputs that every page shares."""

import streamlit as st

from iaa.ui import browser, downloads, hosting, inputs, sidebar

# The numbered pages are in the order of the work: look, choose, compare, publish, follow up.
PAGES = {
    "applicants": "1 · Applicants",
    "design": "2 · Design",
    "compare": "3 · Compare",
    "admitted": "4 · Admitted",
    "offers": "5 · Offers",
    "programs": "Programs",
    "method": "Method",
}

st.set_page_config(page_title="iaa", page_icon="🎓", layout="wide")
hosting.watch_visitor()

pages = [st.Page(f"{name}.py", title=title, default=name == "design") for name, title in PAGES.items()]
page = st.navigation(pages, position="top")
with downloads.requests().during_run():
    browser.attach()
    inputs.share(sidebar.ask(page.title))
    page.run()
