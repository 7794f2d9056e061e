"""What one visitor has uploaded, chosen and computed. It lives in their session and nowhere else."""

import gc
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from iaa.reading.source import Source
from iaa.settings.design import Settings
from iaa.settings.reading import Reading

T = TypeVar("T")
FIRST = Settings(rate=0.15)


@dataclass
class FileReading:
    """How a slot's file is read, and the last file that was read so."""

    reading: Reading = Reading()
    name: str | None = None
    digest: str | None = None


@dataclass
class Visit:
    settings: Settings = FIRST  # the working copy; widgets only show it
    has_changed: bool = False  # whether the visitor has changed any setting
    uploads: dict[str, Source] = field(default_factory=dict)  # by slot
    ranked: int = 0  # how many applicants were, at the last count
    notice: str | None = None
    status: Any = None  # where progress shows
    _readings: dict[str, FileReading] = field(default_factory=dict)
    _states: dict[type, Any] = field(default_factory=dict)
    _drafts: dict[type, Any] = field(default_factory=dict)
    _results: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)
    _lock: threading.RLock = field(default_factory=threading.RLock)

    @property
    def on_sample(self) -> bool:
        return "applicants" not in self.uploads

    def file_reading(self, slot: str) -> FileReading:
        """A sample is read in its own way, as another file's would garble it."""
        key = f"sample-{slot}" if self.on_sample and slot not in self.uploads else slot
        return self._readings.setdefault(key, FileReading())

    def restore_reading(self, slot: str, reading: Reading) -> None:
        """For the slot's file, or else for the next one."""
        kept = self.file_reading(slot)
        kept.reading = reading
        kept.name = kept.digest = None

    def change(self, **fields: Any) -> None:
        """A change by the visitor. It ends the last notice."""
        self.settings = replace(self.settings, **fields)
        self.has_changed = True
        self.notice = None

    def choose(self, max_decrease: float | None = None, lam: float | None = None) -> None:
        self.change(max_decrease=max_decrease, lam=lam, rule=None)

    def restore(self, settings: Settings) -> None:
        """Replace the working copy, as by a record's settings."""
        self.start_from(settings)
        self.restore_reading("applicants", settings.reading)
        if settings.join:
            self.restore_reading("join", settings.join.reading)
        self.notice = None

    def start_from(self, settings: Settings) -> None:
        self.settings = settings
        self._drafts = {}

    def state(self, kind: type[T]) -> T:
        """This visit's one object of a kind, for what a page keeps that is no setting."""
        return _one_of(kind, self._states)

    def draft(self, kind: type[T]) -> T:
        """Like `state`, for what is half entered on the way to a setting. It ends when the settings are replaced."""
        return _one_of(kind, self._drafts)

    def tell(self, text: str) -> None:
        """Shown on top of the page, until the visitor changes a setting, a file or the page."""
        self.notice = f"{self.notice} {text}" if self.notice else text

    def forget_results(self) -> None:
        self._results = {}
        gc.collect()

    @contextmanager
    def working(self, doing: str) -> Iterator[None]:
        with self.status, st.spinner(doing, show_time=True):
            yield

    def remember(self, slot: str, key: Hashable, compute: Callable[[], T], doing: str = "Working…") -> T:
        """Compute once for each key. A slot holds only its latest result, which bounds the memory."""
        with self._lock:  # a newer run waits for the work of the one that it replaced
            results = self._results
            if slot not in results or results[slot][0] != key:
                results.pop(slot, None)
                with self.working(doing):
                    results[slot] = key, compute()
            result: T = results[slot][1]
            return result


def _one_of(kind: type[T], objects: dict[type, Any]) -> T:
    one: T = objects.setdefault(kind, kind())
    return one


def current() -> Visit:
    if "visit" not in st.session_state:
        st.session_state.visit = Visit()
    visit: Visit = st.session_state.visit
    return visit
