"""The inputs that every page shares: from files and the working copy of the settings to a design."""

from dataclasses import replace

import streamlit as st

from iaa.decide.design import Design, seats_of
from iaa.errors import InputError, counted, listing, require
from iaa.intake.applicants.read import Applicants, read_applicants
from iaa.reading.table import Table
from iaa.settings.declaration import Stage
from iaa.settings.rules import Rule
from iaa.ui import rule_in_force, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import continuity, population_file, question, saved_policy
from iaa.ui.sidebar.data import DataPanel

_WAY_OUT = "Upload another file, or press “Back to designing” and change the rule on Compare."


def ask(page: str) -> Inputs:
    """The widgets only show the working copy, so a result never depends on which of them are drawn."""
    this = visit.current()
    if st.session_state.get("page") != page and not saved_policy.is_waiting():
        this.notice = None
    st.session_state["page"] = page
    this.status = st.container(key="status")
    top_of_page = st.container()
    with st.sidebar:
        upper, middle, lower = st.container(), st.container(), st.container()
    data = DataPanel(upper, lower)
    inputs = Inputs(data.sources)
    try:
        inputs.table = data.read()
        with middle:
            class_count = question.controls(inputs.table)
        population_file.read()
        inputs.applicants = _applicants(inputs.table)
        inputs.design = _solve(inputs.applicants)
        class_count.caption(_summary(inputs.design))
    except InputError as problem:
        inputs.problem = problem

    with upper:
        question.repeats(inputs)
    with top_of_page:
        rule_in_force.banner()
        if this.notice:
            st.info(show.literal(this.notice))
        inputs.problem_is_shown = data.reading_controls(inputs.problem)
    return inputs


def _applicants(table: Table) -> Applicants:
    this = visit.current()
    if rule := this.settings.rule:
        lacking = [name for name in rule.columns if table.find(name) is None]
        require(not lacking, f"The rule in force names {listing(lacking, 'column')}, which this file lacks.", _WAY_OUT)
    this.settings.require_attributes()
    settings = this.settings.up_to(Stage.POOL)
    applicants = this.remember(
        "applicants", (table, settings), lambda: read_applicants(table, settings), "Sorting into classes…"
    )
    this.ranked = len(applicants.pool)
    return applicants


def _solve(applicants: Applicants) -> Design:
    this = visit.current()
    settings = this.settings.used_by(this.settings.decision)
    seats_of(len(applicants.pool), settings)  # first, so that any fault below is one of the settings of fairness
    key = (applicants, settings.up_to(Stage.FRONTIER))
    with population_file.pointing_to_fairness():
        design = this.remember("design", key, lambda: Design.solve(applicants, settings), "Finding every policy…")
    design = replace(design, settings=settings)
    if rule := settings.rule:
        return this.remember("ruled", (design.frontier, settings), lambda: _ruled(design, rule), "Applying the rule…")
    continuity.follow_score(design.frontier)
    return design.choosing(this.settings.max_decrease, this.settings.lam)


def _ruled(design: Design, rule: Rule) -> Design:
    """The rule is applied here, so that no page meets one that does not fit."""
    for_one_list = not rule_in_force.is_for_programs(rule)
    require(for_one_list, "The rule in force is one for programs.", "Open Programs, or press “Back to designing”.")
    try:
        _ = design.calls
    except InputError as problem:
        raise InputError(f"The rule in force does not fit. {problem}", _WAY_OUT) from None
    return design


def _summary(design: Design) -> str:
    sizes = design.frontier.pool.class_sizes()
    smallest = sizes.min() if len(sizes) else 0
    return f"{counted(len(sizes), 'class', 'classes')}; the smallest has {smallest:,}."
