"""The Design page under a rule, and putting a rule's file in force."""

import streamlit as st

from iaa.analysis.rules.comparison import Comparison, in_force
from iaa.decide.design import Design
from iaa.output.plots.rules import classes_figure, rules_figure
from iaa.settings.rules import Rule
from iaa.ui import rule_in_force, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sections.rules import actions
from iaa.words import about_rules


def from_a_file(given: Inputs) -> None:
    """A good file takes effect at once. A bad one changes nothing."""

    def use(rule: Rule) -> None:
        if given.design:
            given.design.check_fits(rule)
        rule_in_force.use(rule)

    label = "Use another rule" if visit.current().settings.rule else "Use a rule"
    with st.popover(label, icon=":material/gavel:"), st.container(width=430):
        st.caption(
            "If a published rule must decide every seat, upload its table: the one from Announce, or your own, with "
            "columns of the applicants' file and one called seats, points or running_share. To type one, open Compare."
        )
        actions.upload("rule-in-force", use)


def comparison(design: Design) -> Comparison:
    return visit.current().remember("in-force", design, lambda: in_force(design))


def plots(design: Design) -> None:
    compared = comparison(design)
    left, right = st.container(key="plots").columns([2, 3])
    with left, st.container(gap=None):
        st.markdown("**The rule against the designed policies**")
        figure = rules_figure(compared, {about_rules.THE_RULE: compared.figures})
        show.plot(figure, "rule", "The rule's decrease and gap, against the designed policies")
    with right, st.container(gap=None):
        st.markdown("**Each class's gap from the target rate**")
        show.plot(classes_figure(compared), "rule-classes", "Each class's rate by score alone and under the rule")
