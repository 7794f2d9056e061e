"""What a list and a placement both hand out: stamped files, the report and the record."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from iaa.output.notice import notice as notice_file
from iaa.output.report_frame import Cover
from iaa.reading.source import fingerprint_of
from iaa.record.bundle import pasted_files, record_file
from iaa.record.rebuilding import AnyDecision
from iaa.settings.design import HIDE_UNDER, Settings
from iaa.ui import bind, files, show, visit
from iaa.words.letters.template import LANGUAGES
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


def language(**options: Any) -> str:
    return st.selectbox(
        "Language", LANGUAGES, format_func=LANGUAGES.__getitem__, key="language", persist_state="session", **options
    )


def _cover(paper: str) -> Cover:
    title = st.text_input("Title", key=f"{paper}-title", persist_state="session")
    left, right = st.columns([3, 2])
    institution = left.text_input("Institution", key="cover-institution", persist_state="session")
    date = right.text_input("Date", key=f"{paper}-date", persist_state="session")
    paragraph = st.text_area("A paragraph of your own", height=100, key=f"{paper}-paragraph", persist_state="session")
    return Cover(title, institution, date, paragraph)


def notice(settings: Settings, **language_options: Any) -> None:
    """For a row of buttons."""
    button = st.container(width="content")
    code = language(width=130, **language_options)
    with st.popover("Add your heading", type="tertiary"), st.container(width=430):
        cover = _cover("notice")
    with button:
        hint = "One printable page for applicants. It holds no figure about any of them."
        build = partial(notice_file, settings, code, cover)
        show.download("Download notice", build, f"notice-{code}.html", fingerprint_of(settings, cover), help=hint)


def report(
    decision: AnyDecision, build: Callable[[int, Cover], bytes], name: str, remark: str = "", *choices: object
) -> int:
    """Returns the size under which classes are hidden."""
    st.subheader("Report for the board", anchor=False)
    show.sentences("One file that opens offline and prints on A4 or Letter. It names nobody.", remark, small=True)
    with st.expander("Add a title and your own words"):
        cover = _cover("report")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        size = hiding_size()
        download(decision, "Download report", lambda _: build(size, cover), name, size, cover, *choices, type="primary")
    return size


def record(decision: AnyDecision, stem: str = "record") -> None:
    st.subheader("The record", anchor=False)
    st.caption(
        "Every setting and every round. This page saves nothing: to come back, or to verify, you need the latest "
        f"record and all the files that you uploaded, unchanged. {RECORD_REVEALS}"
    )
    is_zipped = bool(pasted_files(decision))
    download(decision, "Download record", partial(record_file, decision), f"{stem}.{'zip' if is_zipped else 'json'}")
    if is_zipped:
        st.caption("It comes as a zip, with the IDs that you pasted. Keep it whole.")
    show.fingerprint(decision.fingerprint)
