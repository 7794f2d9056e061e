"""Putting a rule in force, saying so on every page, and going back to designing."""

from dataclasses import dataclass

import streamlit as st

from iaa.settings.design import DEFAULTS, RULED_OUT, Settings
from iaa.settings.rules import Rule
from iaa.ui import show, visit
from iaa.words import about_rules


@dataclass
class _Designed:
    settings: Settings = DEFAULTS  # as they were before a rule took over


def use(rule: Rule) -> None:
    """Where no attribute is chosen, the sidebar takes the classes from the rule."""
    this = visit.current()
    if this.settings.rule is None:
        this.draft(_Designed).settings = this.settings
    this.settings = this.settings.without(RULED_OUT)
    this.change(rule=rule)


def back_to_designing() -> None:
    """With the earlier decrease and minimums. A list's rule stays at hand, on Compare."""
    this = visit.current()
    rule = this.settings.rule
    if rule is None:
        return
    before = this.draft(_Designed).settings
    columns = [attribute.column for attribute in this.settings.attributes]
    minimums = tuple(minimum for minimum in before.at_least if minimum.column in columns)
    this.change(rule=None, max_decrease=before.max_decrease, lam=before.lam, at_least=minimums)
    if not is_for_programs(rule):
        this.change(compared_rule=rule)


def is_for_programs(rule: Rule) -> bool:
    return any(row.programs or row.seats_column for row in rule.rows)


def banner() -> None:
    rule = visit.current().settings.rule
    if rule is None:
        return
    with st.container(key="rule-in-force", horizontal=True, wrap=False, vertical_alignment="center"):
        with st.container():
            show.sentences(about_rules.in_force(rule))
        st.button("Back to designing", on_click=back_to_designing, icon=":material/undo:")
