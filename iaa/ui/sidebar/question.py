"""The sidebar's settings. The few that everyone needs are in sight, and the rest are folded away."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from iaa.errors import InputError
from iaa.intake.applicants.guess import guess_columns
from iaa.intake.applicants.ids import id_column
from iaa.reading.table import Table
from iaa.settings.design import ROW_NUMBERS, Settings
from iaa.settings.parts import Attribute, ScorePart, Selection, TieBreak
from iaa.ui import show, visit
from iaa.ui.desk import missing_columns
from iaa.ui.sidebar.score import ask_score
from iaa.ui.sidebar.shaping import column_values, pick_values, shape_attribute
from iaa.ui.sidebar.size import rate_or_seats

_DEFAULTS = Settings((), (), rate=0.15)


class QuestionPanel:
    """Widgets that name a column belong to the desk. The others stay as they are for any file."""

    def __init__(self, table: Table, joined_on: str | None) -> None:
        self.visit = visit.current()
        self.desk = self.visit.desk
        self.table = table
        self.joined_on = joined_on
        self.names = list(dict.fromkeys(table.names))
        self.guess = self.visit.remember("guess", table, lambda: guess_columns(table))
        self.general = self.visit.restored or _DEFAULTS

        saved = self.desk.start
        self.start = saved if saved and not missing_columns(saved, table) else self._guessed()
        self.shapes = {table.name(attribute.column): attribute for attribute in self.start.attributes}

    def _guessed(self) -> Settings:
        guess = self.guess
        return Settings(
            score=(ScorePart(guess.score),) if guess.score else (),
            attributes=tuple(map(Attribute, guess.attributes)),
            id=guess.id or ROW_NUMBERS,
            lower_is_better=guess.score in guess.ranks,
        )

    def ask(self) -> Settings:
        score_place, id_place = st.columns(2)
        direction = st.empty()
        id_name = self._id(id_place)
        columns = self._attribute_columns()
        self.class_count = st.empty()
        size = rate_or_seats(self.general, len(self.table))

        problems, attributes = [], []
        with st.expander("Group or cut attributes"):
            for column in columns:
                try:
                    start = self.shapes.get(column, Attribute(column))
                    attributes.append(shape_attribute(self.table, column, start, self.desk.kept))
                except InputError as problem:  # finish drawing the sidebar, so that it can be put right
                    problems.append(problem)
        with st.expander("Weights and eligibility"):
            score = ask_score(self.table, self.start, self.guess, score_place)
            only = self._eligible()
        if score["lower_is_better"]:
            direction.caption("Lower scores are better.")
        self.desk.columns = [*columns, *(term.column for term in score["score"])]
        with st.expander("Ties and small classes"):
            tie_breaks = self._tie_breaks()
            rules = self._rules()
        if problems:
            raise problems[0]
        return Settings(
            attributes=tuple(attributes), id=id_name, only=only, tie_breaks=tie_breaks, **score, **size, **rules
        )

    def _id(self, place: DeltaGenerator) -> str:
        ids = [self.joined_on] if self.joined_on else [*self.names, ROW_NUMBERS]
        first = self.joined_on or id_column(self.table, self.start.id) or ROW_NUMBERS
        options = self.desk.kept(f"id-{self.joined_on}")
        name: str = place.selectbox("ID", ids, ids.index(first), lambda name: name or "(none)", **options)
        return name

    def _attribute_columns(self) -> list[str]:
        # A file without attributes may get them from a second one, and then the guess is worth offering.
        options = self.desk.kept(f"by-{bool(self.shapes)}")
        hint = "A class is one combination of these, such as low income and public school."
        return st.multiselect("Protected attributes", self.names, list(self.shapes), help=hint, wrap=True, **options)

    def _eligible(self) -> tuple[Selection, ...]:
        saved = {self.table.name(selection.column): selection.values for selection in self.start.only}
        hint = "Only rows with the values that you pick compete. The others are listed as not ranked."
        columns = st.multiselect(
            "Who is eligible", self.names, list(saved), help=hint, placeholder="Everyone", **self.desk.kept("only")
        )
        selections = []
        for column in columns:
            label = f"Eligible values of {show.literal(column)}"
            options = self.desk.kept(f"eligible-{column}")
            if values := pick_values(label, column_values(self.table, column), saved.get(column, ()), options):
                selections.append(Selection(column, values))
        return tuple(selections)

    def _tie_breaks(self) -> tuple[TieBreak, ...]:
        saved = {self.table.name(tie.column): tie.lowest_first for tie in self.start.tie_breaks}
        hint = "Equal scores go by these, highest first, and then by lottery."
        tie_breaks = []
        for name in st.multiselect("Tie-break columns", self.names, list(saved), help=hint, **self.desk.kept("ties")):
            label = f"Lowest {show.literal(name)} first"
            lowest_first = st.checkbox(label, saved.get(name, False), **self.desk.kept(f"lowest-{name}"))
            tie_breaks.append(TieBreak(name, lowest_first))
        return tuple(tie_breaks)

    def _rules(self) -> dict[str, Any]:
        start, kept = self.general, self.visit.kept
        seed = st.text_input("Lottery seed", str(start.seed), help="Any whole number. Publish it.", **kept("seed"))
        hint = "Applicants in smaller classes are decided by score alone."
        smallest = st.number_input("Minimum class size", 1, value=start.min_class_size, help=hint, **kept("smallest"))
        hint = "Otherwise applicants with a blank attribute are decided by score alone."
        counts = st.checkbox("Count “Not stated” as a value", start.count_not_stated, help=hint, **kept("blank"))
        try:  # a number box would round a long seed
            number = int(seed)
        except ValueError:
            raise InputError(f"The lottery seed “{seed}” is not a whole number.", "Type one, such as 0.") from None
        return {"seed": number, "min_class_size": smallest, "count_not_stated": counts}
