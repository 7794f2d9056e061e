"""The slider for the acceptable decrease. Streamlit's own shows nothing until it is released."""

from importlib.resources import files
from typing import Any

import numpy as np
import streamlit as st

from iaa.analysis.slider_steps import slider_stops
from iaa.core.allocation import Allocation
from iaa.core.frontier import PoolFrontier
from iaa.output.figures import colours
from iaa.output.figures.trade_off import drawn_classes, drawn_classes_note
from iaa.ui import visit
from iaa.words import labels

_FILES = {kind: files(__name__).joinpath(f"slider.{kind}").read_text("utf-8") for kind in ("html", "css", "js")}


def preview(frontier: PoolFrontier, palette: colours.Palette) -> dict[str, Any]:
    """All that the browser needs to follow the thumb. Every stop is a real step."""
    stops, drawn = slider_stops(frontier), drawn_classes(frontier)
    seats, names = frontier.steps.seat_table(np.array(list(stops)))[:, drawn], labels.inside_names(frontier)
    return {
        "stops": [
            {
                "step": step,
                "value": float(value),
                "text": labels.plain(float(value)),
                "decrease": labels.points(float(frontier.decrease(step))),
                "lam": labels.lam(Allocation(frontier, step)),
                "gap": labels.gap(frontier.average_discrepancies[step]),
                "seats": held,
            }
            for (step, value), held in zip(stops.items(), seats.tolist(), strict=True)
        ],
        "classes": [
            {
                "name": names[n],
                "size": int(frontier.sizes[n]),
                "before": int(frontier.baseline[n]),
                "colour": palette[frontier.labels[n]],
            }
            for n in drawn
        ],
        "target": frontier.target,
        "note": f"The line is the target, {labels.percent(frontier.target)}; pale bars are score alone. "
        + (drawn_classes_note(frontier) or ""),
    }


def slider(policy: Allocation, value: float, palette: colours.Palette) -> None:
    this = visit.current()
    data = this.remember("preview", policy.frontier, lambda: preview(policy.frontier, palette))

    def released() -> None:
        if picked := st.session_state["slider"].get("picked"):
            this.choose(max_decrease=float(picked["value"]))

    answered = (st.session_state.get("slider") or {}).get("picked") or {}
    now = {"step": policy.step, "text": labels.plain(value), "answered": answered.get("serial")}
    component = st.components.v2.component("decrease_slider", html=_FILES["html"], css=_FILES["css"], js=_FILES["js"])
    component(key="slider", data=data | now, on_picked_change=released)
