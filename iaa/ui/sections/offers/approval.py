"""The Offers page's policy: approving one, coming back to it, and keeping its record."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from iaa.decide.design import Design
from iaa.errors import counted, listing
from iaa.intake.withdrawals import PASTED
from iaa.reading.source import Source
from iaa.record.approved import Approved
from iaa.record.files import missing
from iaa.record.record import Record, load
from iaa.ui import bind, files, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sections.admitted import papers
from iaa.words import about_offers, about_policy, labels

_ROUND = "withdrawn-"
_TO_COME_BACK = "This page saves nothing: to come back, keep the latest record and every round's file, unchanged."


@dataclass
class Office:
    """The page's state. It is apart from the sidebar's, so no setting there can reach an offer."""

    approved: Approved | None = None
    seats_to_add: int = 0
    edition: int = 0  # a new one empties the boxes

    def go_on_with(self, approved: Approved | None, new_files: Sequence[Source] = ()) -> None:
        """The rounds' files stay with the visit's uploads for as long as the record needs them."""
        self.approved = approved
        self.seats_to_add = 0
        self.edition += 1
        uploads = visit.current().uploads
        earlier = [uploads.pop(slot) for slot in list(uploads) if slot.startswith(_ROUND)]
        by_digest = {source.digest: source for source in [*earlier, *new_files]}
        for number, stored in enumerate(approved.record.rounds if approved else (), start=1):
            if stored.sha256:
                uploads[f"{_ROUND}{number}"] = by_digest[stored.sha256]


def office() -> Office:
    return visit.current().state(Office)


def fingerprint(approved: Approved) -> str:
    """The design's own until there is a round."""
    if not approved.rounds:
        return approved.design.fingerprint
    return show.digest(approved.design.fingerprint, approved.record.rounds)


def is_sample(approved: Approved) -> bool:
    return approved.record.files[0].sha256 == files.sample("applicants").digest


def approve(given: Inputs) -> None:
    st.subheader("Start from the current policy", anchor=False)
    if given.design is None:
        show.sentences("There is no policy yet.", str(given.problem))
        return
    seats = counted(given.design.frontier.seats, "seat")
    show.sentences(f"It has {seats}.", about_policy.answer(given.design.policy))
    st.caption("Approving fixes its terms for every later offer. After that, the slider changes nothing here.")
    if st.button("Approve this policy", type="primary"):
        with show.problems():
            bind.require_all_accepted()
            with visit.current().working("Approving…"):
                office().go_on_with(Approved.of(given.design))
            st.rerun()


def come_back(given: Inputs) -> None:
    st.subheader("Go on from a record", anchor=False)
    st.markdown("Upload the record, the applicants' file and each round's withdrawals, together or one by one.")
    with show.problems():
        data, uploaded = papers.record_with_files("Record and its files", f"come-back-{office().edition}")
        if data is not None:
            _reopen(load(data), uploaded, [*given.sources, *uploaded])


def _reopen(saved: Record, uploaded: list[Source], sources: list[Source]) -> None:
    this = visit.current()
    if lacking := missing(saved.needs, sources):
        st.info(f"Still needed, exactly as it was then: {listing(lacking, '')}.")
        return
    with this.working("Rebuilding the list and its rounds…"):
        approved = Approved.reopen(saved, sources)
    office().go_on_with(approved, sources)
    if this.on_sample and not is_sample(approved):
        _replace_sample(approved, sources)
    if unused := [source.name for source in uploaded if source.digest not in saved.digests]:
        this.tell(f"Not in the record, and not used: {listing(unused, '')}. Enter a new round below.")
    st.rerun()


def _replace_sample(approved: Approved, sources: list[Source]) -> None:
    """So that the other pages show this policy too. A visitor's own file is never replaced."""
    this, by_digest = visit.current(), {source.digest: source for source in sources}
    for slot, file in zip(("applicants", "join"), approved.record.files, strict=False):
        this.uploads[slot] = by_digest[file.sha256]
    this.restore(approved.design.settings)


def approved_policy(office: Office, approved: Approved, given: Inputs) -> None:
    design = approved.design
    name = design.applicants.table.origins[0].name
    policy = f"{counted(design.frontier.seats, 'seat')} at a decrease of {labels.points(design.policy.decrease)} points"
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            show.sentences(
                f"Approved: {policy}, on {name}. The slider and the sidebar change nothing here.",
                _TO_COME_BACK,
                small=True,
            )
        with st.popover("Start again", type="tertiary"):
            st.markdown("This clears the page. Without its record and files, you cannot come back to these offers.")
            if st.button("Clear the approved policy"):
                office.go_on_with(None)
                st.rerun()
    if given.design and not _same_policy(given.design, approved):
        st.info("The other pages now show a different policy. These offers still follow the approved one.")


def later_rounds(design: Design) -> None:
    """For the Admitted page, whose list and letters are then out of date."""
    approved = office().approved
    if approved and approved.rounds and approved.record.files[0].sha256 == design.applicants.table.origins[0].digest:
        show.warnings([about_offers.since_the_first_list(len(approved.rounds))])


def _same_policy(design: Design, approved: Approved) -> bool:
    key = (design.frontier, design.settings, approved.design)
    return visit.current().remember("same-policy", key, lambda: Record.of(design).result == approved.record.result)


def keep(approved: Approved) -> None:
    """The record, and the files that it needs and that the office does not have yet."""
    mark, sample = fingerprint(approved), is_sample(approved)
    name = f"record-round-{len(approved.rounds)}.json" if approved.rounds else "record.json"
    show.download("Download record", approved.record.to_bytes, name, mark, sample=sample)
    for number in range(1, len(approved.rounds) + 1):
        source = visit.current().uploads.get(f"{_ROUND}{number}")
        if source and source.name == PASTED:
            _pasted_download(source, number, sample)


def _pasted_download(source: Source, number: int, sample: bool) -> None:
    label = f"Pasted IDs of round {number}"
    show.download(label, lambda: source.data, f"withdrawn-round-{number}.csv", source.digest[:10], sample=sample)
