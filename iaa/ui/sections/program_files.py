"""The Programs page's files and columns."""

from dataclasses import replace
from typing import Any

import streamlit as st

from iaa.errors import InputError
from iaa.intake.ids import id_column
from iaa.intake.market import Admissions, read_admissions
from iaa.intake.program_columns import NONE, resolve_columns
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.programs import ProgramColumns
from iaa.ui import files, inputs, show, visit

_HINTS = {
    "applications": "A row for each choice (id, rank, program, score) or for each applicant (id, choice 1, …).",
    "programs": "A row for each program, with its seats, and its weights if the applications hold no score.",
}


def admissions() -> Admissions:
    """Without usable files, the page says why and ends."""
    given = inputs.current()
    if given.table is None or given.settings is None:
        inputs.stop(given)
    applicants, settings = given.table, replace(given.settings, seats=None)
    readers: list[files.Reader] = []
    with st.expander("Files and columns", expanded=not given.is_sample):
        st.caption(
            "Applicants come from the sidebar. If that file says which program each applied to, you need no other."
        )
        places = dict(zip(_HINTS, st.columns(2), strict=True))
        for slot, place in places.items():
            with place:
                source = files.upload(slot, slot.capitalize(), _HINTS[slot]) or (
                    files.sample(slot) if given.is_sample else None
                )
            readers += [files.Reader(slot, source)] if source else []
        chooser, row = st.expander("Choose columns"), st.container(horizontal=True)
    found = None
    try:
        tables = {reader.slot: reader.read() for reader in readers}
        applications, programs = tables.get("applications"), tables.get("programs")
        with chooser:
            columns = _columns(applicants, applications, programs, settings)
        key = (applicants, applications, programs, replace(settings, rate=None if programs else settings.rate), columns)
        found = visit.current().remember(
            "admissions",
            key,
            lambda: read_admissions(applicants, applications, programs, settings, columns),
            "Matching the files…",
        )
    except InputError as problem:
        st.error(show.literal(problem))
    for reader in readers:
        with row.popover(f"How the {reader.slot} are read"):
            reader.controls()
    return found or st.stop()


def _columns(
    applicants: Table, applications: Table | None, programs: Table | None, settings: Settings
) -> ProgramColumns:
    usual = resolve_columns(ProgramColumns(), applicants, applications, programs, id_column(applicants, settings.id))
    listing, chosen = applications or applicants, dict[str, Any]()
    edition = hash(tuple(tuple(table.names) for table in (applicants, applications, programs) if table))

    def one(field: str, label: str, table: Table, hint: str | None = None) -> None:
        options, key = [NONE, *dict.fromkeys(table.names)], visit.kept(f"column-{field}-{edition}")
        index = options.index(getattr(usual, field) or NONE)
        chosen[field] = st.selectbox(label, options, index, lambda name: name or "(none)", help=hint, **key)

    def several(field: str, label: str, table: Table, hint: str, default: tuple[str, ...]) -> None:
        key = visit.kept(f"column-{field}-{edition}-{default}")
        chosen[field] = tuple(st.multiselect(label, list(dict.fromkeys(table.names)), default, help=hint, **key)) or (
            NONE,
        )

    left, right = st.columns(2)
    with left:
        if applications:
            one("application_id", "Applicant's ID", applications)
        several(
            "choices", "Choice columns", listing, "For a file with one column for each choice, in order.", usual.choices
        )
        if chosen["choices"] == (NONE,):
            one("application_program", "Program applied to", listing)
            if applications:
                one("application_rank", "Rank of the choice", applications)
                one(
                    "application_score",
                    "Application's score",
                    applications,
                    "With none, the programs' weights give it.",
                )
        one("placed_in", "Real placement", applicants, "Take the pools from this, not from a computed placement.")
    with right:
        if not programs and chosen["choices"] == (NONE,):
            one("seats", "Program's seats", listing, "With none, the sidebar's rate gives them.")
        if programs:
            one("program", "Program's code", programs)
            one("program_name", "Program's name", programs)
            one("seats", "Program's seats", programs)
            one("minimum_score", "Program's minimum score", programs)
            if not chosen.get("application_score"):
                usual = resolve_columns(ProgramColumns(**chosen), applicants, applications, programs, None)
                several("weights", "Weights", programs, "Named like the applicants' tests.", usual.weights)
                several("either", "Best one counts", programs, "Where a program's weights pass 100%.", usual.either)
    return ProgramColumns(**chosen)
