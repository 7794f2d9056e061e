"""How many are admitted: a rate or a number of seats. Switching between the two keeps the intake."""

from typing import Any

import streamlit as st

from iaa.core.exact import fraction, seats_for
from iaa.settings.design import Settings
from iaa.ui import visit


def rate_or_seats(start: Settings, rows: int) -> dict[str, Any]:
    this, state = visit.current(), st.session_state
    way, rate_box, seats_box = this.kept("way"), this.kept("rate"), this.kept("seats")

    def convert() -> None:
        ranked = this.desk.ranked or rows
        if state[way["key"]] == "Seats":
            state[seats_box["key"]] = seats_for(_share(state[rate_box["key"]]), ranked)
        else:
            state[rate_box["key"]] = _shortest_percent(state[seats_box["key"]], ranked)

    left, right = st.columns([4, 3], gap="xsmall")
    first = "Seats" if start.seats else "Rate"
    chosen = left.segmented_control("Target", ["Rate", "Seats"], default=first, required=True, on_change=convert, **way)
    if chosen == "Seats":
        state.setdefault(seats_box["key"], start.seats or 1)
        return {"seats": right.number_input("Seats", min_value=1, **seats_box)}
    state.setdefault(rate_box["key"], float(100 * fraction(start.rate or 1)))
    return {"rate": _share(right.number_input("Rate (%)", 0.0, 100.0, step=1.0, format="%g", **rate_box))}


def _share(percent: float) -> float:
    return float(fraction(percent) / 100)


def _shortest_percent(seats: int, ranked: int) -> float:
    exact = 100 * min(seats / ranked, 1.0)
    for decimals in range(10):
        percent = round(exact, decimals)
        if percent and seats_for(_share(percent), ranked) == seats:
            return percent
    return exact
