"""Rules as labelled dots against the frontier."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from iaa.analysis.drafting.trials import Chance
from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison
from iaa.core.frontier import PoolFrontier
from iaa.output.plots import by_class, style, trade_off
from iaa.words import about_rules, labels

_SYMBOLS = {about_rules.SAME_DECREASE: "circle", about_rules.SAME_GAP: "square"}
_YEARS = ("diamond", "square", "triangle-up", "circle")
_HOVER = f"{trade_off.LIST_HOVER}<extra></extra>"


def rules_figure(chosen: Comparison, dots: dict[str, ListFigures]) -> go.Figure:
    """Dotted lines lead from the chosen rule to the two policies that match it."""
    frontier = chosen.design.frontier
    matches = {about_rules.SAME_DECREASE: chosen.same_decrease, about_rules.SAME_GAP: chosen.same_gap}
    found = {title: match for title, match in matches.items() if match}

    decreases = [figures.decrease for figures in [*dots.values(), *found.values()]]
    width = 1.5 * max(decreases)
    curve = _curve(frontier, width, style.ACCENT, [match.step for match in found.values()])
    traces = [curve | {"name": "Designed policies"}]
    for title, match in found.items():
        ends = [chosen.figures, match]
        guide = style.line([end.decrease for end in ends], [100 * end.gap for end in ends], style.NEUTRAL)
        guide["line"] |= {"dash": "dot", "width": 1}
        traces.append(guide | {"hoverinfo": "skip", "showlegend": False})
        traces.append(trade_off.dot(match, style.ACCENT, title, _SYMBOLS[title]))
    for index, (title, figures) in enumerate(dots.items()):
        symbol = "diamond" if figures is chosen.figures else "diamond-open"
        dot = trade_off.dot(figures, style.RULE, style.name(title), symbol)
        side = "bottom right" if index % 2 else "top right"  # the two ways to count a reserve can lie close together
        style.label(dot, style.name(title), side)
        traces.append(dot | {"showlegend": False})
    return _figure(traces, chosen, 1.5 * min(*decreases, 0), width)  # empty seats can raise the mean


def years_figure(years: dict[str, Comparison], chance: Chance | None = None) -> go.Figure:
    """A rule's dot beside each year's own frontier. The bars on the first are its range by chance."""
    width = 1.5 * max(one.figures.decrease for one in years.values())
    if chance:
        width = max(width, 1.1 * chance.decrease.high)
    traces = []
    for index, (name, comparison) in enumerate(years.items()):
        colour = style.SERIES[index % len(style.SERIES)]
        curve = _curve(comparison.design.frontier, width, colour)
        curve["name"] = f"{style.name(name)}: designed policies"
        curve["line"]["dash"] = ("solid", "dash", "dot")[index % 3]
        dot = trade_off.dot(comparison.figures, colour, f"{style.name(name)}: the rule", _YEARS[index % len(_YEARS)])
        if chance and not index:
            dot["error_x"] = _bars(comparison.figures.decrease, *chance.decrease)
            dot["error_y"] = _bars(100 * comparison.figures.gap, 100 * chance.gap.low, 100 * chance.gap.high)
        traces += [curve, dot]
    return _figure(traces, next(iter(years.values())), 0, width)


def classes_figure(comparison: Comparison) -> go.Figure:
    """Each class's rate by score alone and under the rule. Its distance from the target is its gap."""
    frontier = comparison.design.frontier
    rates = {about_rules.SCORE_ALONE: comparison.figures.baseline.rates, about_rules.THE_RULE: comparison.figures.rates}
    rows = style.extremes(labels.by_rate(comparison.figures.rates, frontier), by_class.MOST_ROWS)
    return by_class.policies_figure(frontier, rates, rows)


def _curve(frontier: PoolFrontier, width: float, colour: str, marked: Sequence[int] = ()) -> style.Trace:
    """Only as far as the plot is wide, as the frontier's long tail would squeeze the rules into a corner."""
    last = int(frontier.decreases.searchsorted(width, "right")) if width > 0 else frontier.steps.last
    first = frontier.steps.first
    steps = np.linspace(first, np.clip(last, first, frontier.steps.last), style.POINTS_PER_LINE).round()
    steps = np.union1d(steps, marked).astype(np.int64)
    return style.line(frontier.decreases[steps], 100 * frontier.gaps[steps], colour, hovertemplate=_HOVER)


def _figure(traces: list[style.Trace], about: Comparison, left: float, right: float) -> go.Figure:
    x_axis = {"title": style.DECREASE, "range": [left, right] if right > 0 else None}
    y_axis = trade_off.gap_axis(about.design.frontier)
    legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "font": {"size": 11}}
    return style.figure(traces, x_axis, y_axis, 320, showlegend=True, legend=legend)


def _bars(value: float, low: float, high: float) -> dict[str, object]:
    return {"array": [max(high - value, 0)], "arrayminus": [max(value - low, 0)], "thickness": 1.5, "width": 4}
