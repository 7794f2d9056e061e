"""Rounds of later offers as tables, as JSON and as text."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.lottery import drawn
from iaa.decide.offers import Offers
from iaa.output.design.summary import minimum_summaries
from iaa.output.design.tables import OUTSIDE, groups_in_order
from iaa.words import about_minimums, about_offers, labels


def rate_name(offers: Offers) -> str:
    return "Rate in the population" if offers.design.frontier.of_population else "Rate"


def class_table(offers: Offers) -> pd.DataFrame:
    """A row for each class, and a last one for those outside the policy."""
    frontier, now = offers.design.frontier, ListFigures(offers.design, offers.holds)
    columns = {
        "Class": [*labels.inside_names(frontier), OUTSIDE],
        "Applicants": np.append(frontier.sizes, frontier.outside),
        "Seats approved": offers.by_group(offers.design.admitted),
    }
    if offers.round:
        columns["Given up"] = offers.by_group(offers.given_up)
        columns["New offers"] = offers.by_group(offers.new)
        columns["Seats now"] = offers.group_seats
    columns[rate_name(offers)] = np.append(now.rates, np.nan)  # out of the bases that were approved
    columns["Cut-off"] = now.cutoffs
    columns["Waiting"] = offers.by_group(offers.waiting)
    return pd.DataFrame(columns).iloc[list(groups_in_order(frontier))]


def as_json(offers: Offers) -> dict[str, Any]:
    """Where things stand now, and then each round."""
    return {
        "lambda": None if offers.calls else float(offers.design.policy.lam),
        "approved_decrease": float(offers.design.acceptable_decrease),
        **_standing(offers),
        "rounds": list(map(_round, offers.history[1:])),
    }


def _round(offers: Offers) -> dict[str, Any]:
    withdrawals = offers.withdrawals
    return {
        "round": offers.round,
        "withdrawn": int(offers.left.sum()),
        "given_up": int(offers.given_up.sum()),
        "added_seats": offers.added_seats,
        "new_offers": int(offers.new.sum()),
        "unknown_ids": withdrawals.unknown if withdrawals else [],
        "repeated_ids": withdrawals.repeated if withdrawals else [],
        "not_ranked_ids": withdrawals.not_ranked if withdrawals else [],
        **_standing(offers),
    }


def _standing(offers: Offers) -> dict[str, Any]:
    frontier, now = offers.design.frontier, ListFigures(offers.design, offers.holds)
    rates, cutoffs, waiting = now.rates, now.cutoffs, offers.by_group(offers.waiting)
    classes = [
        {
            "attributes": dict(zip(frontier.pool.attributes, label, strict=True)),
            "applicants": int(frontier.sizes[group]),
            "admitted": int(offers.group_seats[group]),
            "rate": float(rates[group]),
            "cutoff": float(cutoffs[group]) if offers.group_seats[group] else None,
            "waiting": int(waiting[group]),
        }
        for group, label in enumerate(frontier.labels)
    ]
    standing: dict[str, Any] = {
        "seats": offers.seats,
        "admitted": int(offers.holds.sum()),
        "empty_seats": offers.empty_seats,
        "waiting": int(offers.waiting.sum()),
        "mean_score": offers.mean_score,
        "score_only_mean_score": offers.score_only_mean_score,
        "utility_decrease": float(offers.decrease),
        "past_approved": offers.past_approved,
        "lottery_decisions": len(drawn(offers)),
        "classes": classes,
    }
    if offers.given_by is not None:
        standing["given_by"] = Counter(offers.given_by[offers.holds])
    if frontier.minimums:
        standing["minimums"] = minimum_summaries(offers.design, offers.holds, offers.seats)
    return standing


def as_text(offers: Offers) -> str:
    lines: list[str | None] = []
    for later in offers.history[1:]:
        lines += [about_offers.what_happened(later), about_offers.decrease(later), about_minimums.in_round(later)]
    table = class_table(offers).to_string(index=False, formatters={rate_name(offers): "{:.1%}".format}, na_rep="–")
    lines += [f"\n{table}\n", about_offers.standing(offers), about_offers.lottery(offers)]
    lines += [about_offers.running_out(offers), about_offers.past_approved(offers)]
    return "\n".join(line for line in lines if line).lstrip()
