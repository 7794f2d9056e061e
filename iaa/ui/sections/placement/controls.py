"""The Programs page's few controls, and the placement that they give."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.market import Market
from iaa.decide.placement.run import Baseline, Placement
from iaa.errors import listing
from iaa.reading.spelling import value_key
from iaa.settings.placement import BY_POINTS, Override, PlacementSettings
from iaa.ui import bind, inputs, show, visit
from iaa.ui.sections.design import fairness
from iaa.ui.sections.placement import choices
from iaa.ui.sections.placement.uploads import MatchedFiles
from iaa.words import about_placement


def place(matched: MatchedFiles) -> PlacementFigures:
    this = visit.current()
    admissions = matched.admissions
    settings = _ask(admissions.market, matched.settings)

    def solve() -> PlacementFigures:
        with show.progress("Placing everyone…") as report:
            return PlacementFigures(Placement.solve(admissions, settings, report, started))

    depends_on = (admissions, settings.admit_all_tied, settings.question.measure, settings.question.min_class_size)
    started = this.remember("placement-start", depends_on, lambda: Baseline(admissions.market, settings))
    return this.remember("placement", (admissions, settings), solve)


def _ask(market: Market, settings: PlacementSettings) -> PlacementSettings:
    state = choices.current()
    max_decrease = _usual_decrease(market) if state.max_decrease is None else state.max_decrease
    with st.container(horizontal=True, vertical_alignment="bottom"):
        field = bind.attribute(state, "max_decrease", "Acceptable decrease in each program (points)")
        bind.number(replace(field, value=max_decrease), least=0, width=300)
        with st.popover("Exceptions", key="programs-exceptions"), st.container(width=400):
            overrides = _overrides(market, max_decrease)
        with st.popover(f"Place by {state.method}", key="programs-how"), st.container(width=400):
            admit_all_tied = _method()
        fairness.choices(inputs.current(), measure_only=True)
    return replace(
        settings,
        question=settings.question.choosing(max_decrease),
        method=state.method,
        admit_all_tied=admit_all_tied,
        overrides=overrides,
    )


def _usual_decrease(market: Market) -> float:
    """A power of ten, up to a hundredth of the scores' spread."""
    spread = float(np.ptp(market.people.scale.scores(market.score))) or 1
    return 10.0 ** math.floor(math.log10(spread / 100))


def _method() -> bool:
    """Returns whether everyone tied at a last seat gets in."""
    state = choices.current()
    methods = about_placement.METHODS
    field = bind.attribute(state, "method", "How programs apply their policy")
    if bind.radio(field, methods, format_func="By {}".format, captions=list(methods.values())) == BY_POINTS:
        return bool(bind.toggle(bind.attribute(state, "admit_all_tied", "Admit everyone tied at a last seat")))
    st.caption("By seats, the tie rule settles equal scores at a last seat. Only by points can all the tied get in.")
    return False


def _overrides(market: Market, max_decrease: float) -> tuple[Override, ...]:
    state = choices.current()
    title_of = dict(zip(map(value_key, market.codes), market.titles, strict=True))
    present = [code for code in state.overrides if value_key(code) in title_of]
    if absent := [code for code in state.overrides if code not in present]:
        show.sentences(f"These files lack {listing(absent, 'program')}, whose exception is not used.", small=True)

    def keep_programs(codes: tuple[str, ...]) -> None:
        state.overrides = {code: state.overrides.get(code, max_decrease) for code in codes}

    def keep_decrease(code: str, decrease: float) -> None:
        if code in state.overrides:
            state.overrides[code] = decrease

    field = bind.Field("Programs with their own decrease", tuple(present), keep_programs)
    bind.multiselect(field, market.codes, format_func=lambda code: title_of[value_key(code)], select_all=False)
    for code in present:
        bind.number(bind.Field(title_of[value_key(code)], state.overrides[code], partial(keep_decrease, code)), least=0)
    return tuple(Override(code, state.overrides[code]) for code in present)
