"""The Programs page's files: from uploads and the sidebar to admissions."""

from dataclasses import dataclass, replace

import streamlit as st

from iaa.errors import InputError, require
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.record.placement import record as placement_record
from iaa.settings.declaration import Decision, Stage
from iaa.settings.design import Settings
from iaa.settings.placement import PlacementSettings, ProgramColumns
from iaa.settings.reading import Reading
from iaa.ui import bind, files, inputs, show, visit
from iaa.ui.sections.placement import choices, columns
from iaa.words import labels

_HINTS = {
    "applications": "A row for each choice (id, rank, program, score) or for each applicant (id, choice 1, …).",
    "programs": "A row for each program, with its seats, and its weights if the applications hold no score.",
}


@dataclass(frozen=True)
class MatchedFiles:
    admissions: Admissions
    settings: PlacementSettings  # as far as the files and the sidebar determine them


def read() -> MatchedFiles:
    """Until the files are all there and usable, the page says what it needs and ends."""
    given = inputs.current()
    state = choices.current()
    uploaded = visit.current().uploads
    at_hand = tuple(uploaded[slot].digest for slot in ("applicants", "join", *_HINTS) if slot in uploaded)
    folded = not at_hand or state.folded_for == at_hand
    message = st.empty()
    with st.expander("Files and columns", expanded=not folded, icon=":material/folder_open:"):
        readers = _readers()
        pickers = st.container()
        how_read = st.container(horizontal=True)
    if given.table is None:
        with message:
            inputs.stop(given)

    found = None
    settings = visit.current().settings
    try:
        tables = Tables(given.table, **{reader.slot: reader.read() for reader in readers})
        with pickers.expander("Choose columns"):
            picked = columns.ask(tables, settings)
        with pickers:
            need = _still_needed(tables, picked, settings)
        if need:
            message.info(show.literal(need), icon=":material/upload_file:")
        else:
            found = _admissions(tables, picked, settings, readers)
    except InputError as problem:
        message.error(show.literal(problem))
    for reader in readers:
        with how_read.popover(f"How the {reader.slot} are read"):
            reader.controls()
    with how_read.popover("Go back to a saved placement"):
        st.caption("Upload its files first.")
        st.file_uploader("Its record", key="placement-record", on_change=_restore, args=(given,))

    if found is None:
        state.needed_for = at_hand
        st.stop()
    if not folded and state.needed_for != at_hand:  # else it would fold under somebody who is picking columns
        state.folded_for = at_hand
        st.rerun()
    return found


def _readers() -> list[files.Reader]:
    st.caption("The applicants and their attributes come from the sidebar, where you can also join a second file.")
    readers = []
    for (slot, hint), place in zip(_HINTS.items(), st.columns(2), strict=True):
        with place:
            source = files.upload(slot, slot.capitalize(), hint)
        if source is None and visit.current().on_sample:
            source = files.sample(slot)
        if source is not None:
            readers.append(files.Reader(slot, source))
    return readers


def _still_needed(tables: Tables, picked: ProgramColumns, sidebar: Settings) -> str | None:
    """An invitation, where the user has done nothing wrong but is not finished."""
    if tables.applications is None and not (picked.choices or picked.application_program):
        more = " and the programs with their seats" if tables.programs is None else ""
        return (
            f"To place your applicants, add their applications{more}. If the applicants' file already says which "
            "programs they chose, pick those columns under “Choose columns”."
        )
    if not picked.seats and not (sidebar.rate and _accepts_rate(tables, sidebar.rate)):
        wanted = "Add the programs with their seats" if tables.programs is None else "Pick the column of seats"
        return f"{wanted}, or let the sidebar's rate give them."
    if any(tables.applicants.find(weight.test) is None for weight in picked.weights):
        return "Under “Choose columns”, pick the applicants' test that each weight is for."
    if 0 < len(picked.choice_scores) < len(picked.choices):
        return "Under “Choose columns”, pick a score for each choice."
    return None


def _accepts_rate(tables: Tables, rate: float) -> bool:
    """With several files, one of seats is usually still to come."""
    if tables.applications is None and tables.programs is None:
        return True
    label = f"Give each program seats for {labels.percent(rate)} of those who list it"
    return bool(bind.checkbox(bind.attribute(choices.current(), "seats_by_rate", label)))


def _admissions(tables: Tables, picked: ProgramColumns, sidebar: Settings, readers: list[files.Reader]) -> MatchedFiles:
    question = sidebar.choosing(max_decrease=0).used_by(Decision.PLACEMENT)
    if picked.of_scores:
        question = replace(question, score=(), either=())
    if picked.seats:
        question = replace(question, rate=None)
    readings = {reader.slot: reader.reading for reader in readers}
    settings = PlacementSettings(
        question,
        picked,
        applications_reading=readings.get("applications", Reading()),
        programs_reading=readings.get("programs", Reading()),
    )
    admissions = visit.current().remember(
        "admissions",
        (tables, picked, question.up_to(Stage.POOL), question.rate),
        lambda: read_admissions(tables, picked, question),
        "Matching the files…",
    )
    return MatchedFiles(admissions, settings)


def _restore(given: inputs.Inputs) -> None:
    """Only for the record's own applicants, since its settings name their columns and rows."""
    this = visit.current()
    if not (file := st.session_state["placement-record"]):
        return
    try:
        record = placement_record.load(file.getvalue())
        needed = [stored.sha256 for stored in record.files if stored.role in ("applicants", "join")]
        require(
            needed == [source.digest for source in given.sources],
            "The record was made from other applicants than those in the sidebar.",
            "Upload its own there, with any joined file, and then the record again.",
        )
    except InputError as problem:
        this.tell(str(problem))
        return
    choices.current().restore(record.settings)
    this.tell("The record's settings are in use, here and in the sidebar. Verify it under Publish.")
