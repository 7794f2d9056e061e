"""Every run starts here: the navigation, and the inputs that every page shares."""

import streamlit as st

from iaa.ui import browser, downloads, hosting, inputs, sidebar
from iaa.ui.sidebar.question import Part

# The numbered pages are in the order of an office's year.
PAGES = {
    "applicants": "1 · Applicants",
    "design": "2 · Design",
    "compare": "3 · Compare",
    "announce": "4 · Announce",
    "admitted": "5 · Admitted",
    "offers": "6 · Offers",
    "programs": "Programs",
    "method": "Method",
    "record": "Open a saved record",  # the sidebar links to it
}
# The sidebar shows what a page uses. Those that are not named use all of it.
SIDEBARS = {
    "applicants": Part.ALL & ~Part.TIES,
    "admitted": Part.ONE_LIST | Part.BASICS | Part.TIES,
    "offers": Part.ONE_LIST,
    "programs": Part.ALL & ~Part.ONE_LIST,
    "method": Part.ONE_LIST | Part.BASICS,
    "record": Part.NOTHING,
}

st.set_page_config(page_title="iaa", page_icon="🎓", layout="wide")
hosting.watch_visitor()

pages = [
    st.Page(f"{name}.py", title=title, default=name == "design", visibility="hidden" if name == "record" else "visible")
    for name, title in PAGES.items()
]
page = st.navigation(pages, position="top")
with downloads.requests().during_run():
    browser.attach()
    name = page.url_path or "design"
    inputs.share(sidebar.ask(name, SIDEBARS.get(name, Part.ALL)))
    page.run()
