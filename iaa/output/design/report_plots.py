"""The report's plots. The file holds their data, so nothing hidden may be in them."""

import numpy as np
import plotly.graph_objects as go

from iaa.analysis.disclosure import coarse
from iaa.analysis.list_figures import ListFigures
from iaa.core.exact import Bools, Ints
from iaa.output import report_frame
from iaa.output.figures import by_class, colours, style, trade_off

ROWS_ON_FIRST_PAGE = 14


def plots(policy: ListFigures, subject: str, shown: Bools, hide_under: int) -> dict[str, str]:
    """Those of “rates”, “frontier” and “classes” that can be drawn. `hide_under` is 0 where nothing is hidden."""
    frontier = policy.frontier
    found = {}
    if shown.any():
        rows = trade_off.drawn_classes(frontier, shown, ROWS_ON_FIRST_PAGE)
        # A rule has no target. Where classes are hidden, it would tell how the few outside the policy fared.
        found["rates"] = _rates(policy, subject, rows, with_target=bool(policy.designed) and not hide_under)
    if hide_under and frontier.steps.last >= 2 * hide_under:
        found["frontier"] = _coarse_frontier(policy, subject, hide_under)
    if not hide_under and frontier.steps.last:
        found["frontier"] = trade_off.frontier_figure(policy, 280)
        if policy.designed:
            found["classes"] = trade_off.class_figure(policy.designed, colours.palette(frontier), shown, 350)
    return {name: report_frame.plot(figure, index) for index, (name, figure) in enumerate(found.items())}


def _rates(policy: ListFigures, subject: str, rows: Ints, with_target: bool) -> go.Figure:
    rates = {"Score alone": policy.baseline.rates, subject: policy.rates}
    figure = by_class.policies_figure(policy.frontier, rates, rows)
    if not with_target:
        figure.layout.shapes = ()
    for place, row in enumerate(rows):
        before, after = (100 * values[row] for values in rates.values())
        figure.add_shape(x0=before, x1=after, y0=place, y1=place, type="line", line_color="#b9bec6", layer="below")
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
    figure.update_yaxes(ticklabelstandoff=8).update_xaxes(title_standoff=4)
    return figure.update_layout(height=80 + 15 * max(len(rows), 5), legend=legend)


def _coarse_frontier(policy: ListFigures, subject: str, hide_under: int) -> go.Figure:
    """One step is the difference of two people's scores. So the points lie many steps apart, and are rounded."""
    frontier = policy.frontier
    stride = max(hide_under, frontier.steps.last // style.POINTS_PER_LINE)
    chosen = policy.designed.step if policy.designed else 0
    later = np.arange(chosen % stride, frontier.steps.last + 1, stride)
    steps = np.append(frontier.steps.first, later[later >= frontier.steps.first + stride])
    decreases = [coarse(decrease, frontier) for decrease in frontier.decreases[steps]]
    curve = style.line(decreases, np.round(100 * frontier.gaps[steps], 1).tolist(), style.ACCENT)
    dot = style.dots([coarse(policy.decrease, frontier)], [round(100 * policy.gap, 1)], style.ACCENT, 11)
    style.label(dot, subject, "top center")
    return style.figure([curve, dot], {"title": style.DECREASE}, trade_off.gap_axis(frontier), 280)
