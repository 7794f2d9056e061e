"""The two things that only the browser can do: fetch a finished download, and ask before an upload is lost."""

from importlib.resources import files

import streamlit as st

from iaa.ui import downloads, visit

_SCRIPT = files(__name__).joinpath("browser.js").read_text("utf-8")


def attach() -> None:
    component = st.components.v2.component("browser", js=_SCRIPT)
    with st.container(key="hidden"):
        component(key="browser", data={"holdsUploads": bool(visit.current().uploads)})
        downloads.requests().begin_run()
