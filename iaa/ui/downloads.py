"""A download is a request that stands until the browser has taken the file.

Streamlit's own button serves what the page held before the click, and a box that was just typed in reports its value
only with that click. So a click here only asks. The next run builds the file from what it shows, and puts it behind
a hidden button that the browser presses once the page is at rest.
"""

import mimetypes
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from iaa.ui import visit


@dataclass
class Requests:
    """The clicked buttons, by their keys."""

    standing: set[str] = field(default_factory=set)
    renewed: set[str] = field(default_factory=set)  # those that the next run takes over
    place: Any = None  # for the hidden buttons: outside any popover, which may be closed by then

    def begin_run(self) -> None:
        """A request lapses when its button leaves the page, or the file would come much later and unasked."""
        self.standing = self.renewed
        self.renewed = set()
        self.place = st.container(key="hidden-downloads")

    def ask(self, key: str) -> None:
        self.renewed.add(key)
        st.rerun()  # the whole page, as a fragment alone would miss a change in the sidebar

    def take_up(self, key: str) -> bool:
        if key not in self.standing:
            return False
        self.renewed.add(key)
        return True

    def close(self, key: str) -> None:
        self.standing.discard(key)
        self.renewed.discard(key)

    def hand_over(self, key: str, content: bytes, file_name: str) -> None:
        # Streamlit tells large files apart by their type, their name and a few samples, so each gets its own type.
        serial = uuid4().hex
        kind = mimetypes.guess_type(file_name)[0] or "application/octet-stream"
        self.place.download_button(
            file_name,
            content,
            file_name,
            f"{kind}; serial={serial}",
            f"file-{serial}",
            on_click=lambda: self.close(key),
        )


def requests() -> Requests:
    return visit.current().own(Requests)
