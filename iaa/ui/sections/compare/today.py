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
from iaa.ui.sections.compare import judgement
from iaa.ui.sections.compare.judgement import Countings
from iaa.ui.sections.rules import actions, editor

_EXAMPLES = {"Reserved seats": Kind.SEATS, "Bonus points": Kind.POINTS, "A running share": Kind.RUNNING_SHARE}


def a_rule(design: Design) -> None:
    """The rule in force, or else the one that is compared, or else an example."""
    this, settings = visit.current(), design.settings
    if rule := settings.rule:
        editor.edit("today", design, rule, rule_in_force.use, editor.IN_FORCE)
    else:
        rule = settings.compared_rule or example_rule(design, Kind.SEATS)
        whose = "Your rule, only compared." if settings.compared_rule else "An example: double-click a cell to edit it."
        with editor.edit("today", design, rule, _compare, whose):
            _start_from(design)
    with show.problems():
        key = (design.frontier, settings, rule)
        judgement.draw(this.remember("rule", key, lambda: compare_rule(design, rule), "Applying the rule…"))


def _compare(rule: Rule) -> None:
    visit.current().change(compared_rule=rule)


def _start_from(design: Design) -> None:
    def take(rule: Rule) -> None:
        design.check_fits(rule)
        _compare(rule)

    key = f"another-rule-{fingerprint_of(design.settings.compared_rule)}"  # a new key closes it
    with st.popover("Another kind, or a file", key=key), st.container(width=430), show.problems():
        st.caption("Replace the table with an example:")
        with st.container(horizontal=True, gap="xsmall"):
            for label, kind in _EXAMPLES.items():
                if st.button(label):
                    _compare(example_rule(design, kind))
                    st.rerun()
        st.caption("Or with a file that has some of the applicants' columns, and seats, points or running_share.")
        actions.upload("rule", take)


def a_list(design: Design) -> None:
    this, table = visit.current(), design.applicants.table
    names = list(dict.fromkeys(table.names))
    left, right = st.columns(2)
    column = left.selectbox(
        "The column of real decisions", names, None, key=f"decided-{names}", persist_state="session"
    )
    if column is None:
        st.caption(
            "To judge a list that was really made, such as last year's, pick the column that says who got in. "
            "It may be in the applicants' file, or in a second file joined to it."
        )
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
