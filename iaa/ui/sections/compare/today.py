"""What the visitor does now: a rule that they type or upload, or a list that exists."""

import streamlit as st

from iaa.analysis.rules.comparison import compare_list, compare_rule
from iaa.analysis.rules.example_rules import example_rule
from iaa.decide.design import Design
from iaa.intake.applicants.classes import values_of
from iaa.intake.rules.decided import ANY_VALUE, read_decided
from iaa.reading.source import fingerprint_of
from iaa.settings.parts import Selection
from iaa.settings.rules import Kind, Rule
from iaa.ui import rule_in_force, show, visit
from iaa.ui.sections.compare import judgement, rule_actions, rule_editor
from iaa.ui.sections.compare.judgement import Countings
from iaa.ui.sections.design.rule import uploaded

_EXAMPLES = {"Reserved seats": Kind.SEATS, "Bonus points": Kind.POINTS, "A running share": Kind.RUNNING_SHARE}


def a_rule(design: Design) -> None:
    """The rule in force, or else the one that is compared, or else an example."""
    this, settings = visit.current(), design.settings
    if rule := settings.rule:
        rule_editor.edit("today", design, rule, rule_in_force.use, rule_actions.IN_FORCE)
    else:
        rule = settings.compared_rule or example_rule(design, Kind.SEATS)
        whose = "Your rule, only compared." if settings.compared_rule else "An example: double-click a cell to edit it."
        with rule_editor.edit("today", design, rule, _compare, whose):
            _start_from(design)
    with show.problems():
        key = (design.frontier, settings, rule)
        judgement.draw(this.remember("rule", key, lambda: compare_rule(design, rule), "Applying the rule…"))


def _compare(rule: Rule) -> None:
    visit.current().change(compared_rule=rule)


def _start_from(design: Design) -> None:
    def take(rule: Rule) -> None:
        _compare(rule)
        st.rerun()

    key = f"another-rule-{fingerprint_of(design.settings.compared_rule)}"  # a new key closes it
    with st.popover("Another kind, or a file", key=key), st.container(width=430), show.problems():
        st.caption("Replace the table with an example:")
        with st.container(horizontal=True, gap="xsmall"):
            for label, kind in _EXAMPLES.items():
                if st.button(label):
                    take(example_rule(design, kind))
        st.caption("Or with a file that has some of the applicants' columns, and seats, points or running_share.")
        if rule := uploaded("rule", design):
            take(rule)


def a_list(design: Design) -> None:
    this, table = visit.current(), design.applicants.table
    names = list(dict.fromkeys(table.names))
    left, right = st.columns(2)
    column = left.selectbox(
        "The column of real decisions", names, None, key=f"decided-{names}", persist_state="session"
    )
    if column is None:
        st.caption("Such as last year's. It is a column of the applicants' file, or of a second file joined to it.")
        return
    known = this.remember("decided-values", (table, column), lambda: values_of(table, column))
    values = right.multiselect(
        "The values that mean admitted",
        [ANY_VALUE, *known],
        format_func=lambda value: "(anything but a blank)" if value == ANY_VALUE else value,
        select_all=False,
        key=f"decided-values-{column}",
        persist_state="session",
    )
    if not values:
        return
    mark = Selection(column, tuple(values))

    def compare() -> Countings:
        return compare_list(design.applicants, design.settings, read_decided(design.applicants, [mark]))

    with show.problems():
        key = (design.frontier, design.settings, mark)
        judgement.draw(this.remember("rule", key, compare, "Judging the list…"))
