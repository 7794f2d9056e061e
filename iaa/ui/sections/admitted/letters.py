"""Letters on any page: their wording, and the file for mail merge."""

from dataclasses import dataclass

import streamlit as st

from iaa.core.exact import Ints
from iaa.errors import InputError
from iaa.output import mail_merge
from iaa.reading.table import Table
from iaa.settings.design import HIDE_UNDER
from iaa.settings.letters import LANGUAGES
from iaa.ui import bind, files, show, visit
from iaa.words.letters.template import Template, file_to_edit


def wording(kind: str, table: Table) -> Template | None:
    """The language and the office's own wording. None where that cannot be used, and the page then says why."""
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
    try:
        return Template.load(kind, language, edited, table)
    except InputError as problem:
        st.error(show.literal(problem))
        return None


@dataclass
class _Hiding:
    size: int = HIDE_UNDER


def hiding_size() -> int:
    """One size for the report and for letters."""
    hiding = visit.current().state(_Hiding)
    hint = "A small class's cut-off is one person's score, so the report and the letters leave its figures out."
    bind.number(bind.attribute(hiding, "size", "Hide classes smaller than"), least=0, whole=True, help=hint, width=210)
    return hiding.size


def fingerprint(decision: str, template: Template, hide_under: int) -> str:
    """The decision's own, and then one for all else that the letters depend on."""
    return f"{decision}-{show.digest(template.parts, hide_under, length=4)}"


def merge_file(table: Table, id_column: str | None, write: mail_merge.Writer, rows: Ints | None = None) -> bytes:
    with show.progress("Writing the letters…") as report:
        return mail_merge.letters_file(table, id_column, write, "letters.csv", report, rows)


def preview(letter: str) -> None:
    st.container(border=True).text(letter, width="stretch")
