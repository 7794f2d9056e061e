"""What the visitor does now: a rule that they edit or upload, or a list that exists."""

from dataclasses import replace

import streamlit as st

from iaa.analysis.rules.comparison import Comparison, compare_list, compare_rule
from iaa.analysis.rules.reserves import Counting
from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.applicants.classes import values_of
from iaa.intake.rules.decided import ANY_VALUE, read_decided
from iaa.intake.rules.read import read_rule
from iaa.reading.table import Table
from iaa.settings.parts import Selection
from iaa.settings.rules import Kind, Rule
from iaa.ui import files, show, visit
from iaa.ui.sections.compare import rule_editor

Countings = dict[Counting, Comparison]

TABS, TAB = "compare-tab", "Today's rule"  # the key of the page's tabs, and the title of this one
_KINDS = {"Reserved seats": Kind.SEATS, "Bonus points": Kind.POINTS, "A running share": Kind.RUNNING_SHARE}
_FILE, _LIST = "A rule in a file", "A list that exists"
_WAY = "what-we-do-now"


def ask(design: Design) -> Countings | None:
    """None while something is still to be given. Raises `InputError` once all controls are drawn."""
    st.session_state.setdefault(_WAY, next(iter(_KINDS)))
    ways = [*_KINDS, _FILE, _LIST]
    way = st.segmented_control(
        "What we do now", ways, required=True, label_visibility="collapsed", key=_WAY, persist_state="session"
    )
    if way == _LIST:
        return _list_that_exists(design)
    table = _uploaded() if way == _FILE else rule_editor.edit(design, _KINDS[str(way)])
    if table is None:
        return None
    rule = read_rule(table)
    return visit.current().remember(
        "rule", (design.frontier, rule), lambda: _judged(compare_rule(design, rule)), "Applying the rule…"
    )


def open_in_editor(rule: Rule) -> None:
    """For a button's callback."""
    rule_editor.load(rule)
    st.session_state[TABS] = TAB
    st.session_state[_WAY] = next(way for way, kind in _KINDS.items() if kind is rule.kind)


def _judged(countings: Countings) -> Countings:
    """Finds the matching policies now, so that the progress shown covers them."""
    for comparison in countings.values():
        _ = comparison.same_decrease, comparison.same_gap
    return countings


def _uploaded() -> Table | None:
    hint = "A table with some of the applicants' columns, and one called points, seats or running_share."
    source = files.upload("rule", "Rule", hint)
    if source is None:
        st.caption(f"{hint} To see an example, choose one of the three kinds and download its table.")
        return None
    reader = files.Reader("rule", source)
    try:
        table = reader.read()
    except InputError:
        with st.expander("How the file is read", expanded=True):
            reader.controls(preview=False)
        raise
    with st.expander("The rule's table, and how it is read"):
        files.show_rows(table, list(range(len(table))))
        reader.controls(preview=False)
    show.warnings(table.notes)
    return table


def _list_that_exists(design: Design) -> Countings | None:
    this, table = visit.current(), design.applicants.table
    names = list(dict.fromkeys(table.names))
    left, right = st.columns(2)
    column = left.selectbox(
        "The column of real decisions", names, None, key=f"decided-{names}", persist_state="session"
    )
    if column is None:
        st.caption("Such as last year's. It is a column of the applicants' file, or of a second file joined to it.")
        return None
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
        return None
    mark = Selection(column, tuple(values))
    return this.remember("rule", (design.frontier, mark), lambda: _compared(design, mark), "Judging the list…")


def _compared(design: Design, mark: Selection) -> Countings:
    decided = read_decided(design.applicants, [mark])
    settings = replace(design.settings, rate=None, seats=decided.seats)
    at_its_size = replace(design, settings=settings, frontier=design.frontier.like(seats=decided.seats))
    return _judged({Counting.AS_WRITTEN: compare_list(at_its_size, decided)})
