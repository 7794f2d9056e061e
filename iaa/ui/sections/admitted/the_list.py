"""Which list the Admitted page shows, and who is on it."""

from functools import partial

import streamlit as st

from iaa.analysis.list_figures import figures_of
from iaa.analysis.search import OUTCOMES, find_rows
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError, counted
from iaa.output.design import lists, tables
from iaa.output.offers import offer_lists
from iaa.ui import inputs, rule_in_force, show, visit
from iaa.ui.fixed import FixedList
from iaa.ui.sections.admitted import papers, people
from iaa.ui.sections.offers import rounds
from iaa.words import about_minimums, about_offers, about_policy, labels


def shown() -> Offers:
    """The approved policy as of its latest round, or else the one on Design."""
    fixed = FixedList.current()
    if approved := fixed.decision:
        if not rounds.differs_from_design(approved.design):
            return approved
        message = st.empty()
        if not st.toggle("Show the policy on Design instead", key=f"not-approved-{fixed.key}"):
            message.info(show.literal(f"Design shows another policy. {rounds.which_policy(approved.design)}"))
            return approved
        message.warning("This is not the approved policy, and no withdrawal counts in its lists or letters.")
        rule_in_force.banner()
    design = inputs.design()
    return visit.current().remember("first-offers", (design.frontier, design.settings), lambda: Offers.first(design))


def answer(offers: Offers) -> None:
    design = offers.design
    with st.container(gap="xxsmall"):
        if offers.round:
            show.headline(f"After round {offers.round}: {about_offers.standing(offers)}")
            details = [about_offers.decrease(offers), about_minimums.in_round(offers), about_offers.lottery(offers)]
        else:
            applicants = counted(len(design.applicants.table), "applicant")
            show.headline(f"The list admits {offers.holds.sum():,} of {applicants}.")
            details = [
                about_policy.answer(figures_of(design)),
                about_policy.seats_by_row(design.calls) if design.calls else about_minimums.in_round(offers),
                about_policy.accounting(design),
                about_policy.lottery(design),
            ]
        show.sentences(*details, small=True)


def admitted(offers: Offers) -> None:
    if not offers.round:
        _first_list(offers, "Admitted list")
        return
    build = partial(offer_lists.list_file, offers, "admitted")
    papers.download(offers, "Admitted list (CSV)", build, "admitted.csv", type="primary")
    people.holders(offers, offers.best_first(offers.holds), "holders")
    first = st.expander("The first list, before any withdrawal", key="first-list", on_change="rerun")
    if first.open:
        with first:
            _first_list(offers.history[0], "First list")


def _first_list(first: Offers, title: str) -> None:
    design = first.design
    download = partial(papers.download, first)

    def workbook(name: str) -> bytes:
        with show.progress("Filling the workbook…") as report:
            return lists.workbook(design, progress=report)

    figures = figures_of(design)
    with st.container(horizontal=True, vertical_alignment="center"):
        download(f"{title} (CSV)", partial(lists.list_file, design, "admitted"), "admitted.csv", type="primary")
        download("All decisions (CSV)", partial(lists.list_file, design, "decisions"), "decisions.csv")
        try:
            lists.check_workbook_size(design)
        except InputError as problem:
            show.sentences(str(problem), small=True)
        else:
            download("Both, as a workbook", workbook, "admitted.xlsx")
        download("Who gains or loses a seat", partial(lists.list_file, design, "changes"), "changes.csv")
    _searchable(design)
    if figures.displaced:
        with st.expander("Seats gained and lost against score alone, by class"):
            show.table(tables.changes_table(figures))


def _searchable(design: Design) -> None:
    names = labels.class_names(design.frontier.pool)
    left, middle, right = st.columns([3, 2, 3])
    text = left.text_input(
        "Search", placeholder="An ID, a name or any other value", key="search", persist_state="session"
    )
    outcome = middle.selectbox("Show", OUTCOMES, key="outcome", persist_state="session")
    key = f"class-filter-{hash(tuple(names))}"
    classes = right.multiselect(
        "Class", range(len(names)), None, names.__getitem__, placeholder="All classes", key=key, persist_state="session"
    )
    question = (design.frontier, design.settings, outcome, tuple(classes), text)
    found = visit.current().remember("rows", question, lambda: find_rows(design, outcome, classes, text), "Ranking…")
    people.paged(found, lambda rows: people.ranked(design, lists.decisions_list(design, rows), "decision"), "list")
    if not len(found):
        st.markdown("No applicant matches.")
