"""The slider for the acceptable decrease. Streamlit's own shows nothing until it is released."""

from typing import Any

import numpy as np
import streamlit as st

from iaa.analysis.slider_steps import slider_marks, slider_stops
from iaa.core.allocation import Allocation
from iaa.core.frontier import PoolFrontier
from iaa.output.plots import style
from iaa.output.plots.trade_off import MOST_LINES, drawn_classes
from iaa.ui import visit
from iaa.ui.slider import bars
from iaa.words import labels
from iaa.words.about_fairness import gap_name

_PARTS = {
    "html": bars.part("slider.html").replace("<!-- bars -->", bars.part("bars.html")),
    "css": bars.part("bars.css") + bars.part("slider.css"),
    "js": bars.part("bars.js") + bars.part("slider.js"),
}


def preview(frontier: PoolFrontier, palette: style.Palette) -> dict[str, Any]:
    """All that the browser needs to follow the thumb. Every stop is a real step."""
    decreases = slider_stops(frontier)
    seats = frontier.steps.seat_table(np.array(list(decreases)))[:, drawn_classes(frontier)]
    stops = [
        {
            "step": step,
            "value": float(value),
            "text": labels.plain(float(value)),
            "decrease": labels.points(float(frontier.decrease(step))),
            "lam": labels.lam(Allocation(frontier, step)),
            "gap": labels.gap(frontier.gaps[step]),
            "seats": held,
        }
        for (step, value), held in zip(decreases.items(), seats.tolist(), strict=True)
    ]
    scale = {
        "stops": stops,
        "marks": slider_marks(list(decreases.values())),
        "gapName": gap_name(frontier).capitalize(),
    }
    return scale | bars.classes(frontier, palette, MOST_LINES)


def slider(policy: Allocation, value: float, palette: style.Palette) -> None:
    this = visit.current()
    data = this.remember("preview", policy.frontier, lambda: preview(policy.frontier, palette))

    def released() -> None:
        if picked := st.session_state["slider"].get("picked"):
            this.choose(max_decrease=float(picked["value"]))

    answered = (st.session_state.get("slider") or {}).get("picked") or {}
    now = {"step": policy.step, "text": labels.plain(value), "answered": answered.get("serial")}
    component = st.components.v2.component("decrease_slider", html=_PARTS["html"], css=_PARTS["css"], js=_PARTS["js"])
    component(key="slider", data=data | now, on_picked_change=released)
