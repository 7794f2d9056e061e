"""How many are admitted: a rate or a number of seats. Switching between the two keeps the intake."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from iaa.core.exact import fraction, seats_for
from iaa.settings.design import Settings
from iaa.ui import visit


@dataclass
class _Switch:
    """The last switch, which starts a new box from the intake that the old one gave."""

    edition: int = -1
    count: int = 0
    value: float = 0


def rate_or_seats(start: Settings, rows: int) -> dict[str, Any]:
    this = visit.current()
    switch = this.own(_Switch)
    if switch.edition != this.edition:
        switch.edition = this.edition
        switch.value = start.seats or float(100 * fraction(start.rate or 1))
    way, box = this.kept("way"), this.kept(f"intake-{switch.count}")

    def convert() -> None:
        ranked = this.desk.ranked or rows
        old = st.session_state.get(box["key"], switch.value)
        to_seats = st.session_state[way["key"]] == "Seats"
        switch.value = seats_for(_share(old), ranked) if to_seats else _shortest_percent(old, ranked)
        switch.count += 1

    left, right = st.columns([4, 3], gap="xsmall")
    first = "Seats" if start.seats else "Rate"
    chosen = left.segmented_control("Target", ["Rate", "Seats"], default=first, required=True, on_change=convert, **way)
    if chosen == "Seats":
        return {"seats": right.number_input("Seats", min_value=1, value=int(switch.value), **box)}
    return {"rate": _share(right.number_input("Rate (%)", 0.0, 100.0, float(switch.value), 1.0, "%g", **box))}


def _share(percent: float) -> float:
    return float(fraction(percent) / 100)


def _shortest_percent(seats: int, ranked: int) -> float:
    exact = 100 * min(seats / ranked, 1.0)
    for decimals in range(10):
        percent = round(exact, decimals)
        if percent and seats_for(_share(percent), ranked) == seats:
            return percent
    return exact
