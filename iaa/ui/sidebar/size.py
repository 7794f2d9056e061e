"""How many are admitted: a rate or a number of seats. Switching between the two keeps the intake."""

import streamlit as st

from iaa.core.exact import fraction, seats_for
from iaa.errors import require
from iaa.ui import bind, visit


def rate_or_seats(rows: int) -> None:
    this = visit.current()

    def switch(way: str) -> None:
        ranked = this.ranked or rows
        if way == "Seats" and this.settings.rate:
            this.change(rate=None, seats=max(seats_for(this.settings.rate, ranked), 1))
        elif way == "Rate" and this.settings.seats:
            keep_percent(_shortest_percent(this.settings.seats, ranked))

    def keep_percent(percent: float) -> None:
        require(percent > 0, "The rate is 0.", "Type a per cent above 0.")
        this.change(rate=_share(percent), seats=None)

    left, right = st.columns([4, 3], gap="xsmall")
    below = st.container()
    with left:
        bind.segments(bind.Field("Target", "Seats" if this.settings.seats else "Rate", switch), ["Rate", "Seats"])
    with right:
        if this.settings.seats:
            bind.number(bind.setting("seats"), least=1, whole=True, message_in=below)
        else:
            percent = float(100 * fraction(this.settings.rate or 0))
            bind.number(bind.Field("Rate (%)", percent, keep_percent), least=0, most=100, message_in=below)


def _share(percent: float) -> float:
    return float(fraction(percent) / 100)


def _shortest_percent(seats: int, ranked: int) -> float:
    exact = 100 * min(seats / ranked, 1.0)
    for decimals in range(10):
        percent = round(exact, decimals)
        if percent and seats_for(_share(percent), ranked) == seats:
            return percent
    return exact
