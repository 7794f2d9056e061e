"""A download is a request that stands until the browser has taken the file.

Streamlit's own button serves what the page held before the click, and a box that was just typed in reports its value
only with that click. So a click here only asks. The next run builds the file from what it shows, and puts it behind
a hidden button that the browser presses once the page is at rest.
"""

import math
import mimetypes
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from iaa.ui import visit

_REST = 0.3  # seconds; a run that is cut short is followed at once by the next


@dataclass
class _Run:
    drawn: set[str] = field(default_factory=set)  # the buttons that it reached
    ended: float = math.inf


@dataclass
class Requests:
    """The clicked buttons, by their keys."""

    standing: set[str] = field(default_factory=set)
    run: _Run = field(default_factory=_Run)
    # For the hidden buttons: outside any popover, which may be closed by then. None if the browser cannot press them.
    place: Any = None

    @contextmanager
    def during_run(self) -> Iterator[None]:
        """A request lapses if the page came to rest without its button, or the file would come later and unasked."""
        if time.monotonic() - self.run.ended > _REST:
            self.standing &= self.run.drawn
        run = self.run = _Run()
        try:
            yield
        finally:
            run.ended = time.monotonic()

    def ask(self, key: str) -> None:
        self.standing.add(key)
        self.run.drawn.add(key)
        st.rerun()  # the whole page, as a fragment alone would miss a change in the sidebar

    def take_up(self, key: str) -> bool:
        self.run.drawn.add(key)
        return key in self.standing

    def close(self, key: str) -> None:
        self.standing.discard(key)

    def hand_over(self, key: str, content: bytes, file_name: str) -> None:
        # Streamlit tells large files apart by their type, their name and a few samples, so each gets its own type.
        serial = uuid4().hex
        kind = mimetypes.guess_type(file_name)[0] or "application/octet-stream"
        if self.place is None:
            st.warning("With this version of Streamlit, a download cannot start by itself. Click the file's name.")
        (self.place or st).download_button(
            file_name,
            content,
            file_name,
            f"{kind}; serial={serial}",
            f"file-{serial}",
            on_click=lambda: self.close(key),
        )


def requests() -> Requests:
    return visit.current().state(Requests)
