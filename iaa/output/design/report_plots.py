"""The report's plots. The file holds their data, so nothing hidden may be in them."""

import numpy as np
import plotly.graph_objects as go

from iaa.analysis.disclosure import coarse
from iaa.analysis.list_figures import ListFigures
from iaa.core.exact import Bools, Ints
from iaa.output import report_frame
from iaa.output.plots import by_class, style, trade_off

ROWS_ON_FIRST_PAGE = 14


def plots(figures: ListFigures, subject: str, shown: Bools, hide_under: int) -> dict[str, str]:
    """Those of “rates”, “frontier” and “classes” that can be drawn. `hide_under` is 0 where nothing is hidden."""
    frontier = figures.frontier
    found = {}
    if shown.any():
        rows = trade_off.drawn_classes(frontier, shown, ROWS_ON_FIRST_PAGE)
        # A rule has no target. Where classes are hidden, it would tell how the few outside the policy fared.
        found["rates"] = _rates(figures, subject, rows, with_target=bool(figures.designed) and not hide_under)
    if hide_under and frontier.steps.last >= 2 * hide_under:
        found["frontier"] = _coarse_frontier(figures, subject, hide_under)
    if not hide_under and frontier.steps.last:
        found["frontier"] = trade_off.frontier_figure(figures, 280)
        if figures.designed:
            found["classes"] = trade_off.class_figure(figures.designed, style.palette(frontier), shown, 350)
    return {name: report_frame.plot(figure, index) for index, (name, figure) in enumerate(found.items())}


def _rates(figures: ListFigures, subject: str, rows: Ints, with_target: bool) -> go.Figure:
    rates = {"Score alone": figures.baseline.rates, subject: figures.rates}
    figure = by_class.policies_figure(figures.frontier, rates, rows)
    if not with_target:
        figure.layout.shapes = ()
    for place, row in enumerate(rows):
        before, after = (100 * values[row] for values in rates.values())
        figure.add_shape(x0=before, x1=after, y0=place, y1=place, type="line", line_color="#b9bec6", layer="below")
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
    figure.update_yaxes(ticklabelstandoff=8).update_xaxes(title_standoff=4)
    return figure.update_layout(height=80 + 15 * max(len(rows), 5), legend=legend)


def _coarse_frontier(figures: ListFigures, subject: str, hide_under: int) -> go.Figure:
    """One step is the difference of two people's scores. So the points lie many steps apart, and are rounded."""
    frontier = figures.frontier
    stride = max(hide_under, frontier.steps.last // style.POINTS_PER_LINE)
    chosen = figures.designed.step if figures.designed else 0
    later = np.arange(chosen % stride, frontier.steps.last + 1, stride)
    steps = np.append(frontier.steps.first, later[later >= frontier.steps.first + stride])
    decreases = [coarse(decrease, frontier) for decrease in frontier.decreases[steps]]
    curve = style.line(decreases, np.round(100 * frontier.gaps[steps], 1).tolist(), style.ACCENT)
    dot = style.dots([coarse(figures.decrease, frontier)], [round(100 * figures.gap, 1)], style.ACCENT, 11)
    style.label(dot, subject, "top center")
    return style.figure([curve, dot], {"title": style.DECREASE}, trade_off.gap_axis(frontier), 280)
