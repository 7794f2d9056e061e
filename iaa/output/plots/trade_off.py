"""The paper's plots: the gaps against the utility decrease, and the solvers' times."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.slider_steps import landmarks
from iaa.analysis.solver_timing import SOLVERS, Timing
from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Ints
from iaa.core.frontier import PoolFrontier
from iaa.output.plots import style
from iaa.words import about_rules, labels

MOST_LINES = 16
_CHOICE = "Your choice"
LIST_HOVER = "Decrease %{x:.4~g} points<br>Gap %{y:.2f} percentage points"
_DASHES = ("solid", "7px,3px", "2px,2px", "16px,4px", "9px,3px,2px,3px", "2px,6px")
_HOVER = "Decrease %{x:.4~g} points<br>Gap %{customdata[1]:.2f} percentage points<br>λ from %{customdata[0]:,.5~r}"


def gap_axis(frontier: PoolFrontier) -> dict[str, Any]:
    return {"title": about_rules.gap_title(frontier.fairness.measure), "rangemode": "tozero"}


def _steps(frontier: PoolFrontier, *marked: int) -> Ints:
    return np.union1d(landmarks(frontier, style.POINTS_PER_LINE), [*marked, frontier.steps.parity])


def _curve(frontier: PoolFrontier, steps: Ints, colour: str, name: str = "", floor: float = 0) -> style.Trace:
    gaps = 100 * frontier.gaps[steps]
    facts = np.column_stack([frontier.lams[steps], gaps])
    hover = _HOVER + ("" if name else "<extra></extra>")
    x, y = frontier.decreases[steps], np.maximum(gaps, floor)
    return style.line(x, y, colour, name=name, customdata=facts, hovertemplate=hover)


def _mark(curve: style.Trace, at: np.integer, colour: str, label: str, symbol: str = "circle") -> style.Trace:
    point = slice(at, at + 1)
    hover = f"{_HOVER}<extra>{label}</extra>"
    options = {"customdata": curve["customdata"][point], "hovertemplate": hover, "showlegend": False}
    return style.dots(curve["x"][point], curve["y"][point], colour, 11, symbol, **options)


def frontier_figure(figures: ListFigures, height: int = 330) -> go.Figure:
    """A designed list is a point of the curve, and a rule's a dot beside it."""
    frontier = figures.frontier
    marked = [figures.designed.step] if figures.designed else []
    steps = _steps(frontier, *marked)
    curve = _curve(frontier, steps, style.ACCENT)
    end = labels.frontier_end(frontier)
    parity = _mark(curve, steps.searchsorted(frontier.steps.parity), style.NEUTRAL, end, "diamond")
    if figures.designed:
        name = _CHOICE
        chosen = _mark(curve, steps.searchsorted(figures.designed.step), style.ACCENT, name)
    else:
        name = about_rules.THE_RULE
        chosen = dot(figures, style.RULE, name)

    # At the right end a label is narrow, so that it is not clipped. Two that would meet there are stacked.
    price = f"{end} at<br>{labels.points(frontier.price_of_parity)}"
    if figures.decrease > frontier.decreases[-1] * 0.6:
        style.label(chosen, name.replace(" ", "<br>"), "top center")
        price += "<br> <br> <br> " if marked and figures.decrease > frontier.price_of_parity * 0.8 else ""
    else:
        style.label(chosen, name, "top right")
    style.label(parity, price, "top center")

    traces = [curve, parity, chosen]
    if frontier.steps.first:
        traces.append(dot(figures.baseline, style.NEUTRAL, "Score alone"))
        style.label(traces[-1], "Score alone", "top right")
    shapes = _missing_minimums(frontier)
    return style.figure(traces, {"title": style.DECREASE}, gap_axis(frontier), height, shapes=shapes)


def dot(listed: ListFigures, colour: str, name: str, symbol: str = "circle") -> style.Trace:
    """Any list, by its decrease and its gap."""
    hover = f"{LIST_HOVER}<extra>%{{fullData.name}}</extra>"
    return style.dots([listed.decrease], [100 * listed.gap], colour, 11, symbol, name=name, hovertemplate=hover)


def _missing_minimums(frontier: PoolFrontier) -> list[dict[str, Any]]:
    """The decreases that are too small to meet the minimums, shaded."""
    least = float(frontier.least_decrease)
    if not least:
        return []
    band = {"type": "rect", "x0": 0, "x1": least, "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    caption = {"text": "Misses a minimum", "textangle": -90, "font": {"size": 11}}
    is_wide = least > 0.04 * frontier.decreases[-1]
    shade = {"fillcolor": "rgba(138, 143, 152, 0.22)", "line": {"width": 0}, "label": caption if is_wide else {}}
    return [band | shade]


def drawn_classes(frontier: PoolFrontier, shown: Bools | None = None, most: int = MOST_LINES) -> Ints:
    """All classes, or with too many, the most affected. Rates would pick the tiniest, so go by seats."""
    order = labels.most_admitted_first(frontier)
    order = order if shown is None else order[shown[order]]
    if len(order) <= most:
        return order
    surplus = frontier.baseline - frontier.target * frontier.bases
    return order[np.sort(style.extremes(np.argsort(surplus[order], kind="stable"), _of_many(most)))]


def _of_many(most: int) -> int:
    return most * 3 // 4


def drawn_classes_note(frontier: PoolFrontier, shown: Bools | None = None, most: int = MOST_LINES) -> str | None:
    count = frontier.count if shown is None else int(shown.sum())
    if count <= most:
        return None
    chosen = f"the {_of_many(most)} of {count:,} classes"
    return f"Drawn: {chosen} that score alone puts the most seats above and below the target."


def class_figure(
    policy: Allocation, palette: style.Palette, shown: Bools | None = None, height: int = 330
) -> go.Figure:
    frontier, names = policy.frontier, labels.inside_names(policy.frontier)
    steps, drawn = _steps(frontier, policy.step), drawn_classes(frontier, shown)
    seats = frontier.steps.seat_table(steps)
    gaps = 100 * (seats / frontier.bases - frontier.target)
    shades = [palette.get(frontier.labels[n], style.NEUTRAL) for n in drawn]
    traces = []
    for place, (n, colour) in enumerate(zip(drawn, shades, strict=True)):
        hover = f"%{{fullData.name}}<br>%{{y:+.1f}} points: %{{customdata:,}} of {frontier.bases[n]:,}<extra></extra>"
        trace = style.line(frontier.decreases[steps], gaps[:, n], colour, name=style.name(names[n]))
        # Neighbours on the colour ramp look alike, so they differ in their dashes too.
        trace["line"]["dash"] = _DASHES[place % (3 if frontier.count <= MOST_LINES else 6)]
        traces.append(trace | {"customdata": seats[:, n], "hovertemplate": hover})
    chosen = gaps[steps.searchsorted(policy.step), drawn]
    traces.append(style.dots([policy.decrease] * len(drawn), chosen, shades, 6, hoverinfo="skip", showlegend=False))
    choice = style.upright(policy.decrease, _CHOICE, style.ACCENT)
    choice["label"]["xanchor"] = "right" if policy.decrease > frontier.decreases[-1] / 2 else "left"  # never clipped
    rate = "Rate in population" if frontier.of_population else "Rate"
    return style.figure(
        traces,
        {"title": style.DECREASE},
        {"title": f"{rate} − target (percentage points)", "zerolinecolor": style.NEUTRAL},
        max(height, 90 + 20 * len(drawn)),  # or the legend scrolls
        shapes=[*_missing_minimums(frontier), choice],
        showlegend=True,
        legend={"font": {"size": 11}, "tracegroupgap": 0, "x": 1.0, "y": 1.0},
    )


def frontiers_figure(policies: dict[str, Allocation], log: bool = False) -> go.Figure:
    """Several frontiers, each with its chosen point. On a log scale, zero lies on a labelled floor."""
    y_axis = gap_axis(next(iter(policies.values())).frontier)
    floor = 0.0
    if log:
        gaps = 100 * np.concatenate([policy.frontier.gaps for policy in policies.values()])
        lowest = int(np.floor(np.log10(gaps[gaps > 0].min(initial=1))))
        floor = 10.0 ** (lowest - 0.5)
        ticks = [float(f"{n}e{power}") for power in range(lowest, 3) for n in (1, 3)]
        ticktext = ["0", *map(labels.plain, ticks)]
        y_axis = {"title": f"{y_axis['title']}, log", "type": "log", "tickvals": [floor, *ticks], "ticktext": ticktext}
    traces = []
    for index, (name, policy) in enumerate(policies.items()):
        rounds, shade = divmod(index, len(style.SERIES))
        steps, colour = _steps(policy.frontier, policy.step), style.SERIES[shade]
        curve = _curve(policy.frontier, steps, colour, style.name(name), floor)
        curve["line"]["dash"] = ("solid", "dash", "dot")[rounds % 3]
        end = labels.frontier_end(policy.frontier)
        parity = _mark(curve, steps.searchsorted(policy.frontier.steps.parity), colour, end, "diamond-open")
        traces += [curve, parity, _mark(curve, steps.searchsorted(policy.step), colour, _CHOICE)]
    return style.figure(traces, {"title": style.DECREASE}, y_axis, 380, showlegend=True, legend={"font": {"size": 11}})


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
