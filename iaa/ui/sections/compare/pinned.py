"""Pinned policies and rules. They last for the visit, and appear in the report."""

from dataclasses import replace
from functools import partial
from itertools import chain, count

import numpy as np
import pandas as pd
import streamlit as st

from iaa.analysis.compare import Scenario
from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison
from iaa.decide.design import Design
from iaa.output.compare import pinned as tables
from iaa.output.plots import style
from iaa.reading.source import fingerprint_of
from iaa.settings.rules import Rule
from iaa.ui import show, visit
from iaa.words import labels

_NOW = "Now"
_MOST_CLASSES = 60


class _Pinned(dict[str, Scenario]):
    """By name."""


def scenarios() -> list[Scenario]:
    return list(visit.current().state(_Pinned).values())


def _pin(name: str, figures: ListFigures, lam: float | None = None, rule: Rule | None = None) -> None:
    by_name = visit.current().state(_Pinned)
    scenario = Scenario.of(name, figures, labels.inside_names(figures.frontier), lam, rule)
    if any(pinned.key == scenario.key for pinned in by_name.values()):
        return  # a second click on the same list
    names = chain([name], (f"{name} ({number})" for number in count(2)))
    free = next(candidate for candidate in names if candidate not in (*by_name, _NOW))
    by_name[free] = replace(scenario, name=free)


def _unpin(name: str) -> None:
    visit.current().state(_Pinned).pop(name, None)


def _go_back(scenario: Scenario) -> None:
    """A pinned rule comes back as it was: in force, or only compared. The present rule outlasts a pinned policy."""
    this, settings = visit.current(), scenario.settings
    if scenario.rule and settings.rule:
        this.restore(settings.following(scenario.rule))
    else:
        compared = scenario.rule or this.settings.rule or this.settings.compared_rule
        this.restore(replace(settings, compared_rule=compared))
    if scenario.rule:
        st.session_state["compare-tab"] = "Today's rule"


def _name_to_pin(label: str, button: str, otherwise: str) -> str | None:
    """The name, in the run in which the visitor asks to pin."""
    form = st.form(label, clear_on_submit=True, border=False, width="content")
    with form, st.container(horizontal=True, gap="xsmall", width="content"):
        name = st.text_input(label, placeholder="A name", label_visibility="collapsed", width=240)
        asked = st.form_submit_button(button, icon=":material/keep:")
    if not asked:
        return None
    return name.strip() or otherwise


def pin_rule(comparison: Comparison, title: str) -> None:
    if name := _name_to_pin("Name to pin it under", "Pin it", title):
        _pin(name, comparison.figures, rule=comparison.rule)
        st.toast("Pinned. It is now under Pinned policies, and in the report.")


def beside_now(design: Design) -> None:
    figures, rule = ListFigures(design, design.admitted), design.settings.rule
    lam = None if rule else float(design.policy.lam)
    if name := _name_to_pin("Name for the current policy", "Pin the current policy", f"Policy {len(scenarios()) + 1}"):
        _pin(name, figures, lam, rule)
    if not scenarios():
        st.caption("Pin this policy, change the settings, and come back to see both. What you pin is in the report.")
        return
    with st.container(horizontal=True):
        for scenario in scenarios():
            with st.container(horizontal=True, gap="xsmall", width="content"):
                label = f"Go back to {show.literal(scenario.name)}"
                st.button(label, key=f"back-{scenario.name}", on_click=partial(_go_back, scenario))
                st.button(
                    "Unpin", key=f"unpin-{scenario.name}", on_click=partial(_unpin, scenario.name), type="tertiary"
                )

    columns = [Scenario.of(_NOW, figures, labels.inside_names(design.frontier), lam, rule), *scenarios()]
    show.wrapped_table(tables.results_table(columns))
    _classes(tables.classes_table(columns))
    with st.expander("The settings of each"):
        show.wrapped_table(tables.settings_table(columns))
    fingerprint = fingerprint_of([scenario.key for scenario in columns])
    build = partial(tables.pinned_file, columns, "pinned.csv", design.applicants.table)
    show.download("Download this comparison", build, "pinned.csv", fingerprint)


def _classes(table: pd.DataFrame) -> None:
    st.markdown("**Each class's admission rate, and its seats**")
    show.wrapped_table(table.iloc[style.extremes(np.arange(len(table)), _MOST_CLASSES)])
    if len(table) > _MOST_CLASSES:
        st.caption(f"The first and last {_MOST_CLASSES // 2} of {len(table):,} classes. The download has them all.")
