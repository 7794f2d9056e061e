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
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design import fairness
from iaa.ui.sections.placement import chosen
from iaa.ui.sections.placement.uploads import Read
from iaa.words import about_placement


def place(read: Read) -> PlacementFigures:
    this = visit.current()
    admissions = read.admissions
    settings = _ask(admissions.market, read.settings)

    def start() -> Baseline:
        with show.progress("Finding every program's policies…") as report:
            return Baseline.of(admissions.market, settings, report)

    def solve() -> PlacementFigures:
        with show.progress("Placing everyone…") as report:
            return PlacementFigures(Placement.solve(admissions, settings, report, started))

    depends_on = (admissions, settings.admit_all_tied, settings.question.measure, settings.question.min_class_size)
    started = this.remember("placement-start", depends_on, start)
    return this.remember("placement", (admissions, settings), solve)


def _ask(market: Market, settings: PlacementSettings) -> PlacementSettings:
    state = chosen.current()
    usual = _usual_decrease(market)
    max_decrease = usual if state.max_decrease is None else state.max_decrease
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Acceptable decrease in each program (points)",
            min_value=0.0,
            value=max_decrease,
            step=usual / 2,
            format="%g",
            width=300,
            **state.bound("max_decrease", max_decrease),
        )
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
    state = chosen.current()
    methods = about_placement.METHODS
    st.radio(
        "How programs apply their policy",
        list(methods),
        list(methods).index(state.method),
        format_func="By {}".format,
        captions=list(methods.values()),
        **state.bound("method", state.method),
    )
    if state.method == BY_POINTS:
        all_tied = state.admit_all_tied
        return st.toggle("Admit everyone tied at a last seat", all_tied, **state.bound("admit_all_tied", all_tied))
    st.caption("By seats, the tie rule settles equal scores at a last seat. Only by points can all the tied get in.")
    return False


def _overrides(market: Market, max_decrease: float) -> tuple[Override, ...]:
    state = chosen.current()
    title_of = dict(zip(map(value_key, market.codes), market.titles, strict=True))
    present = [code for code in state.overrides if value_key(code) in title_of]
    if absent := [code for code in state.overrides if code not in present]:
        show.sentences(f"These files lack {listing(absent, 'program')}, whose exception is not used.", small=True)

    def keep_programs(key: str) -> None:
        state.overrides = {code: state.overrides.get(code, max_decrease) for code in st.session_state[key]}

    def keep_decrease(code: str, key: str) -> None:
        if code in state.overrides:
            state.overrides[code] = st.session_state[key]

    key = state.key("overridden", present)
    st.multiselect(
        "Programs with their own decrease",
        list(dict.fromkeys([*market.codes, *present])),
        present,
        lambda code: title_of[value_key(code)],
        key=key,
        on_change=partial(keep_programs, key),
        select_all=False,
    )
    for code in present:
        own = state.overrides[code]
        key = state.key(f"limit-{code}", own)
        label = show.literal(title_of[value_key(code)])
        st.number_input(label, 0.0, value=own, format="%g", key=key, on_change=partial(keep_decrease, code, key))
    return tuple(Override(code, state.overrides[code]) for code in present)
