"""The approved policy, which Admitted and Offers follow whatever happens on Design."""

from dataclasses import dataclass, replace

import streamlit as st

from iaa.analysis.list_figures import figures_of
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.record.approved import Approved
from iaa.record.record import Record
from iaa.ui import bind, inputs, show, visit
from iaa.ui.sections.admitted import papers
from iaa.ui.sections.admitted.papers import Stamp
from iaa.ui.sections.offers import round_form
from iaa.words import about_policy, labels


@dataclass(frozen=True)
class Shown:
    """A list as of some round."""

    offers: Offers
    stamp: Stamp
    approved: Approved | None = None

    @property
    def first_stamp(self) -> Stamp:
        """For what no round changes."""
        return replace(self.stamp, fingerprint=self.offers.design.fingerprint, round=0)


@dataclass
class Office:
    approved: Approved | None = None
    is_sample: bool = False
    edition: int = 0  # a new one empties the boxes

    def go_on_with(self, approved: Approved | None) -> None:
        self.approved = approved
        self.edition += 1

    def shown(self, approved: Approved) -> Shown:
        fingerprint = approved.design.fingerprint
        if approved.rounds:
            fingerprint = show.digest(fingerprint, approved.record.rounds)
        return Shown(approved.offers, Stamp(fingerprint, len(approved.rounds), self.is_sample), approved)


def office() -> Office:
    """What was tried on the sample ends with the visitor's own file."""
    this = visit.current()
    kept = this.state(Office)
    if kept.approved and kept.is_sample and not this.on_sample:
        kept.go_on_with(None)
    return kept


def resume(approved: Approved) -> None:
    office().go_on_with(approved)
    office().is_sample = visit.current().on_sample


def approve() -> None:
    design = inputs.design()
    show.headline(f"The current policy has {counted(design.frontier.seats, 'seat')}.")
    show.sentences(about_policy.answer(figures_of(design)))
    st.caption("Approving fixes it for every later offer. Admitted and Offers then follow it, whatever Design shows.")
    with st.container(horizontal=True, vertical_alignment="center"):
        wanted = st.button("Approve this policy", type="primary")
        st.page_link("record.py", label="Or go on from a saved record", icon=":material/history:")
    if wanted:
        with show.problems():
            bind.require_all_accepted()
            with visit.current().working("Approving…"):
                resume(Approved.of(design))
            st.rerun()


def in_words(approved: Approved) -> str:
    design = approved.design
    how = "by a rule" if design.calls else f"at an actual decrease of {labels.points(design.policy.decrease)} points"
    name = design.applicants.table.origins[0].name
    return f"This page follows the approved policy: {counted(design.frontier.seats, 'seat')} {how}, on {name}."


def differs_from_design(approved: Approved) -> bool:
    design = inputs.current().design
    if design is None or not approved.record.is_about([source.digest for source in inputs.current().sources]):
        return True
    if design.fingerprint == approved.design.fingerprint:
        return False

    key = (design.fingerprint, approved.design)  # other settings can give the same policy, as by naming the ID column
    return visit.current().remember("differs", key, lambda: Record.of(design).result != approved.record.result)


def record(now: Shown) -> None:
    def build() -> bytes:
        return (now.approved.record if now.approved else Record.of(now.offers.design)).to_bytes()

    rounds = now.approved.rounds if now.approved else ()
    origins = [{"withdrawn": one.withdrawals.origin} if one.withdrawals else {} for one in rounds]
    papers.record(now.stamp, build, "record.json", round_form.pasted_files(origins))
