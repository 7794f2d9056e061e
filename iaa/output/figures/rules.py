"""Rules as labelled dots against the frontier."""

import numpy as np
import plotly.graph_objects as go

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.rules.comparison import Comparison
from iaa.output.figures import by_class, colours, style
from iaa.words import about_rules, labels

_RULE = style.SERIES[4]
_SYMBOLS = {about_rules.SAME_DECREASE: "circle", about_rules.SAME_GAP: "square"}
_HOVER = "Decrease %{x:.4~g} points<br>Gap %{y:.2f} percentage points<extra></extra>"


def rules_figure(chosen: Comparison, dots: dict[str, ListFigures]) -> go.Figure:
    """Dotted lines lead from the chosen rule to the two policies that match it."""
    frontier = chosen.design.frontier
    matches = {about_rules.SAME_DECREASE: chosen.same_decrease, about_rules.SAME_GAP: chosen.same_gap}
    found = {title: match for title, match in matches.items() if match}

    # The frontier's long tail would squeeze the rules into a corner.
    furthest = max(outcome.decrease for outcome in [*dots.values(), *(match.outcome for match in found.values())])
    width = 1.5 * furthest or frontier.decreases[-1] or 1
    left = min(1.5 * outcome.decrease for outcome in dots.values())  # empty seats can raise the mean
    last = min(int(frontier.decreases.searchsorted(width)), frontier.steps.last)
    steps = np.linspace(0, last, style.POINTS_PER_LINE).round().astype(np.int64)
    steps = np.union1d(steps, [match.policy.step for match in found.values()])
    curve = style.line(frontier.decreases[steps], 100 * frontier.gaps[steps], style.ACCENT, hovertemplate=_HOVER)

    traces = [curve | {"name": "Designed policies"}]
    for title, match in found.items():
        ends = [chosen.outcome, match.outcome]
        guide = style.line([end.decrease for end in ends], [100 * end.gap for end in ends], colours.NEUTRAL)
        guide["line"] |= {"dash": "dot", "width": 1}
        traces.append(guide | {"hoverinfo": "skip", "showlegend": False})
        traces.append(_dot(match.outcome, style.ACCENT, _SYMBOLS[title]) | {"name": title})
    for index, (title, outcome) in enumerate(dots.items()):
        dot = _dot(outcome, _RULE, "diamond" if outcome is chosen.outcome else "diamond-open")
        side = "bottom right" if index % 2 else "top right"  # the two ways to count a reserve can lie close together
        label = {"mode": "markers+text", "text": [style.name(title)], "textposition": side}
        traces.append(dot | label | {"showlegend": False})

    x_axis = {"title": style.DECREASE, "range": [min(left, 0), width]}
    y_axis = {"title": about_rules.gap_title(chosen.design.settings.measure), "rangemode": "tozero"}
    legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "font": {"size": 11}}
    return style.figure(traces, x_axis, y_axis, 320, showlegend=True, legend=legend)


def classes_figure(comparison: Comparison) -> go.Figure:
    """Each class's rate by score alone and under the rule. Its distance from the target is its gap."""
    frontier = comparison.design.frontier
    rates = {about_rules.SCORE_ALONE: comparison.score_only.rates, about_rules.THE_RULE: comparison.outcome.rates}
    rows = style.extremes(labels.by_rate(comparison.outcome.rates, frontier), by_class.MOST_ROWS)
    return by_class.policies_figure(frontier, rates, rows)


def _dot(outcome: ListFigures, colour: str, symbol: str) -> style.Trace:
    return style.dots([outcome.decrease], [100 * outcome.gap], colour, 11, symbol, hovertemplate=_HOVER)
