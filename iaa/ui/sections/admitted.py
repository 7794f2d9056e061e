"""The Admitted page's parts."""

import math

import pandas as pd
import streamlit as st

from iaa.analysis.search import OUTCOMES, find_rows, look_up
from iaa.core.exact import Ints
from iaa.decide.design import Design
from iaa.errors import InputError, counted
from iaa.output import lists, report, sheets, tables
from iaa.reading.table import as_text
from iaa.record import record, verification
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design import list_download
from iaa.words import labels, letter

_PAGE = 200


def downloads(design: Design) -> None:
    list_download(design, "admitted", "Admitted list (CSV)", primary=True)
    list_download(design, "decisions", "All decisions (CSV)")
    try:
        sheets.check_fits_sheet(len(design.applicants.table))
    except InputError as problem:
        show.sentences(str(problem), small=True)
    else:
        list_download(design, "admitted", "Both, as a workbook", "xlsx")


def _found(design: Design, outcome: str, classes: list[int], text: str) -> Ints:
    key = (design.frontier, design.policy.step, outcome, tuple(classes), text)
    return visit.current().remember(
        f"rows-{outcome}", key, lambda: find_rows(design, outcome, classes, text), "Ranking…"
    )


def _people(design: Design, rows: Ints, key: str) -> None:
    """One page of rows, so that the browser never gets the whole pool."""
    place, pages = st.container(), math.ceil(len(rows) / _PAGE)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(counted(len(rows), "applicant"))
        page = st.pagination(pages, key=f"page-{key}-{len(rows)}") if pages > 1 else 1
    if len(rows):
        with place:
            _rows_table(design, rows[(page - 1) * _PAGE : page * _PAGE])


def _rows_table(design: Design, rows: Ints) -> None:
    listed, own = lists.decisions_list(design, rows), design.applicants.table.names
    names = show.unique([*own, *listed.column_names[len(own) :]])
    frame = pd.DataFrame({name: as_text(cells).to_pylist() for name, cells in zip(names, listed.columns, strict=True)})
    id_and_decision = [design.applicants.id_column or names[len(own) + 1], names[len(own)]]
    show.table(frame, rows=12, column_order=list(dict.fromkeys([*id_and_decision, *names])))


def searchable_list(design: Design) -> None:
    names, (left, middle, right) = labels.class_names(design.frontier.pool), st.columns([2, 1, 2])
    text = left.text_input("Search", placeholder="An ID, a name or any other value", **visit.kept("search"))
    outcome = middle.selectbox("Outcome", OUTCOMES, **visit.kept("outcome"))
    key = visit.kept(f"class-filter-{hash(tuple(names))}")
    classes = right.multiselect("Class", range(len(names)), None, names.__getitem__, placeholder="All classes", **key)
    _people(design, _found(design, outcome, classes, text), "list")


def changes(design: Design) -> None:
    if not design.policy.moved:
        st.markdown("This is the score-only list: nobody gains or loses a seat.")
        return
    show.sentences(f"Against the score-only list, {design.policy.moved:,} gain a seat and as many lose one.")
    show.table(tables.changes_table(design.policy), width=700)
    for outcome in ("Gain a seat", "Lose a seat"):
        st.subheader(outcome, anchor=False)
        _people(design, _found(design, outcome, [], ""), outcome)


def wordings(design: Design) -> None:
    scale = design.frontier.pool.scale
    st.markdown(
        "Three ways to publish the same list. **Seats** are binding: each class's best get them. Or admit whoever "
        "reaches their class's **cut-off**. Or add each class's **points** and admit whoever reaches "
        f"**{labels.score(design.frontier.cutoff, scale)}**. Cut-offs and points cannot split equal scores, so the "
        "last column says how many of the tied get in."
    )
    formats = {"Cut-off": f"%.{scale.decimals}f", "Points added": f"%+.{scale.decimals + 1}f"}
    show.table(tables.wordings_table(design.policy), formats)


def one_applicant(design: Design) -> None:
    text = st.text_input("Applicant's ID or name", width=400, **visit.kept("look-up"))
    if not text.strip():
        return
    rows = visit.current().remember("look-up", (design.applicants, text), lambda: look_up(design, text))
    if len(rows) != 1:
        st.markdown("Several applicants match. Type one's ID." if len(rows) else "No applicant matches.")
        _people(design, rows, "matches")
        return
    row = int(rows[0])
    visit.current().remember("ranks", design.frontier, lambda: design.frontier.ranks, "Ranking…")
    _rows_table(design, rows)
    st.subheader("To send to this applicant", anchor=False)
    st.code("\n\n".join(letter.explanation(design, row)), language=None, wrap_lines=True)
    st.subheader("For you only", anchor=False)
    show.sentences(letter.what_would_change_it(design, row))


def report_download(design: Design) -> None:
    hint = "A small class's cut-off is one person's score. Use 0 for an internal report."
    size = st.number_input("Hide classes smaller than", 0, value=report.HIDE_UNDER, help=hint, **visit.kept("hide"))
    show.download("Download report", lambda: report.report(design, size), f"report-{size}.html", design.fingerprint)


def record_download(design: Design) -> None:
    show.download("Download record", lambda: record.Record.of(design).to_bytes(), "record.json", design.fingerprint)


def verify(design: Design) -> None:
    file = st.file_uploader("Record to verify", ["json"], max_upload_size=20)
    if not file:
        return
    data, sources = file.getvalue(), inputs.current().sources
    try:
        findings = visit.current().remember(
            "verified", (data, *sources), lambda: verification.verify(record.load(data), sources), "Verifying…"
        )
    except InputError as problem:
        st.error(show.literal(problem))
        return
    verified = all(finding.holds for finding in findings)
    lines = [f"- {'✓' if finding.holds else '✗'} {show.literal(finding.text)}" for finding in findings]
    (st.success if verified else st.error)("\n".join(["**Verified.**" if verified else "**Not verified.**", *lines]))
    if verified and record.load(data).result.admitted_sha256 != record.admitted_digest(design):
        show.warnings(["The list on this page is another one. To get the record's, use “Load a saved policy”."])
