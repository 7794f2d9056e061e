"""What a list and a placement both hand out: stamped files, the report and the record."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from iaa.intake.withdrawals import PASTED
from iaa.output.report_frame import Cover
from iaa.reading.source import Source, fingerprint_of
from iaa.record.rebuilding import AnyDecision, record_of
from iaa.settings.design import HIDE_UNDER
from iaa.ui import bind, files, show, visit
from iaa.words.method import RECORD_REVEALS


def download(
    decision: AnyDecision, label: str, build: Callable[[str], bytes], name: str, *choices: object, **options: Any
) -> None:
    """`build` gets the name. The round, the fingerprint and a mark for any other `choices` are added to it."""
    stem, _, extension = name.rpartition(".")
    dated = f"{stem}-round-{decision.round}.{extension}" if decision.round else name
    mark = f"{decision.fingerprint}-{fingerprint_of(*choices)[:4]}" if choices else decision.fingerprint
    is_synthetic = decision.applicants.table.origins[0].digest == files.sample("applicants").digest
    show.download(label, partial(build, name), dated, mark, sample=is_synthetic, **options)


@dataclass
class _Hiding:
    size: int = HIDE_UNDER


def hiding_size() -> int:
    """One size for all that leaves the office."""
    hiding = visit.current().state(_Hiding)
    hint = "A small class's cut-off is one person's score, so its figures are left out. So are a small row's of a rule."
    bind.number(bind.attribute(hiding, "size", "Hide classes smaller than"), least=0, whole=True, help=hint, width=210)
    return hiding.size


def report(
    decision: AnyDecision, build: Callable[[int, Cover], bytes], name: str, remark: str = "", *choices: object
) -> int:
    """Returns the size under which classes are hidden."""
    st.subheader("Report for the board", anchor=False)
    show.sentences("One file that opens offline and prints on A4 or Letter. It names nobody.", remark, small=True)
    with st.expander("Add a title and your own words"):
        title = st.text_input("Title", key="cover-title", persist_state="session")
        left, right = st.columns([3, 2])
        institution = left.text_input("Institution", key="cover-institution", persist_state="session")
        date = right.text_input("Date", key="cover-date", persist_state="session")
        paragraph = st.text_area("A paragraph of your own", height=100, key="cover-paragraph", persist_state="session")
    cover = Cover(title, institution, date, paragraph)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        size = hiding_size()
        download(decision, "Download report", lambda _: build(size, cover), name, size, cover, *choices, type="primary")
    return size


def record(decision: AnyDecision, name: str = "record.json") -> None:
    """IDs that were pasted in a round become files, which the record needs."""
    st.subheader("The record", anchor=False)
    st.caption(
        "Every setting and every round. This page saves nothing: to come back, or to verify, you need the latest "
        f"record and all of its files, unchanged. {RECORD_REVEALS}"
    )
    with st.container(horizontal=True):
        download(decision, "Download record", lambda _: record_of(decision).to_bytes(), name)
        for later in decision.history:
            for role, file in later.round_files.items():
                if file.source.name == PASTED:
                    label = f"Pasted IDs: {role} in round {later.round}"
                    download(later, label, partial(_as_given, file.source), f"{role}.csv")
    show.fingerprint(decision.fingerprint)


def _as_given(source: Source, name: str) -> bytes:
    return source.data
