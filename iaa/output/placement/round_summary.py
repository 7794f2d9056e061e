"""What `iaa offers` prints about a placement."""

from dataclasses import asdict
from typing import Any

import numpy as np

from iaa.analysis.placement.moves import RoundCounts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import tables
from iaa.words import about_placement, about_placement_rounds


def as_text(outcome: PlacementFigures) -> str:
    sentences = [*about_placement_rounds.summary(outcome), about_placement.lottery(outcome)]
    if outcome.placement.round:
        sentences += ["", tables.rounds_table(outcome.placement).to_string(index=False)]
    return "\n".join(sentences)


def as_json(outcome: PlacementFigures) -> dict[str, Any]:
    placement = outcome.placement
    market = outcome.market
    programs = {
        "program": market.codes,
        "seats": market.seats.tolist(),
        "placed": market.placed_counts(outcome.after).tolist(),
        "own_decrease": outcome.own_decreases.tolist(),
        "own_past_limit": outcome.own_past_limit.tolist(),
    }
    return {
        "method": placement.settings.method,
        "applicants": outcome.applicants,
        "placed": outcome.placed_after,
        "mean_score": outcome.mean_score(outcome.after) if outcome.placed_after else None,
        "lottery_decisions": int(outcome.by_lottery.sum()),
        "programs_own_past_limit": [market.codes[program] for program in np.flatnonzero(outcome.own_past_limit)],
        "rounds": [{"round": later.round_number, **asdict(RoundCounts.of(later))} for later in placement.history[1:]],
        "programs": [dict(zip(programs, row, strict=True)) for row in zip(*programs.values(), strict=True)],
    }
