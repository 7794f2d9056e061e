"""The placement that can be published: what it does for people, and in each program."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import figures, tables
from iaa.settings.declaration import Stage
from iaa.settings.design import DECLARED
from iaa.ui import show, visit
from iaa.words import about_placement, labels
from iaa.words.about_measures import MEASURES, PASSED_OVER


def answer(outcome: PlacementFigures) -> None:
    with st.container(gap="xxsmall"):
        with visit.current().working("Measuring the placement…"):
            headline = about_placement.answer(outcome)
        show.headline(headline)
        show.sentences(about_placement.moves(outcome), about_placement.limits(outcome))
        show.sentences(about_placement.sources(outcome.placement.settings), _unused(outcome), small=True)
    notes = outcome.placement.admissions.notes
    show.warnings([*(note.spelled_out(8) for note in notes if note.warning), about_placement.tie_warning(outcome)])


def _unused(outcome: PlacementFigures) -> str | None:
    """The settings of the other pages that play no part here."""
    asked = visit.current().settings.up_to(Stage.FRONTIER)
    used = outcome.placement.settings.question
    unused = [DECLARED[name].label.lower() for name in DECLARED if getattr(asked, name) and not getattr(used, name)]
    return f"These settings of the single list are not used here: {', '.join(unused)}." if unused else None


def placement(outcome: PlacementFigures) -> None:
    classes = tables.classes_table(outcome)
    if (outcome.before != outcome.after).any():
        alt = "The share of each class that is better or worse off than by score alone"
        show.plot(figures.moves_figure(classes), "moves", alt)
    st.caption("Against score alone. To move up is to get a program that one likes better.")
    show.table(classes)
    _concerns(outcome)
    _programs(outcome)
    _one_program(outcome)
    show.notes(outcome.placement.admissions.notes, "Notes about your files")


def _concerns(outcome: PlacementFigures) -> None:
    st.subheader("What is hard to explain", anchor=False, help=PASSED_OVER)
    show.sentences(about_placement.passed_over(outcome), about_placement.higher_bars(outcome))
    if outcome.concerns:
        with st.expander("Name every such program"):
            show.table(tables.concerns_table(outcome), rows=16, narrow=["Program"])


def _programs(outcome: PlacementFigures) -> None:
    st.subheader("Each program", anchor=False)
    show.sentences(about_placement.KNOCK_ON)
    table = tables.programs_table(outcome)
    if outcome.own_past_limit.any():
        table.insert(1, "Past its limit", outcome.own_past_limit)
        table = table.sort_values("Past its limit", ascending=False, kind="stable")
    frame, formats = show.shares(table, "Gap before", "Gap after", unit=" pp")
    points = f"%.{labels.decimals_for(table['Limit'].max())}f"
    show.table(frame, formats | {"Own decrease": points, "Knock-on": points}, narrow=["Program"])
    measure = MEASURES[outcome.placement.settings.question.measure]
    meaning = f"The {measure.gap} is in percentage points (pp). {measure.gap_meaning}"
    pools = "A program's pool is all who ask it: those who listed it and got nothing that they like better."
    show.sentences(pools, meaning, about_placement.gaps(outcome), about_placement.lottery(outcome), small=True)


def _one_program(outcome: PlacementFigures) -> None:
    titles = outcome.market.titles
    key = f"cut-offs-of-{hash(tuple(titles))}"
    program = st.selectbox(
        "Seats and cut-offs in", range(len(titles)), format_func=titles.__getitem__, key=key, persist_state="session"
    )
    frame, formats = show.shares(tables.one_program_table(outcome, program), "Rate")
    show.table(frame, formats | {"Cut-off": f"%.{outcome.market.people.scale.decimals}f"})
