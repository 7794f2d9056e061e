"""Plots with a row for each class. `rows` says which classes, from the top."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from iaa.analysis.gaps import Effects, rate_intervals, rate_ratios
from iaa.core.exact import Floats, Ints
from iaa.core.frontier import PoolFrontier
from iaa.output.plots import style
from iaa.words import labels
from iaa.words.about_fairness import out_of

MOST_ROWS = 48
# Nearest the axis first. A loss is drawn to the left.
_BARS = [
    ("Gain a place", 1, "#0f7fc4"),
    ("Move up", 1, "#8cc7ec"),
    ("Lose a place", -1, "#d55e00"),
    ("Move down", -1, "#f0b482"),
]


def _figure(
    frontier: PoolFrontier, rows: Ints, traces: list[style.Trace], x: dict[str, object], **layout: object
) -> go.Figure:
    names = labels.inside_names(frontier)
    ticks = [f"{style.name(names[n])} ({frontier.sizes[n]:,})" for n in rows]
    return style.figure(traces, x, style.rows_axis(ticks), style.rows_height(len(rows)), **layout)


def _interval(
    row: int, value: float, low: float, high: float, colour: str, hover: str, filled: bool = True
) -> style.Trace:
    bars = {"array": [high - value], "arrayminus": [value - low], "color": colour, "thickness": 2, "width": 4}
    symbol = "circle" if filled else "circle-open"
    return style.dots([value], [row], colour, 10, symbol, error_x=bars, hovertemplate=f"{hover}<extra></extra>")


def score_ranges_figure(frontier: PoolFrontier, ranges: Floats, rows: Ints, palette: style.Palette) -> go.Figure:
    parts = ("lowerfence", "q1", "median", "q3", "upperfence")
    boxes = [
        {"type": "box", "orientation": "h", "y": [row], "width": 0.6, "hoverinfo": "x"}
        | {"marker": {"color": palette[frontier.labels[n]]}, "line": {"width": 1.5}}
        | {part: [value] for part, value in zip(parts, ranges[n], strict=True)}
        for row, n in enumerate(rows)
    ]
    scale = frontier.pool.scale
    cutoff = style.upright(scale.score(frontier.cutoff), f"Score-only cut-off: {labels.score(frontier.cutoff, scale)}")
    return _figure(frontier, rows, boxes, {"title": "Score (points)", "showgrid": True}, shapes=[cutoff])


def effects_figure(frontier: PoolFrontier, effects: Effects, rows: Ints, palette: style.Palette) -> go.Figure:
    traces = []
    for row, n in enumerate(rows):
        effect, margin, mean = effects.effects[n], effects.margins[n], effects.means[n]
        hover = f"Mean {labels.points(mean)}, predicted {labels.points(mean - effect)}<br>"
        hover += f"Effect {labels.points(effect)} ± {labels.points(margin)}"
        colour = palette[frontier.labels[n]]
        traces.append(_interval(row, effect, effect - margin, effect + margin, colour, hover, effects.clear[n]))
    axis = {"title": "Mean score − predicted mean (points)", "showgrid": True}
    return _figure(frontier, rows, traces, axis, shapes=[style.upright(0, "As predicted")])


def rates_figure(frontier: PoolFrontier, rows: Ints, palette: style.Palette) -> go.Figure:
    rates = frontier.baseline / frontier.bases
    low, high = rate_intervals(frontier.baseline, frontier.bases)
    ratios = rate_ratios(rates)
    traces = []
    for row, n in enumerate(rows):
        hover = (
            f"{frontier.baseline[n]:,} of {frontier.bases[n]:,}: {rates[n]:.1%}<br>{ratios[n]:.2f} of the highest rate"
        )
        traces.append(_interval(row, 100 * rates[n], 100 * low[n], 100 * high[n], palette[frontier.labels[n]], hover))
    axis = {
        "title": f"Admitted by score alone (%{out_of(frontier)})",
        "rangemode": "tozero",
        "showgrid": True,
    }
    target = style.upright(100 * frontier.target, f"Target: {labels.percent(frontier.target)}")
    return _figure(frontier, rows, traces, axis, shapes=[target])


def policies_figure(frontier: PoolFrontier, rates: dict[str, Floats], rows: Ints) -> go.Figure:
    """Each class's rate under several policies. The last one is drawn boldest."""
    symbols = ["x-thin-open", "square-open", "triangle-up-open", "diamond-open", "cross-open", "star-open"]
    traces = []
    for index, (title, values) in enumerate(rates.items()):
        colour = style.NEUTRAL if index == 0 else style.SERIES[(index - 1) % len(style.SERIES)]
        symbol = symbols[index % len(symbols)]
        if index == len(rates) - 1:
            colour = style.ACCENT
            symbol = "circle"
        options = {"name": style.name(title), "hovertemplate": "%{x:.1f}%"}
        traces.append(style.dots(100 * values[rows], np.arange(len(rows)), colour, 10, symbol, **options))
    axis = {"title": f"Admitted (%{out_of(frontier)})", "rangemode": "tozero", "showgrid": True}
    target = style.upright(100 * frontier.target, f"Target: {labels.percent(frontier.target)}")
    return _figure(frontier, rows, traces, axis, shapes=[target], showlegend=True)


def moves_figure(classes: pd.DataFrame, most_rows: int = MOST_ROWS) -> go.Figure:
    """Who gains and who loses by a placement, from its table of classes. With too many, both ends are drawn."""
    classes = classes.iloc[style.extremes(np.arange(len(classes)), most_rows)]
    traces = []
    for name, side, colour in _BARS:
        shares = 100 * classes[name] / classes["Applicants"]
        bar = {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "x": (side * shares).round(2).tolist(),
            "y": list(range(len(classes))),
            "customdata": classes[name].tolist(),
            "marker": {"color": colour},
            "hovertemplate": "%{customdata:,} applicants",
        }
        traces.append(bar)
    ticks = [
        f"{style.name(name)} ({size:,})" for name, size in zip(classes["Class"], classes["Applicants"], strict=True)
    ]
    axis = {"title": "← worse · better → (% of class)", "showgrid": True}
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 11}}
    layout = {"barmode": "relative", "showlegend": True, "legend": legend}
    return style.figure(traces, axis, style.rows_axis(ticks), style.rows_height(len(classes)), **layout)
