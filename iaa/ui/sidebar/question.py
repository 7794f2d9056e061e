"""The sidebar's settings. The few that everyone needs are in sight, and the rest are folded away."""

from typing import Any

import streamlit as st

from iaa.core.exact import fraction, seats_for
from iaa.errors import InputError
from iaa.intake.guess import guess_columns
from iaa.intake.ids import id_column
from iaa.reading.table import Table
from iaa.settings.design import ROW_NUMBERS, Attribute, Settings, Term, TieBreak
from iaa.ui import show, visit
from iaa.ui.sidebar.shaping import shape_attribute

_RATE = 0.15
_DEFAULTS = Settings((Term(""),), (Attribute(""),), rate=_RATE)


def missing_columns(settings: Settings, table: Table) -> list[str]:
    parts: list[Term | Attribute | TieBreak] = [*settings.score, *settings.attributes, *settings.tie_breaks]
    return [name for name in [settings.id, *(part.column for part in parts)] if name and table.find(name) is None]


class QuestionPanel:
    def __init__(self, table: Table, joined_on: str | None) -> None:
        this = visit.current()
        self.table, self.joined_on, self.names = table, joined_on, list(dict.fromkeys(table.names))
        self._edition = f"{this.edition}-{hash(tuple(table.names))}"
        self.guess = guess = this.remember("guess", table, lambda: guess_columns(table))
        if this.restored and not missing_columns(this.restored, table):
            self.start = start = this.restored
            self.weights = {table.name(term.column): term.weight for term in start.score}
            self.shapes = {table.name(attribute.column): attribute for attribute in start.attributes}
            self.id = id_column(table, start.id)
        else:
            self.start, self.id = _DEFAULTS, guess.id
            self.weights = {guess.score: 1.0} if guess.score else {}
            self.shapes = {name: Attribute(name) for name in guess.attributes}

    def kept(self, name: str) -> dict[str, Any]:
        return visit.kept(f"{name}-{self._edition}")

    def ask(self) -> Settings:
        score_place, id_place = st.columns(2)
        direction = st.empty()
        ids = [self.joined_on] if self.joined_on else [*self.names, ROW_NUMBERS]
        id_name = id_place.selectbox(
            "ID",
            ids,
            0 if self.joined_on else ids.index(self.id or ROW_NUMBERS),
            lambda name: name or "(none)",
            **self.kept(f"id-{self.joined_on}"),
        )
        hint = "A class is one combination of these, such as low income and public school."
        columns = st.multiselect(
            "Protected attributes", self.names, list(self.shapes), help=hint, wrap=True, **self.kept("by")
        )
        self.class_count = st.empty()
        size = self._rate_or_seats()

        problems, attributes = [], []
        with st.expander("Group or cut attributes"):
            for column in columns:
                try:
                    start = self.shapes.get(column, Attribute(column))
                    attributes.append(shape_attribute(self.table, column, start, self.kept))
                except InputError as problem:  # finish drawing the sidebar, so that it can be put right
                    problems.append(problem)
        with st.expander("Weights and minimum score"):
            score = self._score(score_place)
        if score["lower_is_better"]:
            direction.caption("Lower scores are better.")
        with st.expander("Ties and small classes"):
            rules = self._rules()
        if problems:
            raise problems[0]
        return Settings(attributes=tuple(attributes), id=id_name, **score, **size, **rules)

    def _rate_or_seats(self) -> dict[str, Any]:
        start = self.start
        left, right = st.columns([4, 3], gap="xsmall")
        way = left.segmented_control(
            "Target", ["Rate", "Seats"], default="Seats" if start.seats else "Rate", required=True, **self.kept("way")
        )
        if way == "Seats":
            seats = start.seats or seats_for(start.rate or _RATE, len(self.table))
            return {"seats": right.number_input("Seats", 1, value=seats, **self.kept("seats"))}
        initial = float(100 * fraction(start.rate or _RATE))
        percent = right.number_input("Rate (%)", 0.0, 100.0, initial, 1.0, "%g", **self.kept("rate"))
        return {"rate": float(fraction(percent) / 100)}

    def _score(self, place: Any) -> dict[str, Any]:
        start, weights = self.start, self.weights
        weighted = st.toggle("Add up several columns", list(weights.values()) not in ([], [1]), **self.kept("weighted"))
        index = self.names.index(next(iter(weights))) if weights else None
        if weighted:
            place.text_input("Score", "A sum", disabled=True)
            single = st.session_state.get(self.kept("score")["key"])
            first = [single] if single and len(weights) < 2 else list(weights)
            terms = []
            for name in st.multiselect("Columns of the score", self.names, first, **self.kept(f"terms-{first}")):
                label, key = f"Weight of {show.literal(name)}", self.kept(f"weight-{name}")
                weight = st.number_input(label, value=float(weights.get(name, 1)), step=0.05, format="%g", **key)
                terms.append(Term(name, weight))
        else:
            single = place.selectbox("Score", self.names, index, **self.kept("score"))
            terms = [Term(single)] if single else []
        # The direction belongs to a score, so it does not linger when another is picked.
        lead = terms[0].column if terms else None
        usual = start.lower_is_better if start is not _DEFAULTS and lead in weights else lead in self.guess.ranks
        lower = st.checkbox("Lower is better, as with ranks", usual, **self.kept(f"lower-{lead}"))
        minimum = st.number_input(
            "Minimum score",
            value=start.minimum_score,
            step=1.0,
            format="%g",
            placeholder="None",
            help="Applicants with a worse score are not ranked. The rate applies to those who remain.",
            **self.kept("minimum"),
        )
        codes = st.multiselect(
            "Codes that mean no score",
            list(dict.fromkeys([*start.no_score, "0", "-1", "99", "999"])),
            start.no_score,
            accept_new_options=True,
            placeholder="Pick or type",
            **self.kept("no-score"),
        )
        return {"score": tuple(terms), "lower_is_better": lower, "minimum_score": minimum, "no_score": tuple(codes)}

    def _rules(self) -> dict[str, Any]:
        start = self.start
        saved = {self.table.name(tie.column): tie.lowest_first for tie in start.tie_breaks}
        hint = "Equal scores go by these, highest first, and then by lottery."
        tie_breaks = [
            TieBreak(name, st.checkbox(f"Lowest {show.literal(name)} first", saved.get(name, False), **key))
            for name in st.multiselect("Tie-break columns", self.names, list(saved), help=hint, **self.kept("ties"))
            for key in [self.kept(f"lowest-{name}")]
        ]
        seed = st.text_input("Lottery seed", str(start.seed), help="Any whole number. Publish it.", **self.kept("seed"))
        hint = "Applicants in smaller classes are decided by score alone."
        smallest = st.number_input(
            "Minimum class size", 1, value=start.min_class_size, help=hint, **self.kept("smallest")
        )
        hint = "Otherwise applicants with a blank attribute are decided by score alone."
        counts = st.checkbox("Count “Not stated” as a value", start.count_not_stated, help=hint, **self.kept("blank"))
        try:  # a number box would round a long seed
            number = int(seed)
        except ValueError:
            raise InputError(f"The lottery seed “{seed}” is not a whole number.", "Type one, such as 0.") from None
        return {"tie_breaks": tuple(tie_breaks), "seed": number, "min_class_size": smallest, "count_not_stated": counts}
