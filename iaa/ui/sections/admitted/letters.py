"""Letters of a list or a placement: a real one of each kind, any applicant's, and the file for mail merge."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.output import mail_merge
from iaa.output.mail_merge import AnyLetters
from iaa.reading.source import Source
from iaa.record.rebuilding import AnyDecision
from iaa.ui import files, show, visit
from iaa.ui.sections.admitted import papers, people
from iaa.words.letters.template import file_to_edit


def panel(decided: Offers | PlacementFigures, aside: Callable[[int], list[str | None]] = lambda row: []) -> None:
    """`aside` gives the sentences about a row that only the office sees."""
    decision = decided if isinstance(decided, Offers) else decided.placement
    reading, sending = st.columns([3, 2], gap="medium")
    with sending.container(border=True):
        st.subheader("Letters for everyone", anchor=False)
        as_of = f", as of round {decision.round}" if decision.round else ""
        st.caption(f"One file for mail merge: your columns, and each applicant's letter{as_of}.")
        downloads = st.container()
        with show.problems():
            hide_under = papers.hiding_size()
            code = papers.language()
            remarks = st.container()
            edited = _own_wording(mail_merge.wording_of(decided), code)
            choices = (code, edited, hide_under)
            letters = visit.current().remember(
                "letters", (decided, *choices), lambda: mail_merge.letters_of(decided, *choices)
            )
            with remarks:
                if edited:
                    show.sentences(f"{edited.name} is in use.", letters.template.note, small=True)
                elif code != "en":
                    st.caption("This wording is model-translated. Have it read before you send it.")
            with reading:
                _read(letters, aside)
            with downloads:
                _downloads(decision, letters)


def _own_wording(kind: str, code: str) -> Source | None:
    with st.expander("Change the wording"):
        st.caption("Download it, edit it in any text editor, and upload it. The file explains itself.")
        show.download("Download the wording", lambda: file_to_edit(kind, code), "wording.txt", code, sample=False)
        return files.upload(f"wording-{kind}", "Your wording")


def _downloads(decision: AnyDecision, letters: AnyLetters) -> None:
    def build(name: str, only_new: bool = False) -> bytes:
        with show.progress("Writing the letters…") as report:
            return mail_merge.letters_file(letters, name, report, only_new)

    choices = (letters.template.parts, letters.hide_under)
    papers.download(decision, "Download all letters", build, "letters.csv", choices, type="primary")
    if decision.round and len(letters.new_rows):
        label = f"New offers only ({len(letters.new_rows):,})"
        papers.download(decision, label, partial(build, only_new=True), "letters-new.csv", choices, key="new-letters")


def _read(letters: AnyLetters, aside: Callable[[int], list[str | None]]) -> None:
    this = visit.current()
    hint = "Type one to see their letter"
    text = st.text_input("Applicant's ID or name", placeholder=hint, key="look-up", persist_state="session")
    if not text.strip():
        samples = this.remember("samples", letters, lambda: mail_merge.samples(letters), "Writing the letters…")
        kinds = ", ".join(f"{sample.kind} ({sample.readers:,})" for sample in samples)
        st.caption(f"Before you send them, read one real letter of each kind: {kinds}.")
        for sample in samples:
            st.markdown(f"**{sample.kind.capitalize()}: {counted(sample.readers, 'letter')}**")
            st.container(border=True).text(sample.letter, width="stretch")
    elif (row := people.find(letters.applicants, text)) is not None:
        with this.working("Writing the letter…"):
            letter = letters.to(np.array([row]))[0].as_py()
        st.container(border=True).text(letter, width="stretch")
        if any(sentences := aside(row)):
            show.sentences("Not in the letter:", *sentences)
