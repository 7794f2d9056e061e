"""Every run must come through app.py. Just after start, Streamlit runs a linked page without it."""

import runpy
from contextvars import ContextVar

import streamlit as st

from iaa.paths import DASHBOARD

_through_app = ContextVar("through_app", default=False)


def mark() -> None:
    _through_app.set(True)


def require() -> None:
    if not _through_app.get():
        runpy.run_path(str(DASHBOARD / "app.py"))
        st.stop()
