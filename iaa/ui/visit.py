"""What one visitor has uploaded, chosen and computed. It lives in their session and nowhere else."""

import gc
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar
from uuid import uuid4

import streamlit as st

from iaa.reading.source import Source
from iaa.record.record import Record
from iaa.settings.design import Settings
from iaa.ui.desk import Desk

T = TypeVar("T")


@dataclass
class Visit:
    uploads: dict[str, Source] = field(default_factory=dict)
    measure: str = "classes"
    pending_record: Record | None = None
    notice: str | None = None
    page: str = ""
    # The sidebar starts from these settings. A new edition has new widget keys, so it starts afresh.
    restored: Settings | None = None
    restored_on_sample: bool = False
    edition: int = 0
    sample_desk: Desk = field(default_factory=Desk)
    own_desk: Desk = field(default_factory=Desk)
    mirrors: dict[str, "Mirror"] = field(default_factory=dict)
    status: Any = None  # where progress shows
    _owned: dict[type, Any] = field(default_factory=dict)
    _memory: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)
    _lock: threading.RLock = field(default_factory=threading.RLock)

    @property
    def on_sample(self) -> bool:
        return "applicants" not in self.uploads

    @property
    def desk(self) -> Desk:
        return self.sample_desk if self.on_sample else self.own_desk

    @desk.setter
    def desk(self, desk: Desk) -> None:
        if self.on_sample:
            self.sample_desk = desk
        else:
            self.own_desk = desk

    def kept(self, name: str) -> dict[str, Any]:
        """Options for a widget that lasts until other settings are restored."""
        return kept(f"{name}-{self.edition}")

    def tell(self, text: str) -> None:
        """Shown on top of the page, until the visitor changes a setting, a file or the page."""
        self.notice = f"{self.notice} {text}" if self.notice else text

    def arrive_at(self, page: str) -> None:
        if page != self.page and not self.pending_record:  # one that waits for its files goes on saying so
            self.notice = None
        self.page = page

    def own(self, kind: type[T]) -> T:
        """This visit's one object of a kind, in which a page keeps its state."""
        if kind not in self._owned:
            self._owned[kind] = kind()
        owned: T = self._owned[kind]
        return owned

    def choose(self, max_decrease: float | None = None, lam: float | None = None) -> None:
        self.desk.max_decrease = max_decrease
        self.desk.lam = lam
        self.desk.touched = True
        self.notice = None

    def restore(self, settings: Settings) -> None:
        self.restored = settings
        self.restored_on_sample = self.on_sample
        self.edition += 1
        self.measure = settings.measure
        self.sample_desk = Desk.of(settings)
        self.own_desk = Desk.of(settings)
        self.notice = None

    def forget_results(self) -> None:
        self._memory = {}
        gc.collect()

    @contextmanager
    def working(self, doing: str) -> Iterator[None]:
        with self.status, st.spinner(doing, show_time=True):
            yield

    def remember(self, slot: str, key: Hashable, compute: Callable[[], T], doing: str = "Working…") -> T:
        """Compute once for each key. A slot holds only its latest result, which bounds the memory."""
        with self._lock:  # a newer run waits for the work of the one that it replaced
            memory = self._memory
            if slot not in memory or memory[slot][0] != key:
                memory.pop(slot, None)
                with self.working(doing):
                    memory[slot] = key, compute()
            result: T = memory[slot][1]
            return result


def current() -> Visit:
    if "visit" not in st.session_state:
        st.session_state.visit = Visit()
    visit: Visit = st.session_state.visit
    return visit


def kept(name: str) -> dict[str, Any]:
    """Options for a widget whose value outlives a change of page."""
    return {"key": name, "persist_state": "session"}


class Mirror(NamedTuple):
    key: str
    first: Any  # the widget's default


def mirror(name: str, value: object) -> Mirror:
    """For a widget that shows a value which is kept elsewhere.

    When the value changes by other means, the widget is replaced. Setting its state would not do: a browser that
    misses that one run sends the old value back, as if the visitor had chosen it.
    """
    mirrors = current().mirrors
    old = mirrors.get(name)
    if old is None or old.key not in st.session_state or st.session_state[old.key] != value:
        mirrors[name] = Mirror(f"{name}-{uuid4().hex}", value)
    return mirrors[name]
