"""The Applicants page's parts."""

import numpy as np
import streamlit as st

from iaa.analysis import gaps
from iaa.core.exact import Ints
from iaa.core.frontier import PoolFrontier
from iaa.output.design import tables
from iaa.output.figures import by_class, colours, style
from iaa.ui import show, visit
from iaa.words import about_policy, labels


def drawn(order: Ints, ends: str) -> Ints:
    """The rows that fit in a figure, with a caption where some do not."""
    if len(order) > by_class.MOST_ROWS:
        st.caption(f"Drawn: the {by_class.MOST_ROWS} of {len(order):,} classes with the {ends}.")
    return style.extremes(order, by_class.MOST_ROWS)


def score_ranges(frontier: PoolFrontier, palette: colours.Palette) -> None:
    ranges = visit.current().remember("ranges", frontier, lambda: gaps.score_ranges(frontier))
    rows = drawn(np.argsort(-frontier.pool.scale.sign * ranges[:, 2], kind="stable"), "best and worst middle scores")
    show.plot(by_class.score_ranges_figure(frontier, ranges, rows, palette), "ranges", "Each class's range of scores")


def effects(frontier: PoolFrontier, palette: colours.Palette) -> None:
    found = visit.current().remember("effects", frontier, lambda: gaps.intersection_effects(frontier))
    st.markdown("\n".join(f"- {show.literal(sentence)}" for sentence in about_policy.effects(frontier, found)))
    known = np.flatnonzero(np.isfinite(found.effects + found.margins))
    if not len(known):
        return
    # Where some must be left out, the largest effects would be those of tiny classes.
    strength = found.effects / found.margins if len(known) > by_class.MOST_ROWS else found.effects
    rows = drawn(known[np.argsort(-strength[known])], "clearest effects either way")
    show.plot(by_class.effects_figure(frontier, found, rows, palette), "effects", "Each class's intersection effect")


def rates(frontier: PoolFrontier, palette: colours.Palette) -> None:
    rows = drawn(labels.most_admitted_first(frontier), "highest and lowest rates")
    show.plot(by_class.rates_figure(frontier, rows, palette), "rates", "Each class's admission rate by score alone")
    frame, formats = show.shares(tables.rates_table(frontier), "Rate", "At least", "At most")
    show.table(frame, formats | {"Ratio to the highest rate": "%.2f"})
