"""The Offers page: approving a policy, its rounds, and what came of them."""

from functools import partial

import numpy as np
import streamlit as st

from iaa.analysis.list_figures import figures_of
from iaa.core.exact import Ints
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.output.offers import offer_lists, offer_summary
from iaa.record.list_record import Result
from iaa.ui import bind, inputs, show, visit
from iaa.ui.fixed import FixedList
from iaa.ui.sections.admitted import papers, people
from iaa.ui.sections.offers import round_form
from iaa.words import about_minimums, about_offers, about_policy, labels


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
                FixedList.current().start_with(Offers.first(design))
            st.rerun()


def which_policy(design: Design) -> str:
    how = "by a rule" if design.calls else f"at an actual decrease of {labels.points(design.policy.decrease)} points"
    name = design.applicants.table.origins[0].name
    return f"This page follows the approved policy: {counted(design.frontier.seats, 'seat')} {how}, on {name}."


def differs_from_design(approved: Design) -> bool:
    design = inputs.current().design
    if design is None or design.digests != approved.digests:
        return True
    if design.fingerprint == approved.fingerprint:
        return False
    key = (design.fingerprint, approved)  # other settings can give the same policy, as by naming the ID column
    return visit.current().remember("differs", key, lambda: Result.of(design) != Result.of(approved))


def pick(latest: Offers) -> Offers:
    """The list as it stood after the round that the visitor looks at: the latest, unless they pick another."""
    fixed = FixedList.current()
    number = latest.round
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            elsewhere = "Design shows another policy." if differs_from_design(latest.design) else None
            show.sentences(elsewhere, which_policy(latest.design), small=True)
        if latest.round:
            number = st.segmented_control(
                "Round to show",
                range(latest.round + 1),
                default=latest.round,
                required=True,
                format_func=lambda number: f"Round {number}" if number else "First list",
                label_visibility="collapsed",
                key=f"round-{fixed.key}",
            )
        round_form.undo(fixed, latest)
    return latest.history[number]


def answer(offers: Offers) -> None:
    if not offers.round:
        show.headline(f"On the first list, {about_offers.standing(offers)}")
        show.warnings([about_offers.running_out(offers)])
        return
    minimums = about_minimums.in_round(offers)
    are_met = about_minimums.are_met(offers)
    with st.container(gap="xxsmall"):
        show.headline(about_offers.what_happened(offers))
        show.sentences(about_offers.standing(offers), about_offers.decrease(offers), minimums if are_met else None)
        st.caption("This page saves nothing. Before you leave, download what is under Record.")
    show.warnings([None if are_met else minimums, about_offers.past_approved(offers), about_offers.running_out(offers)])
    round_form.notes_on_ids(offers.notes)


def details(offers: Offers, latest: Offers) -> None:
    views = {"New offers": _new} if offers.round else {}
    views |= {"Waiting list": _waiting, "Classes": _classes}
    # The record of an earlier round would lose the later ones.
    show.tabs(f"offers-tab-{len(views)}", views | {"Record": lambda _: papers.record(latest)}, offers)


def _new(offers: Offers) -> None:
    newcomers = offers.newcomers
    if not len(newcomers):
        st.markdown("This round makes no new offer.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        build = partial(offer_lists.list_file, offers, "new")
        papers.download(offers, "Download new offers", build, "new.csv", type="primary")
        label = "Letters, the whole list and the public list are on Admitted"
        st.page_link("admitted.py", label=label, icon=":material/arrow_forward:")
    people.holders(offers, newcomers, "new")


def _classes(offers: Offers) -> None:
    formats = {"Cut-off": f".{offers.design.frontier.pool.scale.decimals}f"}
    show.table(offer_summary.class_table(offers), formats, rates=[offer_summary.rate_name(offers)])
    base = "population" if offers.design.frontier.of_population else "applicants, including those who withdrew"
    meanings = [f"A rate is out of the class's {base}.", "A cut-off is the last score that holds an offer."]
    if offers.round > 1:
        meanings.append(f"Given up and new offers are those of round {offers.round} alone.")
    show.sentences(*meanings, small=True)


def _waiting(offers: Offers) -> None:
    if not offers.waiting.any():
        st.markdown("Nobody is waiting.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        papers.download(
            offers, "Download waiting list", partial(offer_lists.list_file, offers, "waiting"), "waiting.csv"
        )
        with st.container():
            st.caption(about_offers.queues(offers))

    def draw(turns: Ints) -> None:
        with visit.current().working("Working out the order…"):
            so_far = offer_lists.waiting_list(offers, first=int(turns[-1]) + 1)
        places = [name for name in so_far.column_names if name.startswith("place_in_")]
        people.ranked(offers.design, so_far.take(turns), "order", *places)

    people.paged(np.arange(offers.waiting.sum()), draw, "waiting")
