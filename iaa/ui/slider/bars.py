"""Each class's admission rate before and after, as bars: at rest, and under the slider while it is dragged."""

from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from iaa.analysis.list_figures import ListFigures
from iaa.core.frontier import PoolFrontier
from iaa.output.plots import style
from iaa.output.plots.by_class import MOST_ROWS
from iaa.output.plots.trade_off import drawn_classes, drawn_classes_note
from iaa.words import labels

_AT_REST = "export default ({ data, parentElement }) => makeBars(parentElement, data, [data.seats])(data.seats);"


@cache
def part(name: str) -> str:
    return files("iaa.ui.slider").joinpath(name).read_text("utf-8")


def classes(frontier: PoolFrontier, palette: style.Palette, most: int) -> dict[str, Any]:
    names = labels.inside_names(frontier)
    rows = [
        {
            "name": names[n],
            "base": int(frontier.bases[n]),
            "before": int(frontier.baseline[n]),
            "colour": palette[frontier.labels[n]],
        }
        for n in drawn_classes(frontier, most=most)
    ]
    whole = "population" if frontier.of_population else "applicants"
    note = (
        f"The share of each class's {whole} admitted: pale by score alone, solid with this policy. "
        f"The line is the target, {labels.percent(frontier.target)}. {drawn_classes_note(frontier, most=most) or ''}"
    )
    return {"classes": rows, "target": frontier.target, "note": note}


def at_rest(figures: ListFigures, palette: style.Palette) -> None:
    seats = figures.seats[drawn_classes(figures.frontier, most=MOST_ROWS)]
    script = part("bars.js") + _AT_REST
    component = st.components.v2.component("class_bars", html=part("bars.html"), css=part("bars.css"), js=script)
    component(key="class-bars", data=classes(figures.frontier, palette, MOST_ROWS) | {"seats": seats.tolist()})
