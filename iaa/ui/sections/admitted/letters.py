"""Letters on any page: their wording, and the file for mail merge."""

from dataclasses import dataclass

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.output import mail_merge
from iaa.reading.table import Table
from iaa.settings.design import HIDE_UNDER
from iaa.settings.letters import LANGUAGES
from iaa.ui import bind, files, show, visit
from iaa.words.letters.template import Template, file_to_edit


@dataclass(frozen=True)
class Panel:
    """The choices for letters, and the places that a page fills."""

    template: Template
    hide_under: int
    look_up: DeltaGenerator
    downloads: DeltaGenerator

    def mark(self, fingerprint: str) -> str:
        """The decision's fingerprint, and then one for all else that the letters depend on."""
        return f"{fingerprint}-{show.digest(self.template.parts, self.hide_under, length=4)}"


def panel(kind: str, table: Table) -> Panel | None:
    """None where the office's own wording cannot be used, and the page then says why."""
    look_up, everyone = st.columns([3, 2], gap="medium")
    with everyone.container(border=True):
        st.subheader("Letters for everyone", anchor=False)
        st.caption("One file for mail merge: your columns, and each applicant's letter.")
        downloads = st.container()
        with show.problems():
            return Panel(_wording(kind, table), hiding_size(), look_up, downloads)
    return None


def _wording(kind: str, table: Table) -> Template:
    language = st.selectbox(
        "Language", LANGUAGES, format_func=LANGUAGES.__getitem__, key="language", persist_state="session"
    )
    edited = visit.current().uploads.get(f"wording-{kind}")
    if edited:
        show.sentences(f"{edited.name} is in use. The language fills any part that it lacks.", small=True)
    elif language != "en":
        st.caption("This wording is model-translated. Have it read before you send it.")

    with st.expander("Change the wording"):
        st.caption("Download it, edit it in any text editor, and upload it. The file explains itself.")
        show.download(
            "Download the wording", lambda: file_to_edit(kind, language), "wording.txt", language, sample=False
        )
        edited = files.upload(f"wording-{kind}", "Your wording")
    return Template.load(kind, language, edited, table)


@dataclass
class _Hiding:
    size: int = HIDE_UNDER


def hiding_size() -> int:
    """One size for the report and for letters."""
    hiding = visit.current().state(_Hiding)
    hint = "A small class's cut-off is one person's score, so the report and the letters leave its figures out."
    bind.number(bind.attribute(hiding, "size", "Hide classes smaller than"), least=0, whole=True, help=hint, width=210)
    return hiding.size


def merge_file(letters: mail_merge.AnyLetters, only_new: bool = False) -> bytes:
    with show.progress("Writing the letters…") as report:
        return mail_merge.letters_file(letters, "letters.csv", report, only_new)


def search_box() -> str:
    hint = "Type one to see their letter"
    return st.text_input("Applicant's ID or name", placeholder=hint, key="look-up", persist_state="session")


def preview(letters: mail_merge.AnyLetters, row: int) -> None:
    with visit.current().working("Writing the letter…"):
        letter = letters.to(np.array([row]))[0].as_py()
    st.container(border=True).text(letter, width="stretch")
