"""The Offers page's rounds: entering one, and what came of it."""

from functools import partial

import numpy as np
import pyarrow as pa
import streamlit as st

from iaa.core.exact import Ints
from iaa.decide.offers import Offers
from iaa.errors import require
from iaa.intake.withdrawals import ROW_POSITIONS, pasted_file
from iaa.output.offers import offer_lists, offer_summary
from iaa.reading.source import Source
from iaa.record.approved import Approved
from iaa.ui import bind, show, visit
from iaa.ui.sections.admitted import look_up, people
from iaa.ui.sections.offers import approval
from iaa.ui.sections.offers.approval import Office
from iaa.words import about_applicant, about_offers


def enter_next(office: Office, approved: Approved) -> None:
    number, edition = len(approved.rounds) + 1, office.edition
    with st.expander(f"Enter round {number}", expanded=number == 1, key=f"enter-{edition}", icon=":material/add:"):
        if approved.design.applicants.id_column is None:
            st.caption(ROW_POSITIONS)
        left, right = st.columns(2)
        hint = "A file with the ID column, or with IDs alone. List all who withdraw, with an offer or waiting."
        file = left.file_uploader("IDs of those who withdraw", help=hint, key=f"withdrawn-{edition}")
        text = right.text_area("Or paste the IDs", height=68, key=f"pasted-{edition}", persist_state="session")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            added = bind.number(bind.attribute(office, "seats_to_add", "Seats to add"), 0, 10**9, whole=True, width=160)
            wanted = st.button("Make the offers", type="primary", key=f"make-{edition}")
        if not wanted:
            return
        with show.problems():
            bind.require_all_accepted()
            require(not (file and text.strip()), "There are both a file and pasted IDs.", "Enter one for each round.")
            require(bool(file or text.strip() or added), "The round is empty.", "Give IDs, or seats to add.")
            source = Source(file.name, file.getvalue()) if file else None
            if text.strip():
                source = pasted_file(text, approved.design.applicants)
            with visit.current().working("Filling the free seats…"):
                office.go_on_with(approved.with_round(source, added), [source] if source else [])
            visit.current().notice = None
            st.rerun()


def pick(office: Office, approved: Approved) -> Approved:
    """The policy as it stood after the round that the visitor looks at: the latest, unless they pick another."""
    latest = len(approved.rounds)
    if not latest:
        return approved
    number = st.segmented_control(
        "Round to show",
        range(latest + 1),
        default=latest,
        required=True,
        format_func=lambda number: f"Round {number}" if number else "Approved list",
        label_visibility="collapsed",
        key=f"round-{office.edition}",
    )
    with st.popover("Undo", type="tertiary", key=f"undo-{office.edition}"):
        st.markdown("For a round entered by mistake, before any of its offers has been sent.")
        if st.button(f"Remove round {latest}"):
            office.go_on_with(approved.until(latest - 1))
            st.rerun()
    st.space("stretch")
    return approved.until(number)


def outcome(shown: Approved) -> None:
    offers = shown.offers
    if not shown.rounds:
        show.headline(f"On the approved list, {about_offers.standing(offers)}")
        show.warnings([about_offers.running_out(offers)])
        return
    last = shown.rounds[-1]
    with st.container(gap="xxsmall"):
        show.headline(about_offers.what_happened(last))
        show.sentences(about_offers.standing(offers))
        show.sentences(about_offers.decrease(offers))
    notes = last.withdrawals.notes if last.withdrawals else ()
    show.warnings([about_offers.past_approved(offers), about_offers.running_out(offers)])
    show.warnings(note.spelled_out(10) for note in notes if note.warning)
    if any(len(note.items) > 10 or not note.warning for note in notes):
        show.notes(notes, "Notes on this round's IDs")


def details(shown: Approved) -> None:
    parts = {
        "New offers": _new,
        "Classes": _classes,
        "All who hold an offer": _holders,
        "Waiting list": _waiting,
        "Look-up and letters": _letters,
    }
    if not shown.rounds:
        del parts["New offers"]
    show.tabs(f"offers-tab-{len(parts)}", parts, shown)


def _download(shown: Approved, which: str, label: str) -> None:
    name, mark = f"{which}-round-{shown.offers.round}.csv", approval.fingerprint(shown)
    with st.container(horizontal=True, vertical_alignment="center"):
        build = partial(offer_lists.list_file, shown.offers, which, name)
        show.download(label, build, name, mark, type="primary", sample=approval.is_sample(shown))
        show.fingerprint(mark)


def _table(offers: Offers, listed: pa.Table, leading: list[str]) -> None:
    applicants = offers.design.applicants
    people.table(applicants.table, applicants.id_column, listed, leading)


def _offers_table(offers: Offers, chosen: Ints, key: str) -> None:
    def draw(some: Ints) -> None:
        _table(offers, offer_lists.offers_list(offers, some), ["offer_round", "class"])

    people.paged(chosen, draw, key)


def _new(shown: Approved) -> None:
    newcomers = shown.offers.newcomers
    if not len(newcomers):
        st.markdown("This round makes no new offer.")
        return
    _download(shown, "new", "Download new offers")
    _offers_table(shown.offers, newcomers, "new")


def _classes(shown: Approved) -> None:
    offers = shown.offers
    frame, formats = show.shares(offer_summary.class_table(offers), offer_summary.rate_name(offers))
    show.table(frame, formats | {"Cut-off": f"%.{offers.design.frontier.pool.scale.decimals}f"})
    base = "population" if offers.design.frontier.of_population else "applicants, including those who withdrew"
    meanings = [f"A rate is out of the class's {base}.", "A cut-off is the last score that holds an offer."]
    if offers.round > 1:
        meanings.append(f"Given up and new offers are those of round {offers.round} alone.")
    show.sentences(*meanings, small=True)


def _holders(shown: Approved) -> None:
    _download(shown, "admitted", "Download all who hold an offer")
    _offers_table(shown.offers, shown.offers.best_first(shown.offers.holds), "holders")


def _waiting(shown: Approved) -> None:
    offers = shown.offers
    if not offers.waiting.any():
        st.markdown("Nobody is waiting.")
        return
    st.markdown(about_offers.queues(shown.offers))
    _download(shown, "waiting", "Download waiting list")

    def draw(turns: Ints) -> None:
        with visit.current().working("Working out the order…"):
            so_far = offer_lists.waiting_list(offers, first=int(turns[-1]) + 1)
        _table(offers, so_far.take(turns), ["order", "place_in_class", "class"])

    people.paged(np.arange(offers.waiting.sum()), draw, "waiting")


def _letters(shown: Approved) -> None:
    def aside(row: int) -> list[str | None]:
        return [about_applicant.history(shown.offers, row)]

    look_up.look_up_and_letters(shown.offers, approval.fingerprint(shown), aside, approval.is_sample(shown))
