"""The paper's efficiency figure."""

import plotly.graph_objects as go

from iaa.analysis.solver_timing import SOLVERS, Timing
from iaa.output.plots import style


def timing_figure(timings: list[Timing]) -> go.Figure:
    traces = []
    for solver, colour in zip(SOLVERS, style.SERIES, strict=False):
        own = [timing for timing in timings if timing.solver == solver]
        x, y = [timing.applicants for timing in own], [1000 * timing.seconds for timing in own]
        hover = "%{x:,} applicants: %{y:.3~g} ms"
        traces.append(style.line(x, y, colour, name=solver, mode="lines+markers", hovertemplate=hover))
    x_axis = {
        "title": "Applicants in the sample",
        "type": "log",
        "tickvals": sorted({timing.applicants for timing in timings}),
    }
    y_axis = {"title": "Time for one λ (milliseconds)", "type": "log", "dtick": 1}
    return style.figure(traces, x_axis | {"tickformat": ","}, y_axis, 340, showlegend=True)
