"""Entering a round, for a list or a placement. An offer cannot be taken back, so what is in doubt is asked first."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import streamlit as st

from iaa.decide.placement.run import Placement
from iaa.decide.rounds import Entry
from iaa.errors import Note, counted, listing, require
from iaa.intake.applicants.classes import values_of
from iaa.intake.applicants.read import Roster
from iaa.intake.withdrawals import ROW_POSITIONS, Withdrawals, pasted_file, read_withdrawals
from iaa.reading.read import read_table
from iaa.reading.source import Source, fingerprint_of
from iaa.record.rebuilding import AnyDecision
from iaa.settings.parts import Selection
from iaa.ui import bind, show, visit
from iaa.ui.fixed import Fixed

_HIDDEN = {True: "Leave them out", False: "Count them too"}


@dataclass
class _Answers:
    """To the questions about a round's files."""

    withdrawn_if: tuple[Selection, ...] = ()
    skip_hidden: bool = False
    lacking: list[str] = field(default_factory=list)  # what the visitor must still say


def enter(fixed: Fixed[Any], latest: AnyDecision) -> None:
    """A placement's applicants can settle, and a list can get more seats."""
    number = latest.round + 1
    key = fixed.key
    roster = latest.applicants
    can_settle = isinstance(latest, Placement)
    with (
        st.expander(f"Enter round {number}", expanded=number == 1, key=f"enter-{key}", icon=":material/add:"),
        show.problems(),
    ):
        if roster.id_column is None:
            st.caption(ROW_POSITIONS)
        hint = "A file with the ID column, such as a sheet of replies. List them whether they hold an offer or wait."
        withdrawing = _id_boxes("withdraw", hint, key)
        questions = st.container()
        hint = "They keep the seat that they hold, and stop waiting for a program that they prefer."
        settling = _id_boxes("settle", hint, key) if can_settle else (None, "")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            seats = "" if can_settle else st.text_input("Seats to add", placeholder="0", width=160, key=f"seats-{key}")
            wanted = st.button("Make the offers", type="primary", key=f"make-{key}")

        given = {"withdrawn": _one_source(*withdrawing, roster), "settled": _one_source(*settling, roster)}
        sources = {role: source for role, source in given.items() if source}
        with questions:
            answers = _ask(sources, roster, key)
        added_seats = bind.read_number(seats, 0, 10**9, whole=True, optional=True) or 0
        if wanted:
            bind.require_all_accepted()
            require(not answers.lacking, "No offer was made.", " ".join(answers.lacking))
            fix = "Give IDs." if can_settle else "Give IDs, or seats to add."
            require(sources or added_seats, "The round is empty.", fix)
            with visit.current().working("Filling the free seats…"):
                fixed.go_on_with(
                    latest.next_round(Entry(sources, added_seats, answers.withdrawn_if, answers.skip_hidden))
                )
            st.rerun()


def _id_boxes(verb: str, hint: str, key: str) -> tuple[Source | None, str]:
    left, right = st.columns(2)
    file = left.file_uploader(f"IDs of those who {verb}", help=hint, key=f"{verb}-{key}")
    text = right.text_area(f"Or paste those who {verb}", height=68, key=f"pasted-{verb}-{key}", persist_state="session")
    return Source(file.name, file.getvalue()) if file else None, text


def _one_source(file: Source | None, pasted: str, roster: Roster) -> Source | None:
    if not pasted.strip():
        return file
    require(file is None, "There are both a file and pasted IDs.", "Remove one of them.")
    return pasted_file(pasted, roster)


def _trial(
    slot: str, source: Source, roster: Roster, skip_hidden: bool = False, withdrawn_if: tuple[Selection, ...] = ()
) -> Withdrawals:
    """The file as a round would read it."""

    def read() -> Withdrawals:
        return read_withdrawals(source, roster, np.zeros(len(roster.rows), bool), None, withdrawn_if, skip_hidden)

    key = (source.name, source.digest, roster, skip_hidden, withdrawn_if)
    return visit.current().remember(f"trial-{slot}", key, read, "Reading the IDs…")


def _ask(sources: dict[str, Source], roster: Roster, key: str) -> _Answers:
    answers = _Answers()
    _ask_about_hidden_rows(answers, sources, roster, key)
    if withdrawn := sources.get("withdrawn"):
        _ask_about_replies(answers, withdrawn, roster, key)
        if not answers.lacking:
            going = _trial("going", withdrawn, roster, answers.skip_hidden, answers.withdrawn_if)
            show.sentences(f"{counted(len(going.people), 'applicant is', 'applicants are')} listed as withdrawing.")
            _ask_about_unknown_ids(answers, going, f"withdrawn-{key}")
    if settled := sources.get("settled"):
        _ask_about_settlers(answers, settled, roster, key)
    return answers


def _ask_about_hidden_rows(answers: _Answers, sources: dict[str, Source], roster: Roster, key: str) -> None:
    found = []
    for role, source in sources.items():
        if rows := _trial(role, source, roster).origin.hidden_rows:
            found.append(f"{source.name} has {counted(len(rows), 'hidden row')}: {listing(rows, '')}.")
    if not found:
        return
    show.warnings(found)
    answer = st.radio("The hidden rows", _HIDDEN, None, _HIDDEN.__getitem__, f"hidden-{key}-{found}", horizontal=True)
    answers.skip_hidden = bool(answer)
    if answer is None:
        answers.lacking.append("Say whether the hidden rows count.")


def _ask_about_unknown_ids(answers: _Answers, listed: Withdrawals, key: str) -> None:
    """A mistyped ID leaves its person's seat taken, and the round could not be entered again once it is sent."""
    if not listed.unknown:
        return
    ids = counted(len(listed.unknown), "ID is", "IDs are")
    show.warnings([f"{ids} not among the applicants: {listing(listed.unknown, '', 10)}."])
    if not st.checkbox("Go on without the unknown IDs", key=f"unknown-{key}-{fingerprint_of(listed.unknown)}"):
        answers.lacking.append("Correct the unknown IDs, or tick “Go on without the unknown IDs”.")


def _ask_about_settlers(answers: _Answers, source: Source, roster: Roster, key: str) -> None:
    settling = _trial("settlers", source, roster, answers.skip_hidden)
    _ask_about_unknown_ids(answers, settling, f"settled-{key}")
    if statuses := settling.statuses:
        show.warnings(f"In {source.name}, {status}." for status in statuses)
        if not st.checkbox("Everyone in that file settles", key=f"all-settle-{key}-{source.digest}"):
            answers.lacking.append("List only those who settle, or say that all of them do.")


def _ask_about_replies(answers: _Answers, source: Source, roster: Roster, key: str) -> None:
    listed = _trial("listed", source, roster, answers.skip_hidden)
    table = visit.current().remember("replies", listed, lambda: read_table(source, listed.origin.reading))
    if len(table.columns) == 1:
        return
    message = st.container()
    key = f"{key}-{source.digest}"
    left, right = st.columns(2)
    suspected = [status.name for status in listed.statuses[:1]]
    everyone = "None: everyone who is listed withdraws"
    columns = left.multiselect(
        "The column of replies", dict.fromkeys(table.names), suspected, placeholder=everyone, key=f"replies-{key}"
    )
    for column in columns:
        label = show.literal(f"Values of “{column}” that mean withdrawn")
        choices = values_of(table, column, ticks=True)
        if values := right.multiselect(label, choices, select_all=False, key=f"values-{key}-{column}"):
            answers.withdrawn_if += (Selection(column, tuple(values)),)
        else:
            answers.lacking.append(f"Pick the values of “{column}” that mean withdrawn, or remove that column.")
    if not answers.withdrawn_if:
        with message:
            show.warnings(
                f"{status}. Say who withdraws." if columns else status.warning() for status in listed.statuses
            )


def notes_on_ids(notes: Sequence[Note]) -> None:
    show.warnings(note.spelled_out(10) for note in notes if note.warning)
    if any(len(note.items) > 10 for note in notes):
        show.notes(notes, "Notes on this round's IDs")
    show.sentences(*(note.spelled_out(10) for note in notes if not note.warning), small=True)


def undo(fixed: Fixed[Any], latest: AnyDecision) -> None:
    with st.popover("Undo", type="tertiary", icon=":material/undo:", key=f"undo-{fixed.key}"), st.container(width=360):
        if latest.round:
            st.markdown("For a round entered by mistake, before any of its offers has been sent.")
            st.button(f"Remove round {latest.round}", on_click=fixed.go_on_with, args=(latest.previous,))
        st.markdown("To change the policy, start again. Only its record and files can then bring these offers back.")
        st.button("Start again", on_click=fixed.go_on_with, args=(None,))
