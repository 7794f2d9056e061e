"""The report for a board, the policy record, and verifying any record."""

from functools import partial

import streamlit as st

from iaa.decide.design import Design
from iaa.errors import InputError, listing
from iaa.output.design import report as report_file
from iaa.output.report_frame import Cover
from iaa.reading.source import Source
from iaa.record import storage
from iaa.record.findings import Finding
from iaa.record.record import KIND, Record, admitted_digest, load
from iaa.record.verification import verify as verify_record
from iaa.ui import files, inputs, show, visit
from iaa.ui.sections.admitted import letters
from iaa.ui.sections.compare import pinned
from iaa.words.about_record import REVEALS


def cover() -> Cover:
    """The head of a report's card, with the user's own words. All are optional, and all reports share them."""
    st.subheader("Report for the board", anchor=False)
    st.caption("One file that opens offline and prints on A4 or Letter. No individual appears in it.")
    title = st.text_input(
        "Title", placeholder="Optional, like the next three", key="cover-title", persist_state="session"
    )
    left, right = st.columns([3, 2])
    institution = left.text_input("Institution", key="cover-institution", persist_state="session")
    date = right.text_input("Date", key="cover-date", persist_state="session")
    paragraph = st.text_area("A paragraph of your own", height=100, key="cover-paragraph", persist_state="session")
    return Cover(title, institution, date, paragraph)


def report(design: Design) -> None:
    words = cover()
    alternatives = pinned.scenarios()
    if alternatives:
        show.sentences(
            f"It includes what you pinned on Compare: {listing([one.name for one in alternatives], '')}.", small=True
        )
    else:
        st.caption("To show alternatives in it, pin them on Compare.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        size = letters.hiding_size()
        build = partial(report_file.report, design, size, words, alternatives)
        edition = show.digest(words, [one.key for one in alternatives], length=4)
        name = f"report-{size}-{edition}.html"
        show.download("Download report", build, name, design.fingerprint, type="primary")


def record(design: Design) -> None:
    st.subheader("Policy record", anchor=False)
    st.caption(
        "Every setting. Keep it with your file: it restores this policy, proves that the list follows from the rules, "
        f"and is where later offers start. {REVEALS}"
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download("Download record", lambda: Record.of(design).to_bytes(), "record.json", design.fingerprint)
        show.fingerprint(design.fingerprint)


def record_with_files(label: str, key: str) -> tuple[bytes | None, list[Source]]:
    """One uploader for a record and the files that it was made from."""
    uploads = st.file_uploader(label, accept_multiple_files=True, key=key)
    names = tuple(file.file_id for file in uploads)
    sources = visit.current().remember(f"files-{label}", names, lambda: [Source(f.name, f.getvalue()) for f in uploads])
    records = [source for source in sources if _is_json(source)]
    if len({source.digest for source in records}) > 1:
        found = listing([source.name for source in records], "")
        raise InputError(f"There is more than one record: {found}.", "Remove all but the one that you mean.")
    if sources and not records:
        st.info("Now add the record: the .json file that iaa saved.")
    return records[0].data if records else None, [source for source in sources if source not in records]


def _is_json(source: Source) -> bool:
    return source.name.lower().endswith(".json") or source.data[:100].lstrip().startswith(b"{")


def verify(design: Design) -> None:
    data = verified_record()
    if data and _is_of_another_list(data, design):
        show.warnings(["The list on this page is another one. To get the record's, use “Load a saved policy”."])


def verified_record() -> bytes | None:
    """Ask for a record of any kind and show the verdict. Returns it if it verifies."""
    st.subheader("Verify a record", anchor=False)
    st.caption("Of a list, later offers or programs. Add any of its files that you have not uploaded elsewhere.")
    with show.problems():
        data, uploaded = record_with_files("Record to verify", "verify")
        if data is not None:
            sources = _with_visits_files(data, uploaded)
            key = (data, *sources)
            checked = visit.current().remember("verified", key, lambda: verify_record(data, sources), "Verifying…")
            verdict(checked.findings)
            return data if checked.holds else None
    return None


def _with_visits_files(record_data: bytes, uploaded: list[Source]) -> list[Source]:
    """Those that the record names by their digest. Failing any, the sidebar's are checked against it."""
    in_sidebar = inputs.current().sources
    samples = [files.sample(name) for name in ("applications", "programs")]
    at_hand = [*in_sidebar, *visit.current().uploads.values(), *samples]
    named = [source for source in at_hand if source.digest.encode() in record_data]
    return [*named, *uploaded] or in_sidebar


def verdict(findings: list[Finding]) -> None:
    lines = "".join(f"\n- {'✓' if finding.holds else '✗'} {show.literal(finding.text)}" for finding in findings)
    if all(finding.holds for finding in findings):
        st.success(f"**Verified.**{lines}")
    else:
        st.error(f"**Not verified.**{lines}")


def _is_of_another_list(data: bytes, design: Design) -> bool:
    return storage.Stored.open(data).kind == KIND and load(data).result.admitted_sha256 != admitted_digest(design)
