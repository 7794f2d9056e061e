"""The paper's efficiency figure."""

import plotly.graph_objects as go

from iaa.analysis.race import SOLVERS, Lap
from iaa.output.figures import style


def race_figure(laps: list[Lap]) -> go.Figure:
    traces = []
    for solver, colour in zip(SOLVERS, style.SERIES, strict=False):
        own = [lap for lap in laps if lap.solver == solver]
        x, y = [lap.applicants for lap in own], [1000 * lap.seconds for lap in own]
        hover = "%{x:,} applicants: %{y:.3~g} ms"
        traces.append(style.line(x, y, colour, name=solver, mode="lines+markers", hovertemplate=hover))
    x_axis = {"title": "Applicants in the sample", "type": "log", "tickvals": sorted({lap.applicants for lap in laps})}
    y_axis = {"title": "Time for one λ (milliseconds)", "type": "log", "dtick": 1}
    return style.figure(traces, x_axis | {"tickformat": ","}, y_axis, 340, showlegend=True)
