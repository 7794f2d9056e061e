"""What an office sends, publishes and keeps of a placement."""

from functools import partial

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import lists, report
from iaa.record.placement.record import PlacementRecord, placed_digest
from iaa.ui import show
from iaa.ui.sections.admitted import letters, papers, people
from iaa.words.about_record import REVEALS
from iaa.words.letters.placement_letters import KIND, PlacementLetters

_LISTS = {
    "placements": "Everyone's program",
    "admitted": "Programs' admitted lists",
    "cutoffs": "Seats and cut-offs by class",
    "points": "Points by class",
}


def look_up_and_letters(outcome: PlacementFigures) -> None:
    admissions = outcome.placement.admissions
    applicants = admissions.tables.applicants
    panel = letters.panel(KIND, applicants)
    if panel is None:
        return
    writer = PlacementLetters(outcome, panel.template, panel.hide_under)
    with panel.downloads:
        build = partial(letters.merge_file, writer)
        show.download("Download all letters", build, "placement-letters.csv", panel.mark(outcome.placement.fingerprint))
    with panel.look_up:
        row = people.find(applicants, admissions.id_column, admissions.ids, letters.search_box())
        if row is not None:
            letters.preview(writer, row)


def files(outcome: PlacementFigures) -> None:
    placement = outcome.placement
    with st.container(horizontal=True, vertical_alignment="center"):
        for which, label in _LISTS.items():
            if which != "points" or placement.half_points is not None:
                name = f"{which}.csv"
                kind = "primary" if which == "placements" else "secondary"
                show.download(
                    label, partial(lists.list_file, outcome, which, name), name, placement.fingerprint, type=kind
                )
        show.fingerprint(placement.fingerprint)
    st.caption("These files hide no class. A small class's cut-off is one person's score.")

    left, right = st.columns(2)
    with left.container(border=True):
        _report(outcome)
    with right.container(border=True):
        st.subheader("Placement record", anchor=False)
        st.caption(f"Every setting and every program's terms. Keep it with your files. {REVEALS}")
        show.download(
            "Download record",
            lambda: PlacementRecord.of(placement).to_bytes(),
            "placement-record.json",
            placement.fingerprint,
        )
    with right.container(border=True):
        verified = papers.verified_record()
        if verified and placed_digest(placement).encode() not in verified:
            show.warnings(["That record is not of the placement on this page. To use it, see “Files and columns”."])


def _report(outcome: PlacementFigures) -> None:
    cover = papers.cover()
    hide_under = letters.hiding_size()
    fingerprint = f"{outcome.placement.fingerprint}-{show.digest(cover, hide_under, length=4)}"
    show.download(
        "Download report", partial(report.report, outcome, hide_under, cover), "placement-report.html", fingerprint
    )
