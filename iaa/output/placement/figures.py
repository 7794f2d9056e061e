"""Who gains and who loses by a placement."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from iaa.output.figures import style
from iaa.output.figures.by_class import MOST_ROWS

# Nearest the axis first. A loss is drawn to the left.
_BARS = [
    ("Gain a place", 1, "#0f7fc4"),
    ("Move up", 1, "#8cc7ec"),
    ("Lose a place", -1, "#d55e00"),
    ("Move down", -1, "#f0b482"),
]


def moves_figure(classes: pd.DataFrame, most_rows: int = MOST_ROWS) -> go.Figure:
    """From rows of `tables.classes_table`. With too many, both ends are drawn."""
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
