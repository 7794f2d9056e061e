"""What an office sends, publishes and keeps of a list."""

from functools import partial

import streamlit as st

from iaa.decide.offers import Offers
from iaa.errors import listing
from iaa.output.design import public_list, report
from iaa.output.report_frame import Cover
from iaa.ui import show
from iaa.ui.sections.admitted import letters, papers
from iaa.ui.sections.compare import pinned
from iaa.words import about_applicant, about_policy

_OF_THE_FIRST_LIST = "This is about the first list, before any withdrawal."


def look_up_and_letters(offers: Offers) -> None:
    design = offers.design

    def aside(row: int) -> list[str | None]:
        if offers.round:
            return [about_applicant.history(offers, row)]
        return [about_applicant.by_score_alone(design, row), about_applicant.what_would_change_it(design, row)]

    letters.panel(offers, aside)


def for_the_public(offers: Offers) -> None:
    design = offers.design
    public, announced = st.columns([3, 2], border=True)
    with public:
        _public_list(offers)
    with announced:
        st.subheader("The notice", anchor=False)
        st.caption("One printable page on how seats are given. It holds no figure about any applicant.")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            papers.notice(design.settings)
    _cutoffs(offers.history[0], _OF_THE_FIRST_LIST if offers.round else None)


def _public_list(offers: Offers) -> None:
    applicants = offers.applicants
    st.subheader("The public list", anchor=False)
    as_of = f" as of round {offers.round}" if offers.round else ""
    st.caption(f"Each applicant's ID and decision{as_of}, sorted by ID. It holds nothing else, unless you add it.")
    names = [name for name in dict.fromkeys(applicants.table.names) if name != applicants.id_column]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = f"public-columns-{hash(tuple(names))}"
        more = st.multiselect("Add columns", names, placeholder="None", key=key, persist_state="session")
        build = partial(public_list.public_file, offers, more_columns=more)
        papers.download(offers, "Download public list", build, "public-with-more.csv" if more else "public.csv")
    show.warnings(public_list.cautions(offers.design, more))


def _cutoffs(first: Offers, remark: str | None) -> None:
    design = first.design
    frontier = design.frontier
    st.subheader("Seats and cut-offs", anchor=False)
    if design.calls:
        show.sentences(remark, "A row's cut-off is the last score that it admitted, with any points.")
    else:
        show.sentences(remark, about_policy.three_ways(frontier))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        hide_under = papers.hiding_size()
        build = partial(public_list.cutoffs_file, design, hide_under=hide_under)
        papers.download(first, "Download the cut-offs", build, f"cutoffs-{hide_under}.csv")
    published = public_list.published_cutoffs(design, hide_under)
    if not published.equals(public_list.published_cutoffs(design, 0)):
        st.caption(
            "Figures of small groups are left out, here and in the file, and so are any others that would give "
            "a few people's decisions away by subtraction. Set 0 to see them all."
        )
    decimals = frontier.pool.scale.decimals
    show.table(published, {"Seats": ",.0f", "Cut-off": f".{decimals}f", "Points added": f"+.{decimals + 1}f"})


def report_and_record(offers: Offers) -> None:
    alternatives = pinned.scenarios()
    remark = "To show alternatives in it, pin them on Compare."
    if alternatives:
        remark = f"It includes what you pinned on Compare: {listing([one.name for one in alternatives], '')}."
    if offers.round:
        remark = f"{_OF_THE_FIRST_LIST} {remark}"

    def build(hide_under: int, cover: Cover) -> bytes:
        return report.report(offers.design, hide_under, cover, alternatives)

    left, right = st.columns(2, border=True)
    with left:
        papers.report(offers.history[0], build, "report.html", remark, [one.key for one in alternatives])
    with right:
        papers.record(offers)
