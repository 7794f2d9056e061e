"""The parts of a letter that explain a rule: the reader's points, and a line for each row that they competed in."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow.compute as pc

from iaa.analysis.disclosure import rows_with_counts
from iaa.analysis.rules.cutoffs import Cutoff, cutoffs
from iaa.core.exact import Bools, Ints
from iaa.decide.offers import Offers
from iaa.decide.rules.rivals import BY_SCORE
from iaa.decide.rules.rule_list import RuleList
from iaa.settings.rules import Kind, RuleRow
from iaa.words.letters.drafts import Drafts
from iaa.words.letters.group_names import row_name
from iaa.words.letters.template import Template


@dataclass(frozen=True, eq=False)
class ByRule:
    offers: Offers
    calls: RuleList  # the rule, applied to those who remain
    template: Template
    hide_under: int

    def reasons(self, people: Ints) -> dict[str, Bools]:
        """For each reason, the readers to whom it may apply. The first that does is given."""
        holds = self.offers.holds[people]
        called = self.calls.admitted[people]
        reserved = np.array([_is_reserved(cutoff) for cutoff in self._cutoffs] + [False])
        return {
            # With added seats, rounding can make the rule call other people than hold the offers.
            "offer stands": holds & ~called,
            "seats are held": called & ~holds,
            "seat of a row": holds & reserved[self._through[people]],
            "ranks high enough": holds,
            "others rank ahead": ~holds,
        }

    def add_figures(self, drafts: Drafts, people: Ints, competing: Bools) -> None:
        pool = self.calls.pool
        rows_of_points = self.calls.rule.rows_of(Kind.POINTS)
        score = drafts.scores(pool.scores[people], pool.scale)
        drafts.add("rule", competing, end=" " if rows_of_points else "\n\n", score=score)
        if rows_of_points:
            self._add_points(drafts, people, competing, rows_of_points)

        lines = drafts.blank()
        competed = np.zeros_like(competing)
        for index, cutoff in enumerate(self._cutoffs):
            readers = competing & cutoff.covers[people]
            self._add_line(lines, people, readers, index)
            competed |= readers
        drafts.add("rows", competed, rows=pc.replace_substring(lines.letters(), " \n", "\n"))
        drafts.add("no rows", competing & ~competed)

        level = competing & self._at_a_given_cutoff[people] & ~self.calls.admitted[people]
        if rows_of_points:
            drafts.add("equal totals", level)
        if columns := ", ".join(one.column for one in self.offers.design.settings.tie_breaks):
            drafts.add("tie-break", level, columns=columns)

    def _add_points(self, drafts: Drafts, people: Ints, competing: Bools, rows: tuple[RuleRow, ...]) -> None:
        sums = self.calls.sums
        listed = drafts.blank()
        has_points = np.zeros_like(competing)
        for row in rows:
            readers = competing & self.calls.rivals.covers(row)[people] & bool(row.amount)
            points = self.template.counted(row.amount, "point")
            listed.add("points of a row", readers, end="; ", points=points, row=self._name(row))
            has_points |= readers
        total = drafts.scores(sums.units[people], sums.scale)
        drafts.add("points added", has_points, points=pc.utf8_rtrim(listed.letters(), ";"), total=total)
        drafts.add("no points added", competing & ~has_points)

    def _add_line(self, lines: Drafts, people: Ints, readers: Bools, index: int) -> None:
        cutoff = self._cutoffs[index]
        if _is_reserved(cutoff):
            lines.add("row name", readers, end="", row=" + ".join(map(self._name, cutoff.queue)))
        else:
            lines.add("other seats" if index and not cutoff.queue else "open to all", readers, end="")
        if self._counts_shown[index]:
            lines.add_text(" ", readers)
            lines.add("row seats", readers, end="", seats=self.template.counted(cutoff.seats, "seat"))
        lines.add_text(": ", readers)

        if self._is_small(cutoff):
            lines.add("row is small", readers, end=" ")
        elif not cutoff.seats or not cutoff.full:
            lines.add("row has room", readers, end=" ")
        else:
            self._add_result(lines, people, readers, cutoff)
        lines.add("row gave your seat", readers & self.offers.holds[people] & (self._through[people] == index), end="")
        lines.add_text("\n", readers)

    def _add_result(self, lines: Drafts, people: Ints, readers: Bools, cutoff: Cutoff) -> None:
        sums = self.calls.sums
        last = sums.units[cutoff.called[-1]]
        missed = sums.units[people] < last
        level = (sums.units[people] == last) & ~self.calls.admitted[people]
        written = lines.scores(np.array([last]), sums.scale)[0].as_py()
        lines.add("row met", readers & ~missed & ~level, end=" ", cutoff=written)
        lines.add("row missed", readers & missed, end=" ", cutoff=written)
        lines.add("row level", readers & level, end=" ", cutoff=written)
        if self.calls.rule.kind is not Kind.RUNNING_SHARE:
            waiting = readers & self.offers.waiting[people]
            lines.add("row place", waiting, end=" ", place=lines.counts(self._places(cutoff.covers)[people]))

    def add_place(self, drafts: Drafts, people: Ints, waiting: Bools) -> None:
        """A running share has one line for all. Under other rules, each row's line gives the place for its seats."""
        if self.calls.rule.kind is Kind.RUNNING_SHARE and self.calls.remaining.sum() >= self.hide_under:
            waits_for = drafts.blank()
            waits_for.add("waits for any seat", total=self.template.counted(self.offers.seats, "seat"))
            place = drafts.counts(self._places(self.offers.waiting)[people])
            drafts.add("place in the calls", waiting, place=place, waits_for=waits_for.letters())

    @cached_property
    def may_hear_of_ties(self) -> Bools:
        """For each person. Whoever hears that they tied learns a cut-off, so it must be one that is given anyway."""
        small_rows = [cutoff.covers for cutoff in self._cutoffs if self._is_small(cutoff)]
        return ~np.any(small_rows, axis=0) | self._at_a_given_cutoff

    @cached_property
    def _at_a_given_cutoff(self) -> Bools:
        level = np.zeros(len(self.calls.pool), dtype=bool)
        for cutoff in self._cutoffs:
            if not self._is_small(cutoff):
                level[cutoff.tied] = True
        return level

    def _is_small(self, cutoff: Cutoff) -> bool:
        return cutoff.covered < self.hide_under

    def _name(self, row: RuleRow) -> str:
        return row_name(self.template, row, self.offers.design.settings.attributes)

    def _places(self, among: Bools) -> Ints:
        """Each person's place among these in the line of those who wait, from 1."""
        places = np.zeros(len(among), dtype=np.int64)
        places[self._line] = among[self._line].cumsum()
        return places

    @cached_property
    def _line(self) -> Ints:
        return self.calls.waiting_lists(self.offers.waiting)[BY_SCORE]

    @cached_property
    def _cutoffs(self) -> list[Cutoff]:
        return cutoffs(self.calls)

    @cached_property
    def _counts_shown(self) -> list[bool]:
        return rows_with_counts(self._cutoffs, self.offers.seats, self.hide_under)

    @cached_property
    def _through(self) -> Ints:
        """For each person, the index of the cut-off at whose seats the rule calls them, or −1."""
        through = np.full(len(self.calls.pool), -1)
        for index, cutoff in enumerate(self._cutoffs):
            through[cutoff.called] = index
        return through


def _is_reserved(cutoff: Cutoff) -> bool:
    return any(row.conditions for row in cutoff.queue)
