"""Spacing that fits the slider, the answer and both plots on a laptop's screen."""

import streamlit as st

_CSS = """<style>
[data-testid="stMainBlockContainer"] { padding: 4.2rem 2rem 3rem; max-width: 1500px; }
[data-testid="stSidebarHeader"] { height: 2rem; margin-bottom: 0; }
[data-testid="stSidebarUserContent"] { padding-bottom: 1.5rem; }
[data-testid="stSidebar"] [data-testid="stVerticalBlock"] { gap: 0.6rem; }
[data-testid="stCaptionContainer"] { opacity: 0.8; }
.st-key-answer p { font-size: 1.15rem; line-height: 1.45; text-wrap: balance; }
.st-key-choice { position: relative; z-index: 10; }
</style>"""


def apply() -> None:
    st.html(_CSS)
