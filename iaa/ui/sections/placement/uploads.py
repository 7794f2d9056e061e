"""The Programs page's files: from uploads and the sidebar to admissions."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from iaa.errors import InputError
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.intake.rules.classes import classes_of_rule
from iaa.settings.declaration import Decision, Stage
from iaa.settings.design import Settings
from iaa.settings.placement import BY_POINTS, BY_RULE, PlacementSettings, ProgramColumns
from iaa.settings.reading import Reading
from iaa.settings.rules import Kind, Rule
from iaa.ui import bind, files, inputs, show, visit
from iaa.ui.sections.placement import choices, columns, rule
from iaa.ui.sidebar import score
from iaa.ui.sidebar.question import rate_or_seats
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
    digests = [uploaded[slot].digest for slot in ("applicants", "join", *_HINTS) if slot in uploaded]
    at_hand = (*digests, visit.current().settings.rule)
    folded = not digests or state.folded_for == at_hand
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
            settings = replace(settings, rate=_rate(tables, picked, settings))
        with given.under_attributes:
            _ask_for_what_files_lack(tables, picked, settings)
        need = _still_needed(tables, picked, settings)
        if need:
            message.info(show.literal(need), icon=":material/upload_file:")
        else:
            found = _admissions(tables, picked, settings, readers)
    except InputError as problem:
        with message:
            show.error(problem)
    for reader in readers:
        with how_read.popover(f"How the {reader.slot} are read"):
            reader.controls()
    rule.fold(given.table, partial(_check_rule, found))

    if found is None:
        state.needed_for = at_hand
        st.stop()
    if not folded and state.needed_for != at_hand:  # else it would fold under somebody who is picking columns
        state.folded_for = at_hand
        st.rerun()
    return found


def _check_rule(found: MatchedFiles | None, new: Rule) -> None:
    """Only against a rule that works: a first one may come before its files."""
    if found and found.settings.question.rule:
        with visit.current().working("Checking the rule…"):
            read_admissions(found.admissions.tables, found.settings.columns, found.settings.question.following(new))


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


def _ask_for_what_files_lack(tables: Tables, picked: ProgramColumns, sidebar: Settings) -> None:
    if not picked.of_scores:
        score.column(tables.applicants)
    if sidebar.rate or not (picked.seats or _counts_seats(sidebar.rule)):
        rate_or_seats(len(tables.applicants))


def _still_needed(tables: Tables, picked: ProgramColumns, sidebar: Settings) -> str | None:
    """An invitation, where the user has done nothing wrong but is not finished."""
    if not _has_choices(tables, picked):
        more = " and the programs with their seats" if tables.programs is None else ""
        return (
            f"To place your applicants, add their applications{more}. If the applicants' file already says which "
            "programs they chose, pick those columns under “Choose columns”."
        )
    if not (picked.seats or sidebar.rate or _counts_seats(sidebar.rule)):
        wanted = "Add the programs with their seats" if tables.programs is None else "Pick seats under “Choose columns”"
        return f"{wanted}, let the sidebar's rate give them, or place by a rule that names them."
    if any(tables.applicants.find(weight.test) is None for weight in picked.weights):
        return "Under “Choose columns”, pick the applicants' test that each weight is for."
    if 0 < len(picked.choice_scores) < len(picked.choices):
        return "Under “Choose columns”, pick a score for each choice."
    return None


def _counts_seats(rule: Rule | None) -> bool:
    """Then a program's seats can be the sum of the rule's rows."""
    return rule is not None and rule.kind is Kind.SEATS and not any(row.is_percent for row in rule.rows_of(Kind.SEATS))


def _rate(tables: Tables, picked: ProgramColumns, sidebar: Settings) -> float | None:
    """The sidebar's, if it is to give the seats. With several files, one of seats is usually still to come."""
    if picked.seats or not sidebar.rate or not _has_choices(tables, picked):
        return None
    if len(tables.given) == 1 and not _counts_seats(sidebar.rule):
        return sidebar.rate
    label = f"Give each program seats for {labels.percent(sidebar.rate)} of those who list it"
    return sidebar.rate if bind.checkbox(bind.attribute(choices.current(), "seats_by_rate", label)) else None


def _has_choices(tables: Tables, picked: ProgramColumns) -> bool:
    return tables.applications is not None or bool(picked.choices or picked.application_program)


def _admissions(tables: Tables, picked: ProgramColumns, sidebar: Settings, readers: list[files.Reader]) -> MatchedFiles:
    question = sidebar.used_by(Decision.PLACEMENT)
    if question.rule:
        question = classes_of_rule(question, question.rule, tables.applicants)
    else:
        question = question.choosing(max_decrease=0)
    if picked.of_scores:
        question = replace(question, score=(), either=())
    readings = {reader.slot: reader.reading for reader in readers}
    settings = PlacementSettings(
        question,
        picked,
        BY_RULE if question.rule else BY_POINTS,
        applications_reading=readings.get("applications", Reading()),
        programs_reading=readings.get("programs", Reading()),
    )
    admissions = visit.current().remember(
        "admissions",
        (tables, picked, question.up_to(Stage.POOL), question.rate, question.rule, question.min_class_size),
        lambda: read_admissions(tables, picked, question),
        "Matching the files…",
    )
    return MatchedFiles(admissions, settings)
