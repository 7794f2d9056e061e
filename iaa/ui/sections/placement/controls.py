"""The Programs page's few controls, and the placement that they give."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.market import Market
from iaa.decide.placement.run import Placement
from iaa.decide.placement.tracks import Baseline
from iaa.errors import InputError, listing
from iaa.reading.spelling import code_key
from iaa.settings.placement import BY_POINTS, BY_SEATS, Override, PlacementSettings
from iaa.settings.rules import Kind
from iaa.ui import bind, inputs, show, visit
from iaa.ui.sections.design import fairness
from iaa.ui.sections.placement import choices
from iaa.ui.sections.placement.uploads import MatchedFiles
from iaa.words import about_placement


def place(matched: MatchedFiles) -> Placement:
    this = visit.current()
    admissions = matched.admissions
    with st.container(horizontal=True, vertical_alignment="bottom"):
        settings = _ask(admissions.market, matched.settings)
        fairness.choices(inputs.current(), measure_only=True)

    def solve() -> Placement:
        with show.progress("Placing everyone…") as report:
            return Placement.solve(admissions, settings, report, baseline)

    depends_on = (admissions, settings.admit_all_tied, settings.question.measure, settings.question.min_class_size)
    baseline = this.remember("placement-start", depends_on, lambda: Baseline(admissions.market, settings))
    try:
        return this.remember("placement", (admissions, settings), solve)
    except InputError as problem:
        show.error(problem)
        st.stop()


def measured(placement: Placement) -> PlacementFigures:
    figures = PlacementFigures(placement)
    with show.progress("Comparing with score alone…") as report:
        figures.measure(report)
    return figures


def _ask(market: Market, settings: PlacementSettings) -> PlacementSettings:
    if rule := settings.question.rule:
        return replace(settings, admit_all_tied=rule.kind is not Kind.RUNNING_SHARE and _all_tied())
    max_decrease = acceptable_decrease(market)
    with st.popover("Exceptions", key="programs-exceptions"), st.container(width=400):
        overrides = _overrides(market, max_decrease)
    with method_popover():
        method = designed_method()
        if method == BY_SEATS:
            st.caption(
                "By seats, the tie rule settles equal scores at a last seat. By points, all the tied can get in."
            )
        admit_all_tied = method == BY_POINTS and _all_tied()
    return replace(settings.designing(max_decrease, method), admit_all_tied=admit_all_tied, overrides=overrides)


def acceptable_decrease(market: Market) -> float:
    state = choices.current()
    max_decrease = _usual_decrease(market) if state.max_decrease is None else state.max_decrease
    field = bind.attribute(state, "max_decrease", "Acceptable decrease in each program (points)")
    bind.number(replace(field, value=max_decrease), least=0, width=300)
    return max_decrease


def _usual_decrease(market: Market) -> float:
    """A power of ten, up to a hundredth of the scores' spread."""
    spread = float(np.ptp(market.people.scale.scores(market.score))) or 1
    return 10.0 ** math.floor(math.log10(spread / 100))


def method_popover() -> DeltaGenerator:
    return st.popover(f"Place by {choices.current().method}", key="programs-how").container(width=400)


def designed_method() -> str:
    methods = about_placement.METHODS
    field = bind.attribute(choices.current(), "method", "How programs apply their policy")
    return str(bind.radio(field, methods, format_func="By {}".format, captions=list(methods.values())))


def _all_tied() -> bool:
    return bool(bind.toggle(bind.attribute(choices.current(), "admit_all_tied", "Admit everyone tied at a last seat")))


def _overrides(market: Market, max_decrease: float) -> tuple[Override, ...]:
    state = choices.current()
    title_of = dict(zip(map(code_key, market.codes), market.titles, strict=True))
    present = [code for code in state.overrides if code_key(code) in title_of]
    if absent := [code for code in state.overrides if code not in present]:
        show.sentences(f"These files lack {listing(absent, 'program')}, whose exception is not used.", small=True)

    def keep_programs(codes: tuple[str, ...]) -> None:
        state.overrides = {code: state.overrides.get(code, max_decrease) for code in codes}

    def keep_decrease(code: str, decrease: float) -> None:
        if code in state.overrides:
            state.overrides[code] = decrease

    field = bind.Field("Programs with their own decrease", tuple(present), keep_programs)
    bind.multiselect(field, market.codes, format_func=lambda code: title_of[code_key(code)], select_all=False)
    for code in present:
        bind.number(bind.Field(title_of[code_key(code)], state.overrides[code], partial(keep_decrease, code)), least=0)
    return tuple(Override(code, state.overrides[code]) for code in present)
