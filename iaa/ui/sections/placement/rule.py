"""One rule for all programs: uploaded, typed, or already in force."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from iaa.intake.rules.read import APPLICANTS_OWN, PROGRAM, UNFILLED_TO, read_rule
from iaa.output.compare.rule_files import rule_file
from iaa.reading.source import fingerprint_of
from iaa.reading.table import Table
from iaa.settings.parts import Attribute
from iaa.settings.rules import Kind, Rule
from iaa.ui import rule_in_force, show, visit
from iaa.ui.sections.rules import actions
from iaa.ui.sections.rules.grid import Grid
from iaa.ui.sidebar import shaping

_AMOUNTS = (Kind.SEATS, UNFILLED_TO, Kind.POINTS, Kind.RUNNING_SHARE, PROGRAM)
_HOW = (
    "Or type it, with a row for each group: the values that it covers, and its seats, points or running share. "
    "Seats are a count, a per cent, or the name of a column of the programs' file. A blank cell means anyone, or "
    "every program. To name another column, add it to the protected attributes."
)


@dataclass
class _Typed:
    grid: Grid = field(default_factory=lambda: Grid.of(None))  # it opens on the last rule that was in force


def fold(applicants: Table, check: Callable[[Rule], None]) -> None:
    """`check` may refuse a new rule, and the last one then stays in force. Placing is slow, so edits await a click."""
    settings = visit.current().settings
    typed = visit.current().state(_Typed)
    if settings.rule and settings.rule != typed.grid.rule:
        typed.grid = Grid.of(settings.rule)

    def use(rule: Rule) -> None:
        check(rule)
        rule_in_force.use(rule)

    mark = fingerprint_of(settings.rule)
    with st.expander("Place by a rule", key=f"rule-fold-{mark}", icon=":material/gavel:"):  # a new rule folds it away
        actions.upload("program-rule", use, for_programs=True)
        st.caption(_HOW)
        whom = typed.grid.whom([attribute.column for attribute in settings.attributes])
        typed.grid.draw({name: _values(applicants, name.removeprefix(APPLICANTS_OWN)) for name in whom}, _AMOUNTS)
        if st.button("Use this rule", type="primary"):
            with show.problems():
                use(read_rule(typed.grid.table(), for_programs=True))
                st.rerun()
        if settings.rule:
            build = partial(rule_file, settings.rule, "rule.csv", applicants)
            show.download("Download the rule in force", build, "rule.csv", mark, type="tertiary")


def _values(applicants: Table, column: str) -> list[str]:
    """To pick from. The bands of a cut attribute are typed."""
    attribute = shaping.latest(column)
    is_shaped = attribute != Attribute(column, not_stated=attribute.not_stated)
    return [group.name for group in attribute.groups] if is_shaped else shaping.column_values(applicants, column)
