"""The paper's separate tracks: each program's policy as if it were alone."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.figures import colours, trade_off
from iaa.output.placement import tables
from iaa.ui import show, visit
from iaa.ui.sections.design.first_screen import class_plot
from iaa.words import about_placement, about_policy, labels, method

_DRAWN = 8


def tracks(outcome: PlacementFigures) -> None:
    this = visit.current()
    if outcome.placement.round:
        st.caption("These are the tracks of the first placement, before any round.")
        first = outcome.placement.history[0]
        outcome = this.remember("first-figures", first, lambda: PlacementFigures(first))
    placement = outcome.placement
    with this.working("Checking the lists…"):
        summary = about_placement.separate_tracks(outcome)
    show.sentences(summary)

    frontiers = placement.baseline.tracks.frontiers
    trading = [program for program, frontier in frontiers.items() if frontier.steps.last]
    largest = sorted(trading, key=lambda program: -frontiers[program].seats)[:_DRAWN]
    if trading:
        _curves(outcome, trading, sorted(largest))

    table = this.remember("tracks-table", outcome, lambda: tables.tracks_table(outcome))
    frame, formats = show.shares(table, "Gap before", "Gap after", unit=" pp")
    points = f"%.{labels.decimals_for(float(max(placement.limits)))}f"
    formats |= {"λ": "%,.4g", "Classes outside": "%d", "Decrease": points, "Price of parity": points}
    show.table(frame, formats, narrow=["Program"])
    if trading:
        _one_program(outcome, trading, largest[0])


def _curves(outcome: PlacementFigures, trading: list[int], default: list[int]) -> None:
    titles = outcome.market.titles
    key = f"programs-drawn-{hash((*titles, *trading))}"
    if drawn := st.multiselect(
        "Programs to draw", trading, default, titles.__getitem__, max_selections=24, key=key, persist_state="session"
    ):
        policies = {titles[program]: outcome.placement.separate[program] for program in drawn}
        figure = trade_off.frontiers_figure(policies, log=True)
        show.plot(figure, "programs", "The gap against the decrease, for each chosen program")
        st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY}")


def _one_program(outcome: PlacementFigures, trading: list[int], default: int) -> None:
    titles = outcome.market.titles
    key = f"one-program-{hash((*titles, *trading))}"
    program = st.selectbox(
        "Each class in", trading, trading.index(default), titles.__getitem__, key=key, persist_state="session"
    )
    policy = outcome.placement.separate[program]
    show.sentences(about_placement.one_track(policy), about_policy.left_to_score(policy.frontier))
    class_plot(policy, colours.palette(policy.frontier))
