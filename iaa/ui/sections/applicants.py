"""The Applicants page's parts."""

import numpy as np
import streamlit as st

from iaa.analysis import compare, gaps
from iaa.analysis.list_figures import ListFigures
from iaa.core.exact import Ints
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.output.compare import comparisons
from iaa.output.design import tables
from iaa.output.plots import by_class, style
from iaa.ui import show, visit
from iaa.words import about_minimums, about_policy, about_rules, labels
from iaa.words.about_fairness import gap_name


def drawn(order: Ints, ends: str) -> Ints:
    """The rows that fit in a figure, with a caption where some do not."""
    if len(order) > by_class.MOST_ROWS:
        st.caption(f"Drawn: the {by_class.MOST_ROWS} of {len(order):,} classes with the {ends}.")
    return style.extremes(order, by_class.MOST_ROWS)


def score_ranges(frontier: PoolFrontier, palette: style.Palette) -> None:
    ranges = visit.current().remember("ranges", frontier, lambda: gaps.score_ranges(frontier))
    rows = drawn(np.argsort(-frontier.pool.scale.sign * ranges[:, 2], kind="stable"), "best and worst middle scores")
    show.plot(by_class.score_ranges_figure(frontier, ranges, rows, palette), "ranges", "Each class's range of scores")


def effects(frontier: PoolFrontier, palette: style.Palette) -> None:
    found = visit.current().remember("effects", frontier, lambda: gaps.intersection_effects(frontier))
    st.markdown("\n".join(f"- {show.literal(sentence)}" for sentence in about_policy.effects(frontier, found)))
    known = np.flatnonzero(np.isfinite(found.effects + found.margins))
    if not len(known):
        return
    # Where some must be left out, the largest effects would be those of tiny classes.
    strength = found.effects / found.margins if len(known) > by_class.MOST_ROWS else found.effects
    rows = drawn(known[np.argsort(-strength[known])], "clearest effects either way")
    show.plot(by_class.effects_figure(frontier, found, rows, palette), "effects", "Each class's intersection effect")


def rates(frontier: PoolFrontier, palette: style.Palette) -> None:
    rows = drawn(labels.most_admitted_first(frontier), "highest and lowest rates")
    show.plot(by_class.rates_figure(frontier, rows, palette), "rates", "Each class's admission rate by score alone")
    show.table(
        tables.rates_table(frontier), {"Ratio to the highest rate": ".2f"}, rates=["Rate", "At least", "At most"]
    )


def single_attributes(design: Design) -> None:
    this, judge = visit.current(), design.frontier
    if len(judge.pool.attributes) < 2 or not judge.count:
        st.markdown("Choose two or more protected attributes, with classes large enough for the policy.")
        return
    show.sentences(
        f"Each policy is allowed a decrease of {labels.plain_points(design.decrease_to_type)}. "
        "Some look at one attribute only, and all are judged on the same classes, "
        f"by the {gap_name(judge)} in percentage points (pp)."
    )
    frontiers = this.remember("singles", judge, lambda: compare.single_attribute_frontiers(judge))
    by_title = {about_rules.SCORE_ALONE: ListFigures(design, judge.score_only), **compare.lists_on(design, frontiers)}

    formats = {"Decrease": f".{labels.decimals_for(design.policy.decrease)}f points"}
    show.table(comparisons.attributes_table(by_title), formats, gaps=["Gap"])
    show.sentences(about_minimums.compared(design, frontiers), small=True)
    rates = {title: figures.rates for title, figures in by_title.items()}
    rows = drawn(labels.most_admitted_first(judge), "highest and lowest rates by score alone")
    show.plot(by_class.policies_figure(judge, rates, rows), "policies", "Each class's admission rate under each policy")
