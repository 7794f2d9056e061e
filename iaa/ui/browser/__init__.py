"""What runs in the browser on every page: styles, fetching a download, and asking before an upload is lost."""

from importlib.resources import files

import streamlit as st

from iaa.ui import downloads, visit

_SCRIPT = files(__name__).joinpath("browser.js").read_text("utf-8")
_STYLE = files(__name__).joinpath("style.css").read_text("utf-8")


def attach() -> None:
    st.html(f"<style>{_STYLE}</style>")
    component = st.components.v2.component("browser", js=_SCRIPT)
    with st.container(key="hidden"):
        holds_uploads = bool(visit.current().uploads)
        facts = {"holdsUploads": holds_uploads, "narrow": is_narrow(), "cannotFetch": _reported("cannotFetch")}
        component(key="browser", data=facts, on_narrow_change=lambda: None, on_cannotFetch_change=lambda: None)
        downloads.requests().place = None if facts["cannotFetch"] else st.container(key="hidden-downloads")


def is_narrow() -> bool:
    """A tablet or a phone, where a legend has no room beside its plot."""
    return _reported("narrow")


def _reported(fact: str) -> bool:
    return bool(st.session_state.get("browser", {}).get(fact))
