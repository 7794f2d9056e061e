"""What `iaa programs` prints, and `iaa offers` about a placement."""

from dataclasses import asdict, fields
from typing import Any

import numpy as np
import pandas as pd

from iaa.analysis.placement.moves import RoundCounts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.exact import Bools
from iaa.output.placement import tables
from iaa.settings.placement import BY_POINTS
from iaa.words import about_placement, about_placement_rounds


def as_text(outcome: PlacementFigures) -> str:
    sentences = [
        about_placement.answer(outcome),
        about_placement.given_by(outcome),
        about_placement.gaps(outcome),
        about_placement.moves(outcome),
        about_placement.limits(outcome),
        about_placement.KNOCK_ON,
        about_placement.passed_over(outcome),
        about_placement.higher_bars(outcome),
        about_placement.lottery(outcome),
        about_placement.separate_tracks(outcome),
    ]
    return "\n".join([*filter(None, sentences), "", tables.classes_table(outcome).to_string(index=False)])


def as_json(outcome: PlacementFigures) -> dict[str, Any]:
    settings = outcome.placement.settings
    average = outcome.gaps("classes")
    weighted = outcome.gaps("people")
    own = outcome.gaps()
    moves = {move.name: int(getattr(outcome.moves, move.name).sum()) for move in fields(outcome.moves)}
    return {
        "applicants": len(outcome.market.people),
        "selective_programs": len(outcome.selective),
        "score_only": {
            "placed": outcome.placed_before,
            "average_discrepancy": outcome.mean(average.score_only),
            "weighted_discrepancy": outcome.mean(weighted.score_only),
            "gap": outcome.mean(own.score_only),
            "mean_score": outcome.mean_score(outcome.before) if outcome.placed_before else None,
        },
        "separate_tracks": None if outcome.by_rule else _separate_tracks(outcome),
        "joint_run": {
            "placed": outcome.placed_after,
            "average_discrepancy": outcome.mean(average.placed),
            "utility_decrease": outcome.overall_decrease,
            "lottery_decisions": int(outcome.by_lottery.sum()),
            "programs_past_limit": int(_past_limit(outcome).sum()),
            **moves,
            "weighted_discrepancy": outcome.mean(weighted.placed),
            "gap": outcome.mean(own.placed),
            "mean_score": outcome.mean_score(outcome.after) if outcome.placed_after else None,
            "given_by": outcome.by_rule.seats_given if outcome.by_rule else None,
            "programs_own_past_limit": int(outcome.own_past_limit.sum()),
            "passed_over": sum(concern.passed_over for concern in outcome.concerns),
        },
        "programs": _programs(outcome),
        "method": settings.method,
        "measure": settings.question.measure,
    }


def _separate_tracks(outcome: PlacementFigures) -> dict[str, Any]:
    return {
        "average_discrepancy": outcome.mean(outcome.separate_gaps("classes")),
        "admitted_twice": outcome.admitted_twice,
        "weighted_discrepancy": outcome.mean(outcome.separate_gaps("people")),
        "gap": outcome.mean(outcome.separate_gaps()),
    }


def _past_limit(outcome: PlacementFigures) -> Bools:
    """By points, this key was released with knock-on counted in."""
    if outcome.placement.settings.method == BY_POINTS:
        return outcome.past_limit_with_knock_on
    return outcome.own_past_limit


def _programs(outcome: PlacementFigures) -> list[dict[str, Any]]:
    market = outcome.market
    tracks = tables.tracks_table(outcome)
    average = outcome.gaps("classes")
    passed_over = np.zeros(len(market.codes), dtype=np.int64)
    higher_bars = np.zeros(len(market.codes), dtype=np.int64)
    for concern in outcome.concerns:
        passed_over[concern.program] = concern.passed_over
        higher_bars[concern.program] = len(concern.higher_bar)
    table = pd.DataFrame(
        {
            "program": market.codes,
            "pool": tracks["Pool"],
            "seats": market.seats,
            "placed": tracks["Placed"],
            "max_decrease": outcome.limits,
            "classes_outside_policy": tracks["Classes outside"],
            "lambda": tracks["λ"],
            "utility_decrease": tracks["Decrease"],
            "score_only_average_discrepancy": average.score_only,
            "average_discrepancy": outcome.separate_gaps("classes"),
            "parity_decrease": tracks["Price of parity"],
            "joint_utility_decrease": outcome.decreases,
            "joint_average_discrepancy": average.placed,
            "past_limit": _past_limit(outcome),
            "name": market.names,
            "joint_placed": market.placed_counts(outcome.after),
            "own_decrease": outcome.own_decreases,
            "knock_on": outcome.knock_on,
            "own_past_limit": outcome.own_past_limit,
            "passed_over": passed_over,
            "classes_with_higher_bar": higher_bars,
        }
    )
    rows: list[dict[str, Any]] = table.astype(object).where(table.notna(), None).to_dict("records")
    return rows


def round_as_text(outcome: PlacementFigures) -> str:
    sentences = [*about_placement_rounds.summary(outcome), about_placement.lottery(outcome)]
    if outcome.placement.round:
        sentences += ["", tables.rounds_table(outcome.placement).to_string(index=False)]
    return "\n".join(sentences)


def round_as_json(outcome: PlacementFigures) -> dict[str, Any]:
    placement = outcome.placement
    market = outcome.market
    programs = {
        "program": market.codes,
        "seats": market.seats,
        "placed": market.placed_counts(outcome.after),
        "own_decrease": outcome.own_decreases,
        "own_past_limit": outcome.own_past_limit,
    }
    return {
        "method": placement.settings.method,
        "applicants": outcome.applicants,
        "placed": outcome.placed_after,
        "mean_score": outcome.mean_score(outcome.after) if outcome.placed_after else None,
        "lottery_decisions": int(outcome.by_lottery.sum()),
        "programs_own_past_limit": [market.codes[program] for program in np.flatnonzero(outcome.own_past_limit)],
        "rounds": [{"round": later.round, **asdict(RoundCounts.of(later))} for later in placement.history[1:]],
        "programs": pd.DataFrame(programs).to_dict("records"),
    }
