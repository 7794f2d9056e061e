"""The paper's separate tracks: each program's policy as if it were alone."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import tables
from iaa.output.plots import colours, trade_off
from iaa.ui import show, visit
from iaa.ui.sections.design.first_screen import class_plot
from iaa.words import about_placement, about_policy, labels, method

_DRAWN = 8


def tracks(figures: PlacementFigures) -> None:
    this = visit.current()
    if figures.placement.round:
        st.caption("These are the tracks of the first placement, before any round.")
        first = figures.placement.history[0]
        figures = this.remember("first-figures", first, lambda: PlacementFigures(first))
    placement = figures.placement
    with this.working("Checking the lists…"):
        summary = about_placement.separate_tracks(figures)
    show.sentences(summary)

    frontiers = placement.baseline.tracks.frontiers
    trading = [program for program, frontier in frontiers.items() if frontier.steps.last]
    largest = sorted(trading, key=lambda program: -frontiers[program].seats)[:_DRAWN]
    if trading:
        _curves(figures, trading, sorted(largest))

    table = this.remember("tracks-table", figures, lambda: tables.tracks_table(figures))
    frame, formats = show.shares(table, "Gap before", "Gap after", unit=" pp")
    points = f"%.{labels.decimals_for(float(max(placement.limits)))}f"
    formats |= {"λ": "%,.4g", "Classes outside": "%d", "Decrease": points, "Price of parity": points}
    show.table(frame, formats, narrow=["Program"])
    if trading:
        _one_program(figures, trading, largest[0])


def _curves(figures: PlacementFigures, trading: list[int], default: list[int]) -> None:
    titles = figures.market.titles
    key = f"programs-drawn-{hash((*titles, *trading))}"
    if drawn := st.multiselect(
        "Programs to draw", trading, default, titles.__getitem__, max_selections=24, key=key, persist_state="session"
    ):
        policies = {titles[program]: figures.placement.separate[program] for program in drawn}
        figure = trade_off.frontiers_figure(policies, log=True)
        show.plot(figure, "programs", "The gap against the decrease, for each chosen program")
        st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY}")


def _one_program(figures: PlacementFigures, trading: list[int], default: int) -> None:
    titles = figures.market.titles
    key = f"one-program-{hash((*titles, *trading))}"
    program = st.selectbox(
        "Each class in", trading, trading.index(default), titles.__getitem__, key=key, persist_state="session"
    )
    policy = figures.placement.separate[program]
    show.sentences(about_placement.one_track(policy), about_policy.left_to_score(policy.frontier))
    class_plot(policy, colours.palette(policy.frontier))
