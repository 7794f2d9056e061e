"""One applicant's letter beside everyone's, for the Admitted and Offers pages."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from iaa.decide.offers import Offers
from iaa.ui import show, visit
from iaa.ui.sections.admitted import letters as section
from iaa.ui.sections.admitted import people
from iaa.words.letters.list_letters import KIND, Letters


def look_up_and_letters(
    offers: Offers, fingerprint: str, aside: Callable[[int], list[str | None]], sample: bool
) -> None:
    """`aside` gives the sentences about a row that only the policymaker sees."""
    panel = section.panel(KIND, offers.design.applicants.table)
    if panel is None:
        return
    key = (offers, tuple(panel.template.parts.items()), panel.hide_under)
    letters = visit.current().remember("letters", key, lambda: Letters(offers, panel.template, panel.hide_under))
    with panel.downloads:
        _downloads(letters, panel.mark(fingerprint), sample)
    with panel.look_up:
        _one_applicant(letters, aside)


def _downloads(letters: Letters, fingerprint: str, sample: bool) -> None:
    show.download(
        "Download all letters", partial(section.merge_file, letters), "letters.csv", fingerprint, sample=sample
    )
    if len(letters.new_rows):
        build = partial(section.merge_file, letters, only_new=True)
        show.download("Only this round's new offers", build, "letters-new.csv", fingerprint, sample=sample)


def _one_applicant(letters: Letters, aside: Callable[[int], list[str | None]]) -> None:
    applicants = letters.offers.design.applicants
    text = section.search_box()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption("This is the decision on the single list. For a place in a program, see", width="content")
        st.page_link("programs.py", label="Programs", icon=":material/arrow_forward:")
    if not text.strip():
        st.markdown("**As an example, the letter to your file's first row**")
        section.preview(letters, 0)
    elif (row := people.find(applicants.table, applicants.id_column, applicants.ids, text)) is not None:
        section.preview(letters, row)
        st.markdown("**For you only**")
        show.sentences(*aside(row))
