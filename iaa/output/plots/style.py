"""What all plots share."""

import html
import textwrap
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from iaa.core.exact import Ints
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Label
from iaa.words.labels import most_admitted_first

ACCENT = "#14917f"
# Okabe and Ito's colours, for lines that are not classes.
SERIES = ["#0f7fc4", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#8a8f98", "#a08f00"]
RULE = SERIES[4]
DECREASE = "Decrease in mean score (points)"
CONFIG = {"displaylogo": False, "showSendToCloud": False, "modeBarButtons": [["toImage", "resetScale2d"]]}
POINTS_PER_LINE = 90
_LONGEST_NAME = 60
_NARROW_NAME = 24  # characters to a line

Trace = dict[str, Any]
# Orange for the over-admitted to blue for the under-admitted: safe for colour-blind readers,
# and of middle lightness, so that it stands out on white and on black.
_RAMP = ["#c2410c", "#e8860c", "#d4ab3a", "#8fa3a0", "#45aee0", "#1f74d0", "#6a55d6"]
NEUTRAL = "#8a8f98"

Palette = dict[Label, str]


def text(value: str) -> str:
    """Plotly reads a subset of HTML, and LaTeX between dollars."""
    return html.escape(value, quote=False).replace("$", "&#36;")


def name(value: str) -> str:
    if len(value) > _LONGEST_NAME:
        value = f"{value[: _LONGEST_NAME // 2 - 1]}…{value[-_LONGEST_NAME // 2 :]}"
    return text(value)


def figure(traces: list[Trace], x: dict[str, Any], y: dict[str, Any], height: int, **layout: Any) -> go.Figure:
    axes = {
        key: {
            "automargin": True,
            "exponentformat": "none",
            **axis,
            "title": {"text": axis.get("title", ""), "standoff": 14, "font": {"size": 12}},
        }
        for key, axis in (("xaxis", x), ("yaxis", y))
    }
    defaults = {"margin": {"l": 8, "r": 8, "t": 16, "b": 8}, "hovermode": "closest", "showlegend": False}
    return go.Figure(traces, {"height": height, "template": "none", **axes, **defaults, **layout})


def fit_narrow(figure: go.Figure) -> None:
    """On a narrow screen, long row names or a legend at the side would squeeze the plot."""
    if names := figure.layout.yaxis.ticktext:
        lines = [textwrap.wrap(name, _NARROW_NAME, break_long_words=False) for name in names]
        extra = 14 * len(names) * max(max(map(len, lines)) - 1, 0)
        figure.update_layout(yaxis_ticktext=list(map("<br>".join, lines)), height=figure.layout.height + extra)
    entries = [trace for trace in figure.data if trace.showlegend is not False]
    if not figure.layout.showlegend or not entries:
        return
    room = 20 * len(entries) + 10
    place = {"orientation": "h", "x": 0, "xanchor": "left", "yref": "container", "y": 0, "yanchor": "bottom"}
    figure.update_layout(height=figure.layout.height + room, legend=place | {"maxheight": room})


def line(x: Any, y: Any, colour: str, **options: Any) -> Trace:
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": {"color": colour, "width": 2}, **options}


def dots(x: Any, y: Any, colour: Any, size: int = 9, symbol: Any = "circle", **options: Any) -> Trace:
    marker = {"color": colour, "size": size, "symbol": symbol}
    return {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker, "cliponaxis": False, **options}


def label(dot: Trace, text: str, side: str) -> None:
    dot |= {"mode": "markers+text", "text": [text], "textposition": side}


def upright(x: float, label: str = "", colour: str = NEUTRAL) -> dict[str, Any]:
    """A dotted line across the plot, named above it."""
    caption = {
        "text": label,
        "textposition": "end",
        "textangle": 0,
        "yanchor": "bottom",
        "font": {"size": 11, "color": colour},
    }
    stroke = {"color": colour, "width": 1.5, "dash": "dot"}
    return {"type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper", "line": stroke, "label": caption}


def rows_axis(names: list[str]) -> dict[str, Any]:
    """One row for each name, from the top. Rows are numbered, so equal names never merge."""
    count = len(names)
    return {"tickvals": list(range(count)), "ticktext": names, "range": [count - 0.4, -0.6], "zeroline": False}


def rows_height(count: int) -> int:
    return 90 + 27 * max(count, 3)


def extremes(order: Ints, most: int) -> Ints:
    """Both ends of an ordering that is too long to draw."""
    return order if len(order) <= most else np.concatenate([order[: most // 2], order[-(most // 2) :]])


def palette(frontier: PoolFrontier) -> Palette:
    """A class has one colour on every page."""
    shades = sample_colorscale(_RAMP, np.linspace(0, 1, frontier.count).tolist())
    return {frontier.labels[n]: colour for n, colour in zip(most_admitted_first(frontier), shades, strict=True)}
