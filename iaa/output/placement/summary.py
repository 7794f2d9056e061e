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


def as_text(figures: PlacementFigures) -> str:
    sentences = [
        about_placement.answer(figures),
        about_placement.given_by(figures),
        about_placement.gaps(figures),
        about_placement.moves(figures),
        about_placement.limits(figures),
        about_placement.KNOCK_ON,
        about_placement.passed_over(figures),
        about_placement.higher_bars(figures),
        about_placement.lottery(figures),
        about_placement.separate_tracks(figures),
    ]
    return "\n".join([*filter(None, sentences), "", tables.classes_table(figures).to_string(index=False)])


def as_json(figures: PlacementFigures) -> dict[str, Any]:
    settings = figures.placement.settings
    average = figures.gaps("classes")
    weighted = figures.gaps("people")
    own = figures.gaps()
    moves = {move.name: int(getattr(figures.moves, move.name).sum()) for move in fields(figures.moves)}
    return {
        "applicants": len(figures.market.people),
        "selective_programs": len(figures.selective),
        "score_only": {
            "placed": figures.placed_before,
            "average_discrepancy": figures.mean(average.score_only),
            "weighted_discrepancy": figures.mean(weighted.score_only),
            "gap": figures.mean(own.score_only),
            "mean_score": figures.mean_score(figures.before) if figures.placed_before else None,
        },
        "separate_tracks": None if figures.by_rule else _separate_tracks(figures),
        "joint_run": {
            "placed": figures.placed_after,
            "average_discrepancy": figures.mean(average.placed),
            "utility_decrease": figures.overall_decrease,
            "lottery_decisions": int(figures.by_lottery.sum()),
            "programs_past_limit": int(_past_limit(figures).sum()),
            **moves,
            "weighted_discrepancy": figures.mean(weighted.placed),
            "gap": figures.mean(own.placed),
            "mean_score": figures.mean_score(figures.after) if figures.placed_after else None,
            "given_by": figures.by_rule.seats_given if figures.by_rule else None,
            "programs_own_past_limit": int(figures.own_past_limit.sum()),
            "passed_over": sum(concern.passed_over for concern in figures.concerns),
        },
        "programs": _programs(figures),
        "method": settings.method,
        "measure": settings.question.measure,
    }


def _separate_tracks(figures: PlacementFigures) -> dict[str, Any]:
    return {
        "average_discrepancy": figures.mean(figures.separate_gaps("classes")),
        "admitted_twice": figures.admitted_twice,
        "weighted_discrepancy": figures.mean(figures.separate_gaps("people")),
        "gap": figures.mean(figures.separate_gaps()),
    }


def _past_limit(figures: PlacementFigures) -> Bools:
    """By points, this key was released with knock-on counted in."""
    if figures.placement.settings.method == BY_POINTS:
        return figures.past_limit_with_knock_on
    return figures.own_past_limit


def _programs(figures: PlacementFigures) -> list[dict[str, Any]]:
    market = figures.market
    tracks = tables.tracks_table(figures)
    average = figures.gaps("classes")
    passed_over = np.zeros(len(market.codes), dtype=np.int64)
    higher_bars = np.zeros(len(market.codes), dtype=np.int64)
    for concern in figures.concerns:
        passed_over[concern.program] = concern.passed_over
        higher_bars[concern.program] = len(concern.higher_bar)
    table = pd.DataFrame(
        {
            "program": market.codes,
            "pool": tracks["Pool"],
            "seats": market.seats,
            "placed": tracks["Placed"],
            "max_decrease": figures.limits,
            "classes_outside_policy": tracks["Classes outside"],
            "lambda": tracks["λ"],
            "utility_decrease": tracks["Decrease"],
            "score_only_average_discrepancy": average.score_only,
            "average_discrepancy": figures.separate_gaps("classes"),
            "parity_decrease": tracks["Price of parity"],
            "joint_utility_decrease": figures.decreases,
            "joint_average_discrepancy": average.placed,
            "past_limit": _past_limit(figures),
            "name": market.names,
            "joint_placed": market.placed_counts(figures.after),
            "own_decrease": figures.own_decreases,
            "knock_on": figures.knock_on,
            "own_past_limit": figures.own_past_limit,
            "passed_over": passed_over,
            "classes_with_higher_bar": higher_bars,
        }
    )
    rows: list[dict[str, Any]] = table.astype(object).where(table.notna(), None).to_dict("records")
    return rows


def round_as_text(figures: PlacementFigures) -> str:
    sentences = [*about_placement_rounds.summary(figures), about_placement.lottery(figures)]
    if figures.placement.round:
        sentences += ["", tables.rounds_table(figures.placement).to_string(index=False)]
    return "\n".join(sentences)


def round_as_json(figures: PlacementFigures) -> dict[str, Any]:
    placement = figures.placement
    market = figures.market
    programs = {
        "program": market.codes,
        "seats": market.seats,
        "placed": market.placed_counts(figures.after),
        "own_decrease": figures.own_decreases,
        "own_past_limit": figures.own_past_limit,
    }
    return {
        "method": placement.settings.method,
        "applicants": figures.applicants,
        "placed": figures.placed_after,
        "mean_score": figures.mean_score(figures.after) if figures.placed_after else None,
        "lottery_decisions": int(figures.by_lottery.sum()),
        "programs_own_past_limit": [market.codes[program] for program in np.flatnonzero(figures.own_past_limit)],
        "rounds": [{"round": later.round, **asdict(RoundCounts.of(later))} for later in placement.history[1:]],
        "programs": pd.DataFrame(programs).to_dict("records"),
    }
