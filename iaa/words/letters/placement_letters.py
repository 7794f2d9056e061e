"""Letters about a placement. Each goes through its reader's choices, with the cut-off that they met or missed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools, Ints
from iaa.core.pool import NOT_STATED
from iaa.intake.market.choices import Fault
from iaa.words.letters.drafts import Drafts, picked
from iaa.words.letters.template import Template

KIND = "programs"

_SET_ASIDE = {
    Fault.UNKNOWN_PROGRAM: "unknown program",
    Fault.NO_RANK: "no rank",
    Fault.REPEATED: "repeated",
    Fault.NOT_ELIGIBLE: "not eligible",
    Fault.NO_SCORE: "no score",
    Fault.UNDER_MINIMUM: "under the minimum",
}


@dataclass(frozen=True, eq=False)
class PlacementLetters:
    outcome: PlacementFigures
    template: Template
    hide_under: int

    def to(self, rows: Ints) -> pa.Array:
        """The letters to these rows of the applicants."""
        market = self.outcome.market
        people = market.people
        program = market.programs_of(self.outcome.after)[rows]
        classes = people.classes[rows]
        listed, offsets = self._choices_of(rows)
        has_choices = np.diff(offsets) > 0
        lines = pa.LargeListArray.from_arrays(offsets, self._lines(listed))

        drafts = self._drafts(rows)
        drafts.add("opening")
        drafts.add("placed", program != UNPLACED, program=picked(market.titles, program.clip(0)))
        drafts.add("not placed", has_choices & (program == UNPLACED))
        drafts.add("no choices", ~has_choices)
        drafts.add("group", has_choices & (classes != NOT_STATED), group=picked(self._groups, classes + 1))
        drafts.add("not stated", has_choices & (classes == NOT_STATED))
        drafts.add("choices", has_choices, choices=pc.binary_join(lines, pa.scalar("\n", pa.large_string())))
        drafts.add("closing")

        # All who may not hear of a tie get the footnote, so that it gives none away.
        drawn = np.isin(rows, market.person[self.outcome.by_lottery | self._in_small_group])
        tickets = np.full(len(rows), "", dtype=object)
        tickets[drawn] = [ticket.hex() for ticket in people.ties.tickets(rows[drawn])]
        texts = [f"{people.ties.seed}:{name}" for name in drafts.ids.to_pylist()]
        drafts.add("footnote", drawn, ticket=pa.array(tickets, pa.large_string()), lottery_text=pa.array(texts))
        return drafts.letters()

    def _drafts(self, rows: Ints) -> Drafts:
        admissions = self.outcome.placement.admissions
        return Drafts(self.template, admissions.tables.applicants, admissions.ids, rows)

    @cached_property
    def _groups(self) -> list[str]:
        people = self.outcome.market.people
        pairs = [zip(people.attributes, label, strict=True) for label in people.labels]
        return ["", *("; ".join(f"{name}: {value}" for name, value in pair) for pair in pairs)]

    @cached_property
    def _selective(self) -> Bools:
        """For each program, whether it has seats but too few."""
        standings = self.outcome.standings
        return (standings.applicants.sum(axis=1) > standings.seats.sum(axis=1)) & (self.outcome.market.seats > 0)

    @cached_property
    def _in_small_group(self) -> Bools:
        """For each application, whether it competed in a class whose cut-off would reveal somebody."""
        market = self.outcome.market
        small = self.outcome.standings.applicants[market.program, market.classes] < self.hide_under
        return small & self._selective[market.program] & market.pooled(self.outcome.after)

    def _choices_of(self, rows: Ints) -> tuple[Ints, Ints]:
        """These people's choices in one array, and where each person's begin."""
        person = self.outcome.placement.admissions.choices.person
        first = person.searchsorted(rows, "left")
        counts = person.searchsorted(rows, "right") - first
        offsets = np.concatenate([[0], np.cumsum(counts)])
        return np.arange(offsets[-1]) + np.repeat(first - offsets[:-1], counts), offsets

    def _numbers(self, listed: Ints) -> Ints:
        """Each choice's number as its applicant wrote it, or else its place among theirs."""
        choices = self.outcome.placement.admissions.choices
        columns = self.outcome.placement.settings.columns
        places = listed - choices.person.searchsorted(choices.person[listed]) + 1
        if not (columns.choices or columns.application_rank):
            return places
        ranks = choices.rank[listed]
        return np.where((ranks == np.floor(ranks)) & (np.abs(ranks) < 2**31), ranks, places).astype(np.int64)

    def _lines(self, listed: Ints) -> pa.Array:
        """One line for each of these choices."""
        outcome = self.outcome
        market = outcome.market
        choices = outcome.placement.admissions.choices
        titles = picked(market.titles, choices.program[listed].clip(0))
        programs = pc.if_else(choices.program[listed] >= 0, titles, choices.typed.take(listed).combine_chunks())

        lines = self._drafts(choices.person[listed])
        lines.add("choice", end=" ", number=lines.counts(self._numbers(listed)), program=programs)
        for fault, part in _SET_ASIDE.items():
            lines.add(part, choices.fault[listed] == fault, end=" ")

        usable = choices.usable[listed]
        application = (np.cumsum(choices.usable) - 1)[listed].clip(0)  # meaningless where a choice is set aside
        considered = usable & market.pooled(outcome.after)[application]
        admitted = usable & market.placed(outcome.after)[application]
        score = lines.scores(market.score[application], market.people.scale)
        lines.add("not needed", usable & ~considered, end=" ")
        lines.add("admitted", admitted, end=" ", score=score)
        lines.add("refused", considered & ~admitted, end=" ", score=score)
        self._add_cutoffs(lines, application, considered)
        return lines.letters()

    def _add_cutoffs(self, lines: Drafts, application: Ints, considered: Bools) -> None:
        outcome = self.outcome
        market = outcome.market
        standings = outcome.standings
        program = market.program[application]
        cell = program, market.classes[application]
        selective, small = self._selective[program], self._in_small_group[application]
        closed = market.seats[program] == 0
        has_seats = standings.seats[cell] > 0
        shown = considered & selective & ~small

        cutoff = lines.scores(np.where(has_seats, standings.cutoffs[cell], 0), market.people.scale)
        lines.add("closed", considered & closed, end=" ")
        lines.add("room for all", considered & ~selective & ~closed, end=" ")
        lines.add("cut-off", shown & has_seats, end=" ", cutoff=cutoff)
        lines.add("no seats", shown & ~has_seats, end=" ")
        lines.add("small group", considered & small, end=" ")

        by_lottery = shown & outcome.by_lottery[application]
        by_columns = shown & outcome.by_tie_rule[application] & ~by_lottery
        columns = ", ".join(tie_break.column for tie_break in outcome.placement.settings.question.tie_breaks)
        lines.add("tie-break", by_columns, end=" ", columns=columns)
        lines.add("lottery", by_lottery, end=" ")
