"""The one way back in: a record of any kind and its files, restored and verified."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from iaa.decide.offers import Offers
from iaa.errors import InputError, listing
from iaa.output.published import check_published
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.record.dossier import Dossier
from iaa.record.list_record import Record
from iaa.record.rebuilding import reopen
from iaa.record.verification import Finding, Verification, verify
from iaa.settings.design import Settings
from iaa.ui import files, inputs, show, visit
from iaa.ui.fixed import FixedList, FixedPlacement
from iaa.ui.sections.placement import choices
from iaa.ui.sidebar import continuity
from iaa.words import about_record

_SLOTS = ("applicants", "join")


@dataclass
class _Dropped:
    """What has become of the record in the box."""

    digest: str = ""
    is_open: bool = False
    problem: str = ""
    is_to_verify: bool = False

    def start(self, digest: str) -> None:
        self.digest = digest
        self.problem = ""
        self.is_open = self.is_to_verify = False


def dossier() -> Dossier | None:
    this = visit.current()
    uploads = st.file_uploader("A record and its files", accept_multiple_files=True, key="record")
    ids = tuple(file.file_id for file in uploads)
    heap = this.remember("dropped", ids, lambda: [Source(file.name, file.getvalue()) for file in uploads])
    dropped = this.state(_Dropped)
    if not heap:
        dropped.start("")
        return None
    at_hand = [*this.uploads.values(), *map(files.sample, ("applicants", "applications", "programs"))]
    for decision in filter(None, [FixedList.current().decision, FixedPlacement.current().decision]):
        at_hand += [file.source for later in decision.history for file in later.round_files.values()]
    found = Dossier.sort(heap, at_hand)
    if dropped.digest != found.source.digest:
        dropped.start(found.source.digest)
    return found


def way_in(found: Dossier) -> None:
    """It opens by itself, unless that would replace work on the visitor's own file."""
    this = visit.current()
    dropped = this.state(_Dropped)
    if dropped.is_open:
        st.success("The record is open: its files and settings are in use on every page.")
        _links(found)
    elif found.missing:
        st.info(show.literal(found.still_needed), icon=":material/upload_file:")
        _on_other_applicants(found)
    elif dropped.problem:
        st.error(show.literal(dropped.problem))
    elif this.on_sample or st.button("Open it, in place of your current work", type="primary"):
        try:
            _open(found)
            dropped.is_open = True
        except InputError as problem:
            dropped.problem = str(problem)
        st.rerun()


def _open(found: Dossier) -> None:
    this = visit.current()
    with show.progress("Making the decision again…") as report:
        decision = reopen(found.record, found.sources, report)
    own = {needed.role: source for needed, source in found.files.items()}
    _take_applicants(own)
    if isinstance(decision, Offers):
        this.restore(decision.design.settings)
        FixedList.current().start_with(decision)
    else:
        this.uploads |= {slot: own[slot] for slot in ("applications", "programs") if slot in own}
        choices.current().restore(decision.settings)
        FixedPlacement.current().start_with(decision)


def _take_applicants(by_role: dict[str, Source]) -> None:
    for slot in _SLOTS:
        files.discard(slot)
        if slot in by_role and by_role[slot].digest != files.sample("applicants").digest:
            visit.current().uploads[slot] = by_role[slot]


def _links(found: Dossier) -> None:
    pages = ["design", "admitted", "offers"] if isinstance(found.record, Record) else ["programs"]
    with st.container(horizontal=True):
        for page in pages:
            st.page_link(f"{page}.py", label=f"Go to {page.capitalize()}", icon=":material/arrow_forward:")


def _on_other_applicants(found: Dossier) -> None:
    """A list's settings carry over to another year."""
    this = visit.current()
    if not isinstance(found.record, Record):
        return
    if len(found.unused) == 1 and _fits(found.record.settings, found.unused[0]):
        sources = found.unused
    elif not this.on_sample:
        sources = inputs.current().sources
    else:
        st.caption("To use its settings on other applicants, add their file.")
        return
    if st.button(f"Use only its settings, on {show.literal(sources[0].name)}"):
        settings, remark = found.record.settings_for([source.digest for source in sources])
        _take_applicants(dict(zip(_SLOTS, sources, strict=False)))
        this.restore(settings)
        this.notice = remark
        st.session_state["page"] = "design"  # or the notice would end with the change of page
        st.switch_page("design.py")


def _fits(settings: Settings, source: Source) -> bool:
    """Whether a file can stand alone for the applicants, as a round's IDs cannot."""

    def has_the_columns() -> bool:
        try:
            return not continuity.lacking_columns(settings, read_table(source, settings.reading.for_another_file()))
        except InputError:
            return True  # the sidebar asks how to read it

    return not settings.join and visit.current().remember("fits", (settings, source.digest), has_the_columns)


def verification(found: Dossier) -> None:
    dropped = visit.current().state(_Dropped)
    st.subheader("Verify it", anchor=False)
    st.caption(
        "Every decision is made again from the files, and proved by a separate checker. "
        "To check a list that was really published as well, add it to the box above."
    )
    if st.button("Verify", icon=":material/verified:"):
        dropped.is_to_verify = True
    if not dropped.is_to_verify:
        return

    checked = _verified(found)
    verdicts, asked = st.columns(2, gap="medium")
    with asked:
        st.markdown("**What was checked.** Compare it with what was announced.")
        question = about_record.question(checked)
        st.table({show.literal(label): show.literal(words) for label, words in question.items()})
        show.sentences(*about_record.notes(checked), small=True)
    with verdicts:
        _verdict(checked, [] if found.missing else found.unused)


def _verified(found: Dossier) -> Verification:
    """With files missing, the others stand in for them, and the findings say what differs."""
    sources = [*found.sources, *found.unused] if found.missing else found.sources
    key = tuple(source.digest for source in [found.source, *sources])
    try:
        with show.progress("Verifying…") as report:
            check = partial(verify, found.source.data, sources, report)
            return visit.current().remember("verified", key, check, "Verifying…")
    except InputError:
        if found.missing:  # what is wrong with a stand-in would only mislead
            raise InputError("Nothing can be verified yet.", f"Add {listing(found.missing, '')}.") from None
        raise


def _verdict(checked: Verification, others: list[Source]) -> None:
    """One verdict on the record and on every published list, with what failed first."""
    published: list[Finding] = []
    unchecked = []
    for source in others:
        try:
            check = partial(check_published, checked, source)
            published += visit.current().remember(f"published-{source.name}", (checked, source.digest), check)
        except InputError as problem:
            unchecked.append(f"Not checked: {problem}")
    findings = sorted([*published, *checked.findings], key=lambda finding: finding.holds)
    lines = "".join(f"\n\n{'✓' if finding.holds else '✗'} {show.literal(finding.text)}" for finding in findings)
    if not checked.holds:
        st.error(f"**Not verified.**{lines}")
    elif not findings[0].holds:
        st.error(f"**Not verified.** The published list is not the record's.{lines}")
    else:
        st.success("**Verified.**" + (" The published list is the record's." if published else "") + lines)
    show.warnings(unchecked)
