"""What the sidebar hands to the page, for this run only."""

from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NoReturn

import streamlit as st

from iaa.core.exact import fraction
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.applicants.read import Applicants
from iaa.output.plots import style
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.ui import show, visit


@dataclass
class Inputs:
    """Filled in as far as the input allows; `problem` says what stopped it."""

    sources: list[Source]
    table: Table | None = None
    applicants: Applicants | None = None
    design: Design | None = None
    problem: InputError | None = None
    under_attributes: Any = None  # a place in the sidebar
    problem_is_shown: bool = False  # on top of the page, with the controls that settle it


# Not in the session: an interrupted run may still be going, and must not hand its answer to the next.
_inputs: ContextVar[Inputs] = ContextVar("inputs")


def share(inputs: Inputs) -> None:
    _inputs.set(inputs)


def current() -> Inputs:
    return _inputs.get()


def design() -> Design:
    """The current design. Without one, the page says why and ends."""
    inputs = current()
    if inputs.design is None:
        stop(inputs)
    return inputs.design


def designed(design: Design) -> Design:
    """Under a rule, the designed policy with the same decrease."""
    return design.choosing(design.decrease_to_type) if design.settings.rule else design


def stop(inputs: Inputs) -> NoReturn:
    if inputs.problem and not inputs.problem_is_shown:
        show.error(inputs.problem)
    st.stop()


def adopt(max_decrease: float, **other_settings: Any) -> NoReturn:
    """Take a policy that another page has found, and go to Design. A rule that was in force stays on Compare."""
    this = visit.current()
    compared = this.settings.rule or this.settings.compared_rule
    this.choose(max_decrease)
    this.change(compared_rule=compared, **other_settings)
    st.switch_page("design.py")


def palette(design: Design) -> style.Palette:
    return visit.current().remember("palette", design.frontier, lambda: style.palette(design.frontier))


def with_latest_choice(design: Design) -> Design:
    """Where the minimums cost more than is accepted, they decide. The accepted decrease is back once they allow it."""
    latest = visit.current().settings
    frontier = design.frontier
    if latest.max_decrease is not None and fraction(latest.max_decrease) < frontier.least_decrease:
        return design.choosing(frontier.decrease_for(frontier.steps.first))
    return design.choosing(latest.max_decrease, latest.lam)
