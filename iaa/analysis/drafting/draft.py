"""A draft: points for single values of a few columns, which add up, in place of a designed policy."""

from dataclasses import dataclass, replace
from functools import cached_property

from iaa.analysis.drafting.columns import points_columns
from iaa.analysis.drafting.search import Points, Search
from iaa.analysis.drafting.trials import without_row_order
from iaa.analysis.rules.comparison import Comparison, compare_as_written
from iaa.decide.design import Design
from iaa.errors import InputError, Note
from iaa.settings.design import MEASURES
from iaa.settings.parts import Attribute
from iaa.settings.rules import Rule

_CLEARLY_MORE = 0.1  # of the gain


@dataclass(frozen=True, eq=False)
class Draft:
    points_for: tuple[Attribute, ...]
    points: tuple[Points, ...]  # only of the values that get some
    rule: Rule
    comparison: Comparison
    notes: tuple[Note, ...]

    @property
    def design(self) -> Design:
        return self.comparison.design

    @property
    def left_out(self) -> list[str]:
        """The protected attributes that may not carry points."""
        allowed = {self.design.applicants.table.name(attribute.column) for attribute in self.points_for}
        return [name for name in self.design.frontier.pool.attributes if name not in allowed]

    @cached_property
    def unrestricted(self) -> "Draft | None":
        """With points for the protected attributes, if some of them may not carry any here."""
        return _draft_or_none(self.design) if self.left_out else None

    @cached_property
    def by_a_better_measure(self) -> "Draft | None":
        """Under the other measure whose draft keeps clearly more of its own gain, if there is one."""
        share = self.comparison.share_of_gain
        if share is None or share > 1 - 2 * _CLEARLY_MORE:
            return None
        settings = self.design.settings.choosing(self.design.decrease_to_type)
        others = [replace(settings, measure=measure) for measure in MEASURES if measure != settings.measure]
        drafts = [_draft_or_none(Design.solve(self.design.applicants, other), self.points_for) for other in others]
        shares = {draft: draft.comparison.share_of_gain or 0 for draft in drafts if draft}
        best = max(shares, key=shares.__getitem__, default=None)
        return best if best and shares[best] >= share + _CLEARLY_MORE else None


def draft_rule(design: Design, points_for: tuple[Attribute, ...] = ()) -> Draft:
    """Without `points_for`, the protected attributes carry the points. A rule in force lends its decrease."""
    if design.calls:
        design = design.choosing(design.decrease_to_type)
    points_for = points_for or design.settings.attributes
    columns, notes = points_columns(design.applicants, points_for)
    search = Search(without_row_order(design, columns), columns, design.acceptable_decrease)
    for candidate in search.best_first():
        comparison = compare_as_written(design, candidate.rule)
        if comparison.figures.exact_decrease <= design.acceptable_decrease:  # with the file's own lottery too
            return Draft(points_for, candidate.points, candidate.rule, comparison, tuple(notes))
    raise search.refusal()


def _draft_or_none(design: Design, points_for: tuple[Attribute, ...] = ()) -> Draft | None:
    try:
        return draft_rule(design, points_for)
    except InputError:
        return None
