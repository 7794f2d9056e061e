"""The placement that can be published: what it does for people, and in each program."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.placement.run import Placement
from iaa.output.placement import tables
from iaa.output.plots import by_class
from iaa.settings.declaration import Stage
from iaa.settings.design import DECLARED
from iaa.ui import show, visit
from iaa.ui.fixed import FixedPlacement
from iaa.ui.sections.placement import controls
from iaa.words import about_placement, about_placement_rounds, about_settings, labels
from iaa.words.about_fairness import MEASURES, PASSED_OVER


def answer(placement: Placement) -> PlacementFigures:
    figures = visit.current().remember("placement-figures", placement, lambda: controls.measured(placement))
    with st.container(gap="xxsmall"):
        if placement.round:
            show.headline(about_placement_rounds.last_round(figures))
            show.sentences(about_placement_rounds.standing(figures), about_placement_rounds.past_limit(figures))
        else:
            show.headline(about_placement.answer(figures))
            limits = None if placement.rules else about_placement.limits(figures)
            show.sentences(about_placement.moves(figures), limits)
        sources = about_settings.scores_and_seats(placement.settings)
        show.sentences(about_placement.given_by(figures), sources, _unused(figures), small=True)
    warnings = [note.spelled_out(8) for note in placement.admissions.notes if note.warning]
    if not placement.round:
        show.warnings([*warnings, about_placement.tie_warning(figures)])
    return figures


def _unused(figures: PlacementFigures) -> str | None:
    """The settings of fairness that were made on Design, and play no part here."""
    if FixedPlacement.current().decision:
        return None
    asked = visit.current().settings.up_to(Stage.FRONTIER)
    used = figures.placement.settings.question
    names = [name for name in DECLARED if name not in ("score", "either", "rate", "seats")]  # the files may give those
    unused = [DECLARED[name].label.lower() for name in names if getattr(asked, name) and not getattr(used, name)]
    return f"These settings are for the other pages, and not used here: {', '.join(unused)}." if unused else None


def placement(figures: PlacementFigures) -> None:
    if figures.placement.round:
        show.sentences(about_placement.answer(figures), about_placement.moves(figures))
    classes = tables.classes_table(figures)
    if (figures.before != figures.after).any():
        alt = "The share of each class that is better or worse off than by score alone"
        show.plot(by_class.moves_figure(classes), "moves", alt)
    st.caption("Against score alone. To move up is to get a program that one likes better.")
    show.table(classes)
    _concerns(figures)
    _programs(figures)
    _one_program(figures)
    show.notes(figures.placement.admissions.notes, "Notes about your files")


def _concerns(figures: PlacementFigures) -> None:
    st.subheader("What is hard to explain", anchor=False, help=PASSED_OVER)
    show.sentences(about_placement.passed_over(figures), about_placement.higher_bars(figures))
    if figures.concerns:
        with st.expander("Name every such program"):
            show.table(tables.concerns_table(figures), rows=16)


def _programs(figures: PlacementFigures) -> None:
    st.subheader("Each program", anchor=False)
    show.sentences(about_placement.KNOCK_ON, about_placement.limits(figures) if figures.by_rule else None)
    table = tables.programs_table(figures)
    points = f".{labels.decimals_for(table['Own decrease' if figures.by_rule else 'Limit'].max())}f"
    if figures.by_rule:
        table = table.drop(columns="Limit")
    if figures.own_past_limit.any():
        table.insert(1, "Past its limit", figures.own_past_limit)
        table = table.sort_values("Past its limit", ascending=False, kind="stable")
    show.table(table, dict.fromkeys(["Limit", "Own decrease", "Knock-on"], points), gaps=["Gap before", "Gap after"])
    measure = MEASURES[figures.placement.settings.question.measure]
    meaning = f"The {measure.gap} is in percentage points (pp). {measure.gap_meaning}"
    pools = "A program's pool is all who ask it: those who listed it and got nothing that they like better."
    show.sentences(pools, meaning, about_placement.gaps(figures), about_placement.lottery(figures), small=True)


def _one_program(figures: PlacementFigures) -> None:
    titles = figures.market.titles
    key = f"cut-offs-of-{hash(tuple(titles))}"
    program = st.selectbox(
        "Seats and cut-offs in", range(len(titles)), format_func=titles.__getitem__, key=key, persist_state="session"
    )
    cutoff = {"Cut-off": f".{figures.market.people.scale.decimals}f"}
    if figures.by_rule:
        show.table(tables.one_programs_rows_table(figures, program), cutoff)
    show.table(tables.one_program_table(figures, program), cutoff, rates=["Rate"])
