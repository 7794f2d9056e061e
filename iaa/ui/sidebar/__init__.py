"""The inputs that every page shares: from files and the working copy of the settings to a design."""

from typing import Any

import streamlit as st

from iaa.errors import InputError, counted
from iaa.settings.design import DECLARED
from iaa.ui import rule_in_force, show, visit
from iaa.ui.fixed import Fixed, FixedList, FixedPlacement
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import population_file, question, solving
from iaa.ui.sidebar.data import DataFiles
from iaa.ui.sidebar.question import Part

_FIXED: dict[str, type[Fixed[Any]]] = {"admitted": FixedList, "offers": FixedList, "programs": FixedPlacement}


def ask(page: str, parts: Part) -> Inputs:
    """The widgets only show the working copy, so a result never depends on which of them are drawn."""
    this = visit.current()
    if st.session_state.get("page") != page:
        this.notice = None
    st.session_state["page"] = page
    is_fixed = page in _FIXED and _FIXED[page].current().decision is not None
    if is_fixed:  # no setting reaches it
        parts &= Part.ONE_LIST
    this.status = st.container(key="status")
    top_of_page = st.container()
    with st.sidebar:
        data = DataFiles()
        st.page_link("record.py", label="Open a saved record", icon=":material/history:")
        middle = st.container()
    inputs = Inputs(data.sources)
    try:
        inputs.table = data.read()
        with middle:
            inputs.under_attributes = question.controls(inputs.table, parts)
        if Part.ONE_LIST in parts:
            population_file.read()
            inputs.applicants = solving.applicants(inputs.table)
            sizes = inputs.applicants.pool.class_sizes().tolist()
            if Part.BASICS in parts:
                classes = counted(len(sizes), "class", "classes")
                inputs.under_attributes.caption(f"They make {classes} (smallest: {min(sizes, default=0):,}).")
            inputs.design = solving.design(inputs.applicants)
    except InputError as problem:
        inputs.problem = problem

    with top_of_page:
        if not is_fixed:
            rule_in_force.banner()
        if this.notice:
            st.info(show.literal(this.notice))
        inputs.problem_is_shown = _ask_about_problem(inputs, data)
    if Part.FILE in parts or inputs.table is None:
        with st.sidebar:
            data.fold()
    return inputs


def _ask_about_problem(inputs: Inputs, data: DataFiles) -> bool:
    """Where a way to read the file settles it, the problem is shown with that control. Returns whether it is."""
    problem = inputs.problem
    if problem and problem.setting and problem.setting not in DECLARED:
        data.ask_about(problem)
        return True
    if problem and problem.setting == "repeats" and inputs.table:
        show.error(problem)
        with st.container(horizontal=True, width=500):
            question.repeats(inputs.table)
        return True
    return False
