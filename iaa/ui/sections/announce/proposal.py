"""The rule that the page is about: the draft, the policy class by class, an edit of either, or the rule in force."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from iaa.analysis.drafting.draft import Draft, draft_rule
from iaa.analysis.rules.comparison import Comparison, compare_as_written
from iaa.decide.design import Design
from iaa.output.compare import rule_files
from iaa.output.plots.rules import rules_figure
from iaa.settings.declaration import Stage
from iaa.settings.parts import Attribute
from iaa.settings.rules import Kind, Rule
from iaa.ui import bind, inputs, rule_in_force, show, visit
from iaa.ui.sections.rules import actions, editor
from iaa.ui.sidebar import shaping
from iaa.words import about_drafts, about_rules, labels
from iaa.words.about_fairness import MEASURES

_DRAFT = "A few points: the draft"
_NEXT_YEAR = "To run it next year, upload the new applicants, and give the rule's file to “Use a rule” on Design."
_FORMS = {_DRAFT: None} | {title: kind for kind, title in about_drafts.CLASS_RULES.items()}


@dataclass
class _Choices:
    columns: tuple[str, ...] = ()  # that may carry points; none stands for the protected attributes
    form: str = _DRAFT
    edited: Rule | None = None


@dataclass(frozen=True, eq=False)
class Proposal:
    title: str
    rule: Rule
    comparison: Comparison  # its design is a designed policy, even under a rule
    points_for: tuple[Attribute, ...] = ()
    draft: Draft | None = None  # while the rule is the draft itself
    by_class: Kind | None = None


def _choices() -> _Choices:
    return visit.current().draft(_Choices)


def _choose(name: str, value: object) -> None:
    """Any other choice ends an edit."""
    _choices().edited = None
    setattr(_choices(), name, value)


def _points_for(design: Design) -> tuple[Attribute, ...]:
    columns = [column for column in _choices().columns if column in design.applicants.table.names]
    return tuple(map(shaping.latest, columns)) or design.settings.attributes


def controls(design: Design) -> None:
    table = design.applicants.table
    with st.popover("Columns with points", icon=":material/view_column:"), st.container(width=430):
        st.caption("Any column may carry points. The gaps are still judged on the protected attributes.")
        columns = tuple(attribute.column for attribute in _points_for(design))
        field = bind.Field("Columns that may carry points", columns, partial(_choose, "columns"))
        bind.multiselect(field, [name for name in table.names if name != design.settings.id], select_all=False)
        for attribute in _points_for(design):
            if attribute not in design.settings.attributes:  # the sidebar groups and cuts those
                shaping.controls(table, attribute)
    with st.popover("Longer rules", icon=":material/table_rows:"), st.container(width=430):
        st.caption("A row for each class comes closer to your policy on this file, but is harder to publish.")
        field = bind.Field("Write the policy as", _choices().form, partial(_choose, "form"))
        bind.radio(field, _FORMS)
        st.caption("The designed policy itself has a notice too: on Admitted, under “For the public”.")
    if _choices().edited:
        st.button("Undo my edits", on_click=_choose, args=("edited", None), icon=":material/undo:")


def current(design: Design) -> Proposal:
    choices = _choices()
    key = (design.frontier, design.settings.up_to(Stage.CHOICE), _points_for(design), choices.form, choices.edited)
    return visit.current().remember("proposal", key, lambda: _propose(design, choices), "Drafting…")


def _propose(design: Design, choices: _Choices) -> Proposal:
    points_for = _points_for(design)
    if rule := design.settings.rule or choices.edited:
        return Proposal(about_rules.THE_RULE, rule, compare_as_written(inputs.designed(design), rule), points_for)
    if kind := _FORMS[choices.form]:
        rule = rule_files.policy_as_rule(design.policy, kind)
        return Proposal(choices.form, rule, compare_as_written(design, rule), by_class=kind)
    draft = draft_rule(design, points_for)
    return Proposal(about_drafts.THE_DRAFT, draft.rule, draft.comparison, points_for, draft)


def overview(proposal: Proposal) -> None:
    comparison = proposal.comparison
    left, right = st.container(key="plots").columns([6, 5], gap="medium")
    with right:
        figure = rules_figure(comparison, {proposal.title: comparison.figures})
        show.plot(figure, "draft", "The rule's decrease and gap, against the designed policies")
    with left:
        if proposal.draft:
            _the_draft(proposal.draft)
        else:
            _another_rule(proposal)
    with st.container():  # always there, or a warning would replace the buttons below just as one is clicked
        show.warnings(about_drafts.cautions(proposal.draft) if proposal.draft else about_rules.cautions(comparison))
    actions.buttons(comparison.design, proposal.rule, is_in_force=bool(visit.current().settings.rule))
    if not visit.current().settings.rule:
        groups = about_drafts.needs_its_groups(proposal.draft) if proposal.draft else None
        show.sentences(_NEXT_YEAR, groups, small=True)


def _the_draft(draft: Draft) -> None:
    this = visit.current()
    st.container(key="answer").markdown("  \n".join(map(show.literal, about_drafts.the_rule(draft))))
    accepted = labels.plain_points(draft.design.decrease_to_type)
    show.sentences(
        f"On Design you accept a decrease of {accepted}.",
        about_rules.result(draft.comparison),
        about_drafts.share(draft.comparison),
    )
    with this.working("Trying other drafts…"):
        restriction = about_drafts.restriction(draft)
        better = draft.by_a_better_measure
    show.sentences(restriction)
    if better:
        settings = better.design.settings
        show.sentences(about_drafts.better_measure(draft))
        if st.button(f"Switch to “{MEASURES[settings.measure].title}”"):
            this.choose(settings.max_decrease)
            this.change(measure=settings.measure)
            st.rerun()


def _another_rule(proposal: Proposal) -> None:
    comparison, design = proposal.comparison, proposal.comparison.design
    if proposal.by_class:
        show.headline(f"{proposal.title}, in {len(proposal.rule.rows):,} rows. {about_drafts.round_trip(comparison)}")
        show.warnings(about_drafts.before_publishing(design, proposal.by_class))
    else:
        show.headline(f"The rule: {about_rules.rule_in_words(proposal.rule)}.")
    show.sentences(about_rules.result(comparison), about_drafts.share(comparison))


def table(proposal: Proposal) -> None:
    design = proposal.comparison.design
    if visit.current().settings.rule:
        editor.edit("announce", design, proposal.rule, rule_in_force.use, editor.IN_FORCE)
    else:
        whose = "Double-click a cell to edit it."
        editor.edit("announce", design, proposal.rule, partial(_choose, "edited"), whose)
