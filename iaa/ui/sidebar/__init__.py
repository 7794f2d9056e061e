"""The inputs that every page shares: from files and widgets to a design."""

from dataclasses import replace

import streamlit as st

from iaa.decide.design import Design, seats_of
from iaa.errors import InputError, counted
from iaa.intake.applicants.read import Applicants, read_applicants
from iaa.reading.table import Table
from iaa.settings.declaration import Stage
from iaa.settings.design import Settings
from iaa.ui import show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import aim, continuity
from iaa.ui.sidebar.data import DataPanel
from iaa.ui.sidebar.question import QuestionPanel


def ask(page: str) -> Inputs:
    this = visit.current()
    this.arrive_at(page)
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
            asked = replace(question.ask(), reading=data.reading, join=data.join)
        inputs.settings = replace(asked, measure=this.measure)
        inputs.settings = replace(inputs.settings, protect=aim.protected(asked), population=aim.population(asked))
        continuity.follow_settings(inputs.table, inputs.settings)
        inputs.applicants = _applicants(inputs.table, inputs.settings)
        inputs.design = _solve(inputs.applicants, inputs.settings)
        question.class_count.caption(_summary(inputs.design))
    except InputError as problem:
        inputs.problem = problem

    with top_of_page:
        if this.notice:
            st.info(show.literal(this.notice))
        data.reading_controls(inputs.problem)
    return inputs


def _applicants(table: Table, settings: Settings) -> Applicants:
    this = visit.current()
    settings.require_attributes()
    key = (table, settings.up_to(Stage.POOL))
    applicants = this.remember("applicants", key, lambda: read_applicants(table, settings), "Sorting into classes…")
    this.desk.ranked = len(applicants.pool)
    return applicants


def _solve(applicants: Applicants, settings: Settings) -> Design:
    this = visit.current()
    seats_of(len(applicants.pool), settings)  # so that any fault below is one of the aim
    with aim.faults():
        design = this.remember(
            "design", (applicants, settings), lambda: Design.solve(applicants, settings), "Finding every policy…"
        )
    continuity.follow_score(design.frontier, settings)
    return design.choosing(this.desk.max_decrease, this.desk.lam)


def _summary(design: Design) -> str:
    sizes = design.frontier.pool.class_sizes()
    smallest = sizes.min() if len(sizes) else 0
    return f"{counted(len(sizes), 'class', 'classes')}; the smallest has {smallest:,}."
