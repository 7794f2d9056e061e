"""A rule, or a list that exists, beside the frontier."""

from functools import partial

import numpy as np
import streamlit as st

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison, Conditions, Match
from iaa.analysis.rules.reserves import Counting
from iaa.core.exact import Bools
from iaa.output.compare import comparisons, rule_files
from iaa.output.plots.rules import rules_figure
from iaa.ui import inputs, show, visit
from iaa.ui.sections.compare import pinned
from iaa.ui.sections.rules import actions
from iaa.words import about_rules

Countings = dict[Counting, Comparison]


def draw(countings: Countings) -> None:
    left, right = st.container(key="plots").columns([6, 5], gap="medium")  # one under the other on a tablet
    buttons = st.container()  # above the remarks, which would push the buttons off a small screen
    remarks = st.container()
    with remarks:
        counting = _counting(countings)
    comparison = countings[counting]
    title = about_rules.title(comparison, counting)
    with left:
        _answer(comparison)
    with right:
        _plot(countings, comparison)
    with remarks:
        show.warnings(about_rules.cautions(comparison))
    if rule := comparison.rule:
        with buttons:
            actions.buttons(comparison.design, rule, is_in_force=rule == comparison.design.settings.rule)

    by_title = comparisons.side_by_side(countings, comparison)
    st.subheader("Side by side", anchor=False)
    show.wrapped_table(comparisons.figures_table(by_title))
    with st.container(horizontal=True, vertical_alignment="center"):
        pinned.pin_rule(comparison, title)
        build = partial(rule_files.decisions_file, comparison, "decisions.csv")
        show.download("Download its decisions", build, "rule-decisions.csv", comparison.fingerprint)
    show.sentences(about_rules.passed_over(title, comparison.figures))
    show.sentences(about_rules.passed_over(about_rules.SAME_DECREASE, comparison.same_decrease))
    totals_and_classes(by_title, comparison.named)
    show.sentences(about_rules.lottery(comparison), small=True)


def _counting(countings: Countings) -> Counting:
    """A reserve is shown in both ways at once, and the visitor picks the one to look into."""
    ways = list(countings)
    if len(ways) == 1:
        return ways[0]
    return st.radio(
        "A reserve can be counted in more than one way",
        ways,
        horizontal=True,
        format_func=lambda way: about_rules.counting_name(way, way is ways[0]),
        captions=[about_rules.counted_as(way, countings[way]) for way in ways],
        key=f"counting-{ways[0].name}",
        persist_state="session",
    )


def _answer(comparison: Comparison) -> None:
    if comparison.decided:
        show.sentences(about_rules.list_size(comparison.decided))
    show.headline(about_rules.result(comparison))
    _offer(comparison, comparison.same_decrease, about_rules.same_decrease(comparison), "same-decrease")
    _offer(comparison, comparison.same_gap, about_rules.same_gap(comparison), "same-gap")
    if favour := about_rules.in_its_favour(comparison):
        st.info(show.literal(favour), icon=":material/balance:")


def _offer(comparison: Comparison, match: Match | None, sentence: str, key: str) -> None:
    with st.container(horizontal=True, wrap=False, horizontal_alignment="distribute", vertical_alignment="center"):
        show.sentences(sentence)
        if match and st.button("Switch to that policy", key=f"adopt-{key}", help="It opens on Design."):
            if comparison.decided:  # it has its own number of seats
                visit.current().restore(comparison.design.settings)
            inputs.adopt(match.max_decrease)


def _plot(countings: Countings, chosen: Comparison) -> None:
    dots = {about_rules.title(one, counting): one.figures for counting, one in countings.items()}
    for scenario in pinned.scenarios():
        if scenario.is_rule and (figures := scenario.judged_by(chosen.design)):
            dots = _with_pinned(dots, scenario.name, figures)
    show.plot(rules_figure(chosen, dots), "rules", "Each rule's decrease and gap, against the designed policies")


def _with_pinned(dots: dict[str, ListFigures], name: str, figures: ListFigures) -> dict[str, ListFigures]:
    """A pinned rule that is also the one in the table is drawn once."""
    if any(np.array_equal(figures.admitted, drawn.admitted) for drawn in dots.values()):
        return dots
    return dots | {f"{name} (pinned)": figures}


def totals_and_classes(by_title: comparisons.TitledLists, named: dict[Conditions, Bools] | None = None) -> None:
    first = next(iter(by_title.values()))
    st.markdown(f"**{about_rules.TOTALS}**")
    show.table(comparisons.totals_table(by_title, named))
    if first.frontier.count:
        st.markdown(f"**{about_rules.classes_caption(first)}**")
        show.table(comparisons.classes_table(by_title))
