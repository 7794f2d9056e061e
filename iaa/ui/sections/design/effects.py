"""The Design page's tabs: what the policy does to each class, and to each attribute alone."""

import streamlit as st

from iaa.analysis.totals import Goal, reach
from iaa.core.exact import fraction
from iaa.decide.design import Design
from iaa.output.design import tables
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design.fairness import groups_of
from iaa.ui.slider import bars
from iaa.words import about_fairness, about_policy


def rates(design: Design) -> None:
    policy = design.policy
    bars.at_rest(policy, inputs.palette(design))
    show.sentences(about_policy.low_scoring_losers(policy))


def seats(design: Design) -> None:
    frontier = design.frontier
    show.sentences(about_policy.common_cutoff(frontier), _out_of_population(design), small=True)
    frame, formats = show.shares(tables.class_table(design.policy), "Rate before", "Rate after")
    show.table(frame, formats | {"Last score admitted": f"%.{frontier.pool.scale.decimals}f"})


def totals(design: Design) -> None:
    _goal(design)
    show.sentences("A share is out of all seats.", _out_of_population(design), small=True)
    table = tables.totals_table(design)
    show.table(*show.shares(table, "Share before", "Share after", "Rate before", "Rate after"))


def _out_of_population(design: Design) -> str | None:
    return "Rates are out of the population." if design.frontier.of_population else None


def _goal(design: Design) -> None:
    this = visit.current()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        group = st.selectbox(
            "A goal for",
            groups_of(design.frontier.pool),
            None,
            ": ".join,
            placeholder="Pick a group",
            width=280,
            **this.desk.kept("goal-group"),
        )
        box = this.desk.kept("goal-share")
        percent = st.number_input("Its share of the seats (%)", 0.0, 100.0, None, 1.0, "%g", width=190, **box)
        pressed = st.button("Move the slider there")
    if group is None or percent is None:
        if pressed:
            st.markdown("First pick a group, and type the share of the seats that it should get at least.")
        return
    attribute, value = group
    goal = Goal(attribute, value, float(fraction(percent) / 100))
    found = this.remember("goal", (design.frontier, goal), lambda: reach(design, goal))
    if pressed and found.decrease is not None:
        this.choose(found.decrease)
        st.rerun()
    show.sentences(about_fairness.goal_reached(goal, found, design.frontier.seats))
