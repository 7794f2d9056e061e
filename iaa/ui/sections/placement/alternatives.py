"""What stands beside a placement: the paper's separate tracks, or for a rule the designed placement."""

import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import tables
from iaa.output.plots import style, trade_off
from iaa.ui import show, visit
from iaa.ui.sections.design.first_screen import class_plot
from iaa.ui.sections.placement import controls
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
    points = f".{labels.decimals_for(float(max(placement.limits)))}f"
    formats = {"λ": ",.4g", "Classes outside": ".0f", "Decrease": points, "Price of parity": points}
    show.table(table, formats, gaps=["Gap before", "Gap after"])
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
    class_plot(policy, style.palette(policy.frontier))


def the_design(figures: PlacementFigures) -> None:
    this = visit.current()
    first = figures.placement.history[0]
    st.caption("What if each program designed its policy instead? Nothing here changes the rule's placement.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        max_decrease = controls.acceptable_decrease(first.market)
        with controls.method_popover():
            method = controls.designed_method()
        wanted = st.toggle("Place by design too", key="programs-beside", persist_state="session")
    if not wanted:
        return

    def place() -> dict[str, PlacementFigures]:
        with show.progress("Placing everyone by design…") as report:
            designed = first.designed(max_decrease, method, report)
        by_rule = controls.measured(first) if figures.placement.round else figures
        return {"The rule": by_rule, "Designed": controls.measured(designed)}

    with show.problems():
        both = this.remember("beside", (first, max_decrease, method), place)
        remark = "Both are first placements, before any round." if figures.placement.round else None
        show.sentences(about_placement.beside_the_design(*both.values()), remark)
        formats = {"Mean score": f".{first.market.people.scale.decimals + 1}f"}
        show.table(tables.side_by_side_table(both), formats, gaps=["Gap"])
        st.markdown("**How many of each class are placed**")
        show.table(tables.classes_side_by_side_table(both))
