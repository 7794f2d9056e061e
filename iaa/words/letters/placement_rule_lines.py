"""What a letter says of each choice under a rule: the reader's points, and the cut-offs that they competed against."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np
import pyarrow as pa

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.analysis.placement.rule_figures import NO_CUTOFF, RuleFigures
from iaa.core.exact import Bools, Floats, Ints
from iaa.settings.rules import RuleRow
from iaa.words.letters.drafts import Drafts, picked
from iaa.words.letters.group_names import row_name
from iaa.words.letters.template import Template


@dataclass(frozen=True, eq=False)
class RuleLines:
    figures: PlacementFigures
    by_rule: RuleFigures
    template: Template
    hide_under: int

    def add_points(self, lines: Drafts, application: Ints, considered: Bools) -> None:
        points = self._points[application]
        total = self._written(self.by_rule.totals[application])
        lines.add(
            "points added", considered & (points != ""), end=" ", points=pa.array(points, pa.string()), total=total
        )

    def add_cutoffs(self, lines: Drafts, application: Ints, contested: Bools) -> None:
        totals = self._written(np.nan_to_num(self._cutoffs))
        contests = self.by_rule.contests[:, application]
        for index in contests:
            cited = contested & (index != NO_CUTOFF)
            row = picked(self._names.tolist(), index.clip(0))
            by_score = self._names[index] == ""
            shown = cited & self._is_shown[index]
            cutoff = totals.take(index.clip(0))
            lines.add("row cut-off", shown & ~by_score, end=" ", row=row, cutoff=cutoff)
            lines.add("open cut-off", shown & by_score, end=" ", cutoff=cutoff)
            lines.add("small row", cited & ~shown & ~by_score, end=" ", row=row)
            lines.add("small pool", cited & ~shown & by_score, end=" ")
            lines.add("given by", cited & ~by_score & (self.by_rule.seated_by[application] == index), end=" ", row=row)
        lines.add("no row", contested & (contests == NO_CUTOFF).all(axis=0), end=" ")

        refused = self.by_rule.seated_by[application] == NO_CUTOFF
        unexplained = self.at_a_cutoff[application] & refused & ~self.figures.by_tie_rule[application]
        lines.add("equal totals", contested & unexplained, end=" ")

    @cached_property
    def in_small_row(self) -> Bools:
        """For each application, whether it competed in a row whose cut-off would reveal somebody."""
        small: Bools = np.isin(self.by_rule.contests, np.flatnonzero(~self._is_shown)).sum(axis=0) > 0
        return small

    @cached_property
    def at_a_cutoff(self) -> Bools:
        """For each application, whether its total is a cut-off that its letter gives."""
        given = np.append(np.where(self._is_shown, self._cutoffs, np.nan), np.nan)  # NO_CUTOFF takes the last
        return np.any(given[self.by_rule.contests] == self.by_rule.totals, axis=0)

    @cached_property
    def _cutoffs(self) -> Floats:
        return np.array([own.cutoff.total for own in self.by_rule.cutoffs], dtype=float)

    @cached_property
    def _is_shown(self) -> Bools:
        return np.array([own.cutoff.covered >= self.hide_under for own in self.by_rule.cutoffs], dtype=bool)

    @cached_property
    def _names(self) -> np.ndarray:
        """Of each cut-off's rows; blank for the seats that go by score."""
        return np.array([" + ".join(map(self._name, own.cutoff.queue)) for own in self.by_rule.cutoffs], dtype=object)

    @cached_property
    def _points(self) -> np.ndarray:
        """For each application, its rows of points in words."""
        words = np.full(len(self.by_rule.totals), "", dtype=object)
        for row, covered in self.by_rule.points:
            points = self.template.counted(row.amount, "point")
            text = self.template.say("points of a row", points=points, row=self._name(row))
            words[covered] = [f"{others}; {text}" if others else text for others in words[covered]]
        return words

    def _name(self, row: RuleRow) -> str:
        return row_name(self.template, row, self.figures.placement.settings.question.attributes)

    def _written(self, totals: Floats) -> pa.Array:
        """With the scores' decimals, or more where the points need them."""
        least = self.figures.market.people.scale.decimals
        different, index = np.unique(totals + 0.0, return_inverse=True)
        exact = [Decimal(str(total)).normalize() for total in different.tolist()]
        texts = [f"{total:,.{max(least, -int(total.as_tuple().exponent))}f}" for total in exact]
        return picked([text.translate(self.template.marks) for text in texts], index)
