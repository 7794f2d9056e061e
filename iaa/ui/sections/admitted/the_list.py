"""The Admitted page's list, letters and public files."""

import streamlit as st

from iaa.analysis.search import OUTCOMES, find_rows
from iaa.core.exact import Ints
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.output.design import lists, public_list, tables
from iaa.ui import show, visit
from iaa.ui.sections.admitted import letters, look_up, people
from iaa.ui.sections.design.first_screen import list_download
from iaa.words import about_applicant, about_policy, labels


def downloads(design: Design) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        list_download(design, "admitted", "Admitted list (CSV)", primary=True)
        list_download(design, "decisions", "All decisions (CSV)")
        try:
            lists.check_workbook_size(design)
        except InputError as problem:
            show.sentences(str(problem), small=True)
        else:
            show.download("Both, as a workbook", lambda: _workbook(design), "admitted.xlsx", design.fingerprint)
        show.fingerprint(design.fingerprint)


def _workbook(design: Design) -> bytes:
    with show.progress("Filling the workbook…") as report:
        return lists.workbook(design, progress=report)


def searchable_list(design: Design) -> None:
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

    def draw(rows: Ints) -> None:
        applicants = design.applicants
        people.table(applicants.table, applicants.id_column, lists.decisions_list(design, rows), ["decision"])

    question = (design.frontier, design.policy.step, outcome, tuple(classes), text)
    found = visit.current().remember("rows", question, lambda: find_rows(design, outcome, classes, text), "Ranking…")
    people.paged(found, draw, "list")
    if not len(found):
        st.markdown("No applicant matches.")
    if design.policy.moved:
        with st.expander(f"Against score alone, {design.policy.moved:,} gain a seat and as many lose one"):
            show.table(tables.changes_table(design.policy), width=700)
            st.caption("To see who they are, set Show to “Gain a seat” or “Lose a seat”.")


def look_up_and_letters(design: Design) -> None:
    def aside(row: int) -> list[str | None]:
        return [about_applicant.by_score_alone(design, row), about_applicant.what_would_change_it(design, row)]

    this = visit.current()
    offers = this.remember("first-offers", (design.frontier, design.settings), lambda: Offers.first(design))
    look_up.look_up_and_letters(offers, design.fingerprint, aside, this.on_sample)


def public_list_download(design: Design) -> None:
    applicants = design.applicants
    st.subheader("The public list", anchor=False)
    st.markdown("Each applicant's ID and decision, sorted by ID. It holds nothing else, unless you add it.")
    names = [name for name in dict.fromkeys(applicants.table.names) if name != applicants.id_column]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = f"public-columns-{hash(tuple(names))}"
        more = st.multiselect("Add columns", names, placeholder="None", width=380, key=key, persist_state="session")
        name = "public-with-more.csv" if more else "public.csv"
        show.download(
            "Download public list", lambda: public_list.public_file(design, name, more), name, design.fingerprint
        )
    show.warnings(public_list.cautions(design, more))


def wordings(design: Design) -> None:
    scale = design.frontier.pool.scale
    st.subheader("The policy, in three wordings", anchor=False)
    show.sentences(about_policy.three_wordings(design.frontier))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        hide_under = letters.hiding_size()
        name = f"wordings-{hide_under}.csv"
        show.download(
            "Download the wordings",
            lambda: public_list.wordings_file(design, name, hide_under),
            name,
            design.fingerprint,
        )
    published = public_list.published_wordings(design, hide_under)
    if len(published) < design.frontier.count + bool(design.frontier.outside):
        st.caption(
            "Small classes are left out, here and in the file, and so are any others whose figures would give "
            "a few people's decisions away by subtraction. Set 0 to see them all."
        )
    formats = {"Cut-off": f"%.{scale.decimals}f", "Points added": f"%+.{scale.decimals + 1}f"}
    show.table(published, formats)
