"""The score: one column or a weighted sum, and who has none."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.intake.applicants.guess import Guess
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.parts import ScorePart
from iaa.ui import show, visit

_USUAL_CODES = ["0", "-1", "99", "999"]


def ask_score(table: Table, start: Settings, guess: Guess, place: DeltaGenerator) -> dict[str, Any]:
    """The column is picked in `place`, in sight. All else is drawn here."""
    kept = visit.current().desk.kept
    names = list(dict.fromkeys(table.names))
    weights = {table.name(term.column): term.weight for term in start.score}

    def starts_lower(column: str | None) -> bool:
        return start.lower_is_better if column in weights else column in guess.ranks

    # The direction belongs to a score, so it does not linger when another is picked.
    if st.toggle("Add up several columns", list(weights.values()) not in ([], [1]), **kept("weighted")):
        place.text_input("Score", "A sum", disabled=True)
        single = st.session_state.get(kept("score")["key"]) or next(iter(weights), None)
        first = [single] if single in names and len(weights) < 2 else list(weights)
        columns = st.multiselect("Columns of the score", names, first, **kept(f"terms-{single}"))
        terms = [ScorePart(name, _weight(name, weights.get(name, 1))) for name in columns]
        either = _either(columns, [table.name(name) for name in start.either])
    else:
        index = names.index(next(iter(weights))) if weights else None
        single = place.selectbox("Score", names, index, **kept("score"))
        terms = [ScorePart(single)] if single else []
        either = []
    lower = st.checkbox("Lower is better, as with ranks", starts_lower(single), **kept(f"lower-{single}"))

    codes = st.multiselect(
        "Codes that mean no score",
        list(dict.fromkeys([*start.no_score, *_USUAL_CODES])),
        start.no_score,
        accept_new_options=True,
        placeholder="Pick or type",
        **kept("no-score"),
    )
    minimum = st.number_input(
        "Minimum score",
        value=start.minimum_score,
        step=1.0,
        format="%g",
        placeholder="None",
        help="Applicants with a worse score are not ranked. The rate applies to those who remain.",
        **kept("minimum"),
    )
    return {
        "score": tuple(terms),
        "either": tuple(either),
        "lower_is_better": lower,
        "minimum_score": minimum,
        "no_score": tuple(codes),
    }


def _either(columns: list[str], start: list[str]) -> list[str]:
    return st.multiselect(
        "Count only the best of",
        columns,
        [name for name in start if name in columns],
        placeholder="Optional tests",
        help="Of these, each applicant's best weighted result counts, and one of them is enough.",
        wrap=True,
        **visit.current().desk.kept("either"),
    )


def _weight(column: str, start: float) -> float:
    options = visit.current().desk.kept(f"weight-{column}")
    weight: float = st.number_input(
        f"Weight of {show.literal(column)}", value=float(start), step=0.05, format="%g", **options
    )
    return weight
