"""The inputs that every page shares: from files and widgets to a design."""

from dataclasses import replace

import streamlit as st

from iaa.decide.design import Design, build_frontier
from iaa.errors import InputError, counted
from iaa.intake.applicants import read_applicants
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.ui import show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import continuity
from iaa.ui.sidebar.data import DataPanel
from iaa.ui.sidebar.question import QuestionPanel


def ask() -> Inputs:
    this = visit.current()
    this.status = st.container(key="status")
    top_of_page = st.container()
    with st.sidebar:
        upper, middle, lower = st.container(), st.container(), st.container()
    data = DataPanel(upper, lower)
    inputs = Inputs(data.sources, data.is_sample)
    try:
        inputs.table = data.read()
        continuity.follow_columns(inputs.table)
        with middle:
            question = QuestionPanel(inputs.table, data.joined_on)
            inputs.settings = replace(question.ask(), reading=data.reading, join=data.join)
        continuity.follow_settings(inputs.table, inputs.settings)
        inputs.design = _solve(inputs.table, inputs.settings)
        sizes = inputs.design.frontier.pool.class_sizes()
        summary = f"{counted(len(sizes), 'class', 'classes')}; the smallest has {sizes.min() if len(sizes) else 0:,}."
        question.class_count.caption(summary)
    except InputError as problem:
        inputs.problem = problem

    with top_of_page:
        if this.notice:
            st.info(show.literal(this.notice))
        data.reading_controls(inputs.problem)
    return inputs


def _solve(table: Table, settings: Settings) -> Design:
    this = visit.current()
    applicants = this.remember(
        "applicants", (table, settings.pool_only()), lambda: read_applicants(table, settings), "Sorting into classes…"
    )
    this.desk.ranked = len(applicants.pool)
    frontier = this.remember(
        "frontier", (applicants, settings), lambda: build_frontier(applicants.pool, settings), "Finding every policy…"
    )
    continuity.follow_score(frontier, settings)
    return Design(applicants, settings.choosing(this.desk.max_decrease, this.desk.lam), frontier)
