"""What the sidebar hands to the page, for this run only."""

from contextvars import ContextVar
from dataclasses import dataclass
from typing import NoReturn

import streamlit as st

from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.applicants.read import Applicants
from iaa.output.figures import colours
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.ui import entry, show, visit


@dataclass
class Inputs:
    """Filled in as far as the input allows; `problem` says what stopped it."""

    sources: list[Source]
    is_sample: bool
    table: Table | None = None
    settings: Settings | None = None
    applicants: Applicants | None = None
    design: Design | None = None
    problem: InputError | None = None


# Not in the session: an interrupted run may still be going, and must not hand its answer to the next.
_inputs: ContextVar[Inputs] = ContextVar("inputs")


def share(inputs: Inputs) -> None:
    _inputs.set(inputs)
    entry.mark()


def current() -> Inputs:
    entry.require()
    return _inputs.get()


def design() -> Design:
    """The current design. Without one, the page says why and ends."""
    inputs = current()
    if inputs.design is None:
        stop(inputs)
    return inputs.design


def stop(inputs: Inputs) -> NoReturn:
    if not (inputs.problem and inputs.problem.setting):  # those are shown with their controls
        st.error(show.literal(inputs.problem))
    st.stop()


def adopt(max_decrease: float, measure: str | None = None) -> NoReturn:
    """Take a policy that another page has found, and go to Design."""
    this = visit.current()
    this.choose(max_decrease)
    if measure is not None:
        this.measure = measure
    st.switch_page("pages/design.py")


def palette(design: Design) -> colours.Palette:
    return visit.current().remember("palette", design.frontier, lambda: colours.palette(design.frontier))


def with_latest_choice(design: Design) -> Design:
    desk = visit.current().desk
    return design.choosing(desk.max_decrease, desk.lam)
