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
from iaa.intake.applicants.read import Applicants
from iaa.intake.market.choices import Fault
from iaa.settings.design import Settings
from iaa.words.letters.drafts import Drafts, picked
from iaa.words.letters.group_names import group_names
from iaa.words.letters.placement_rule_lines import RuleLines
from iaa.words.letters.template import Template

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
    figures: PlacementFigures
    template: Template
    hide_under: int

    def to(self, rows: Ints) -> pa.Array:
        """The letters to these rows of the applicants."""
        placement = self.figures.placement
        market = self.figures.market
        listed, offsets = self._choices_of(rows)
        lines = pa.LargeListArray.from_arrays(offsets, self._lines(listed))

        drafts = self._drafts(rows)
        drafts.add("opening")
        program = picked(market.titles, market.programs_of(placement.accepted)[rows].clip(0))
        previous = picked(market.titles, market.programs_of(placement.previous.accepted)[rows].clip(0))
        reason = self._reasons(drafts.blank(), rows)
        readers = {kind: marked[rows] for kind, marked in self.kinds.items()}
        for kind in ("placed", "newly placed", "moved up", "settled"):
            drafts.add(kind, readers[kind], program=program, previous_program=previous, reason_in_words=reason)
        for kind in ("not placed", "no choices", "withdrawn"):
            drafts.add(kind, readers[kind], reason_in_words=reason)

        explained = ~(readers["no choices"] | readers["withdrawn"])
        if self._rule_lines:
            drafts.add("rule", explained)
        else:
            classes = market.people.classes[rows]
            groups = ["", *group_names(self.template, market.people, self.settings.attributes)]
            drafts.add("group", explained & (classes != NOT_STATED), group=picked(groups, classes + 1))
            drafts.add("not stated", explained & (classes == NOT_STATED))
        drafts.add("choices", explained, choices=pc.binary_join(lines, pa.scalar("\n", pa.large_string())))
        highest = np.append(self._numbers(listed), 0)[offsets[1:] - 1]
        drafts.add("missing choices", explained & (highest > np.diff(offsets)))
        drafts.add("closing")
        # All who may not hear of a tie get the footnote, so that it gives none away.
        drafts.add_footnote(market.people.ties, rows, self._people_with(self.figures.by_lottery | self._hidden)[rows])
        return drafts.letters()

    @property
    def applicants(self) -> Applicants:
        return self.figures.placement.applicants

    @property
    def settings(self) -> Settings:
        return self.figures.placement.settings.question

    @property
    def new_rows(self) -> Ints:
        """Of those who were placed or moved up in the last round."""
        return np.flatnonzero(self.figures.round_moves.better_off)

    @cached_property
    def kinds(self) -> dict[str, Bools]:
        """For each decision, the applicants who get it. Everyone gets one."""
        placement = self.figures.placement
        moves = self.figures.round_moves
        placed = placement.accepted != UNPLACED
        has_choices = np.isin(np.arange(len(placed)), placement.admissions.choices.person)
        waiting = ~placed & ~placement.withdrawn
        return {
            "placed": placed & ~moves.better_off & ~placement.settled,
            "newly placed": moves.gain_a_place,
            "moved up": moves.move_up,
            "settled": placement.settled,
            "not placed": waiting & has_choices,
            "no choices": waiting & ~has_choices,
            "withdrawn": placement.withdrawn,
        }

    def _reasons(self, reasons: Drafts, rows: Ints) -> pa.Array:
        choices = self.figures.placement.admissions.choices
        accepted = self.figures.after[rows]
        placed = accepted != UNPLACED
        listed = np.flatnonzero(choices.usable)[accepted]  # meaningless for the unplaced
        first = (listed == choices.person.searchsorted(rows)) & (self._numbers(listed) <= 1)
        considered = self._people_with(self.figures.market.standing)[rows]
        reasons.add("reason: first choice", placed & first, end=" ")
        reasons.add("reason: later choice", placed & ~first, end=" ", number=reasons.counts(self._numbers(listed)))
        reasons.add("reason: no seat left", ~placed & considered, end=" ")
        reasons.add("reason: no valid choice", ~placed & ~considered, end=" ")
        reasons.add("reason: lottery", self._people_with(self.figures.by_lottery & self._may_hear_of_ties)[rows])
        return reasons.letters()

    def _drafts(self, rows: Ints) -> Drafts:
        return Drafts(self.template, self.applicants.table, self.applicants.ids, rows)

    def _people_with(self, applications: Bools) -> Bools:
        market = self.figures.market
        return np.bincount(market.person[applications], minlength=len(market.people)) > 0

    @cached_property
    def _rule_lines(self) -> RuleLines | None:
        by_rule = self.figures.by_rule
        return RuleLines(self.figures, by_rule, self.template, self.hide_under) if by_rule else None

    @cached_property
    def _selective(self) -> Bools:
        """For each program, whether it has seats but too few."""
        standings = self.figures.standings
        return (standings.applicants.sum(axis=1) > standings.seats.sum(axis=1)) & (self.figures.market.seats > 0)

    @cached_property
    def _hidden(self) -> Bools:
        """For each application, whether it competed in a class or a row whose cut-off would reveal somebody."""
        market = self.figures.market
        if self._rule_lines:
            small = self._rule_lines.in_small_row
        else:
            small = self.figures.standings.applicants[market.program, market.classes] < self.hide_under
        return small & self._selective[market.program] & market.pooled(self.figures.after)

    @cached_property
    def _at_a_cutoff(self) -> Bools:
        """For each application, whether a tie that decides it is its own, at a cut-off that its letter gives."""
        return self._rule_lines.at_a_cutoff if self._rule_lines else ~self._hidden

    @cached_property
    def _may_hear_of_ties(self) -> Bools:
        return self._at_a_cutoff | ~self._hidden

    def _choices_of(self, rows: Ints) -> tuple[Ints, Ints]:
        """These people's choices in one array, and where each person's begin."""
        person = self.figures.placement.admissions.choices.person
        first = person.searchsorted(rows, "left")
        counts = person.searchsorted(rows, "right") - first
        offsets = np.concatenate([[0], np.cumsum(counts)])
        return np.arange(offsets[-1]) + np.repeat(first - offsets[:-1], counts), offsets

    @cached_property
    def _choices_are_numbered(self) -> bool:
        """Ranks that do not count from 1, such as 10, 20, 30, only give an order."""
        placement = self.figures.placement
        columns = placement.settings.columns
        return bool(columns.choices or (columns.application_rank and (placement.admissions.choices.rank <= 1).any()))

    def _numbers(self, listed: Ints) -> Ints:
        """Each choice's number as its applicant wrote it, or else its place among theirs."""
        choices = self.figures.placement.admissions.choices
        places = listed - choices.person.searchsorted(choices.person[listed]) + 1
        if not self._choices_are_numbered:
            return places
        ranks = choices.rank[listed]
        return np.where((ranks == np.floor(ranks)) & (np.abs(ranks) < 2**31), ranks, places).astype(np.int64)

    def _lines(self, listed: Ints) -> pa.Array:
        """One line for each of these choices."""
        figures = self.figures
        market = figures.market
        choices = figures.placement.admissions.choices
        titles = picked(market.titles, choices.program[listed].clip(0))
        programs = pc.if_else(choices.program[listed] >= 0, titles, choices.typed.take(listed).combine_chunks())

        lines = self._drafts(choices.person[listed])
        lines.add("choice", end=" ", number=lines.counts(self._numbers(listed)), program=programs)
        for fault, part in _SET_ASIDE.items():
            lines.add(part, choices.fault[listed] == fault, end=" ")

        usable = choices.usable[listed]
        application = (np.cumsum(choices.usable) - 1)[listed].clip(0)  # meaningless where a choice is set aside
        considered = usable & market.pooled(figures.after)[application]
        admitted = usable & market.placed(figures.after)[application]
        score = lines.scores(market.score[application], market.people.scale)
        standing = usable & market.standing[application]
        lines.add("left the queue", usable & ~standing, end=" ")
        lines.add("not needed", standing & ~considered, end=" ")
        lines.add("admitted", admitted, end=" ", score=score)
        lines.add("refused", considered & ~admitted, end=" ", score=score)
        if self._rule_lines:
            self._rule_lines.add_points(lines, application, considered)

        program = market.program[application]
        closed = market.seats[program] == 0
        contested = considered & self._selective[program]
        lines.add("closed", considered & closed, end=" ")
        lines.add("room for all", considered & ~contested & ~closed, end=" ")
        if self._rule_lines:
            self._rule_lines.add_cutoffs(lines, application, contested)
        else:
            self._add_class_cutoffs(lines, application, contested)
        self._add_ties(lines, application, contested & self._may_hear_of_ties[application])
        return lines.letters()

    def _add_class_cutoffs(self, lines: Drafts, application: Ints, contested: Bools) -> None:
        market = self.figures.market
        standings = self.figures.standings
        cell = market.program[application], market.classes[application]
        has_seats = standings.seats[cell] > 0
        shown = contested & ~self._hidden[application]
        cutoff = lines.scores(np.where(has_seats, standings.cutoffs[cell], 0), market.people.scale)
        lines.add("cut-off", shown & has_seats, end=" ", cutoff=cutoff)
        lines.add("no seats", shown & ~has_seats, end=" ")
        lines.add("small group", contested & ~shown, end=" ")

    def _add_ties(self, lines: Drafts, application: Ints, told: Bools) -> None:
        figures = self.figures
        level = self._at_a_cutoff[application]
        by_lottery = told & figures.by_lottery[application]
        by_columns = told & level & figures.by_tie_rule[application] & ~by_lottery
        columns = ", ".join(tie_break.column for tie_break in self.settings.tie_breaks)
        lines.add("tie-break", by_columns, end=" ", columns=columns)
        lines.add("lottery", by_lottery & level, end=" ")
        lines.add("lottery among others", by_lottery & ~level, end=" ")
