"""Spacing that fits the slider, the answer and both plots on a laptop's screen."""

import streamlit as st

_CSS = """<style>
[data-testid="stMainBlockContainer"] { padding: 4.2rem 2rem 3rem; max-width: 1500px; }
[data-testid="stSidebarHeader"] { height: 2rem; margin-bottom: 0; }
[data-testid="stSidebarUserContent"] { padding-bottom: 1.5rem; }
[data-testid="stSidebar"] [data-testid="stVerticalBlock"] { gap: 0.6rem; }
[data-testid="stCaptionContainer"] { opacity: 0.8; }
.st-key-answer p { font-size: 1.15rem; line-height: 1.45; text-wrap: balance; }
div:has(> .st-key-hidden) { display: none; }
/* Progress floats, so that it is in view and never moves a button from under the pointer. */
div:has(> .st-key-status) { position: fixed; right: 2rem; bottom: 1.5rem; width: 22rem; z-index: 999990; }
.st-key-status { gap: 0.4rem; }
.st-key-status :is(.stSpinner, .stProgress) {
  padding: 0.7rem 1rem; border-radius: 0.5rem; box-shadow: 0 4px 18px rgb(0 0 0 / 0.35);
  background: light-dark(#fff, #262730);
}
.st-key-title { row-gap: 0; column-gap: 0.9rem; align-items: baseline; }
.st-key-title h2 { padding: 0; }
.st-key-title [data-testid="stMarkdownContainer"], .st-key-title [data-testid="stCaptionContainer"] { margin: 0; }
.st-key-title p { margin: 0; font-size: 1rem; }
.st-key-choice { position: relative; z-index: 10; }
</style>"""


def apply() -> None:
    st.html(_CSS)
