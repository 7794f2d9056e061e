"""The report for a board: one page to read, and an appendix. It names nobody, and says nothing of a small class."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from iaa.analysis import disclosure
from iaa.analysis.compare import Scenario, lists_on, single_attribute_frontiers
from iaa.analysis.gaps import intersection_effects, rate_ratios
from iaa.analysis.list_figures import ListFigures, MinimumSeats, figures_of, minimum_seats
from iaa.analysis.rules import comparison
from iaa.core.exact import Bools
from iaa.decide.design import Design
from iaa.output import report_frame
from iaa.output.design import public_list, report_plots, tables
from iaa.output.plots import trade_off
from iaa.output.report_frame import NO_COVER, Cover
from iaa.record.list_record import Record
from iaa.settings.design import DECLARED, HIDE_UNDER
from iaa.words import about_fairness, about_minimums, about_policy, about_rules, about_settings, labels, method
from iaa.words.about_fairness import MEASURES, PASSED_OVER

_LISTS_ACROSS = 4  # what fits on a page beside the classes' names


def report(
    design: Design, hide_under: int = HIDE_UNDER, cover: Cover = NO_COVER, pinned: Sequence[Scenario] = ()
) -> bytes:
    facts = Facts(design, hide_under, pinned)
    return report_frame.render(
        "proposal.html",
        cover,
        "Admission under a rule" if design.calls else "Admission policy proposal",
        Record.of(design).to_bytes(),
        design.digests,
        design=design,
        facts=facts,
        plots=report_plots.plots(facts.figures, facts.subject, facts.shown, hide_under if facts.hiding else 0),
        rates_note=trade_off.drawn_classes_note(design.frontier, facts.shown, report_plots.ROWS_ON_FIRST_PAGE),
        classes_note=trade_off.drawn_classes_note(design.frontier, facts.shown),
        measure=MEASURES[design.settings.measure],
        passed_over_meaning=PASSED_OVER,
        say=about_policy,
        about_fairness=about_fairness,
        about_minimums=about_minimums,
        about_rules=about_rules,
        method=method,
    )


class Facts:
    """What the report's template prints, with all that must stay hidden already taken out."""

    def __init__(self, design: Design, hide_under: int, pinned: Sequence[Scenario]) -> None:
        self._design = design
        self._frontier = design.frontier
        self.hide_under = hide_under
        self.figures = figures_of(design)
        self.subject = "The rule" if design.calls else "This proposal"
        self.passed_over = self.figures.passed_over
        self.pinned = [(one, one.judged_by(design)) for one in pinned]
        self._comparable = {one.name: judged for one, judged in self.pinned if judged}
        self.shown, self.hiding = disclosure.publishable(self.figures, hide_under, list(self._comparable.values()))
        # The decrease is a sum over the seats that moved. Over a few, it would give their scores away.
        self.gives_cost = not (self.hiding and 0 < self.figures.displaced < hide_under)

    def decrease(self, figures: ListFigures | Scenario) -> str:
        """Where a class is hidden, two exact decreases could be subtracted to give one seat's."""
        if not (self.hiding and figures.decrease) or (figures is self.figures and self.gives_cost):
            return labels.points(figures.decrease)
        return self._rounded_up(figures.decrease)

    def _rounded_up(self, decrease: float) -> str:
        return f"at most {labels.plain(disclosure.coarse(decrease, self._frontier))}"

    @property
    def question(self) -> dict[str, str]:
        words = about_settings.settings_in_words(self._design.settings)
        accepted = self._design.settings.max_decrease
        if not self.gives_cost:  # the slider sets these two to those of a step
            words.pop(DECLARED["lam"].label, None)
            if accepted:
                words[DECLARED["max_decrease"].label] = self._rounded_up(accepted)
        return words

    @cached_property
    def minimums(self) -> list[tuple[MinimumSeats, bool]]:
        """Each one, and whether its seats may be given."""
        frontier = self._frontier
        found = minimum_seats(frontier, self._design.admitted)
        return [(one, self._may_count(people)) for one, people in zip(found, frontier.covered, strict=True)]

    def _may_count(self, people: Bools) -> bool:
        return disclosure.may_count(people, self._frontier, self.shown, self.hide_under)

    @cached_property
    def totals_are_whole(self) -> bool:
        """Whether the totals by attribute cover everyone, and not only the classes shown."""
        groups = [values.codes == code for values in self._design.applicants.values for code in np.unique(values.codes)]
        return not self.hiding and all(map(self._may_count, groups))

    @property
    def totals(self) -> pd.DataFrame:
        return tables.totals_table(self._design, among=None if self.totals_are_whole else self.shown)

    @property
    def classes(self) -> pd.DataFrame:
        table = tables.class_table(self.figures)
        table = table[self.shown[table.index]]
        ratios = {f"Ratio {when}": rate_ratios(table[f"Rate {when}"].to_numpy()) for when in ("before", "after")}
        return table.assign(**ratios)

    @property
    def cutoffs(self) -> pd.DataFrame:
        """Each class's seats, cut-off and points, or each row's under a rule."""
        return public_list.published_cutoffs(self._design, self.hide_under, list(self._comparable.values()))

    @cached_property
    def single_attributes(self) -> dict[str, ListFigures]:
        """Policies that see one attribute only, judged on all the classes."""
        design, frontier = self._design, self._frontier
        if design.calls or len(frontier.pool.attributes) < 2 or not frontier.steps.last:
            return {}
        *singles, (together, _) = lists_on(design, single_attribute_frontiers(frontier)).items()
        return {"Score alone": self.figures.baseline, **dict(singles), f"{together} (this proposal)": self.figures}

    @property
    def low_scoring_losers(self) -> str | None:
        """In short, with no class named."""
        return about_policy.low_scoring_losers(self.figures, np.zeros_like(self.shown))

    @property
    def against_the_frontier(self) -> str | None:
        """What a designed policy would do for the rule's decrease."""
        if self.hiding or not self._design.calls:
            return None
        return about_rules.same_decrease(comparison.in_force(self._design))

    @property
    def effects(self) -> list[str]:
        return about_policy.effects(self._frontier, intersection_effects(self._frontier), self.shown)

    @property
    def pinned_rates(self) -> list[pd.DataFrame]:
        """Each shown class's rate under this list and the alternatives, in as many tables as they need."""
        order = labels.most_admitted_first(self._frontier)
        order = order[self.shown[order]]
        names = np.array(labels.inside_names(self._frontier))[order]
        others = list(self._comparable.items()) if len(order) else []
        frames = []
        for first in range(0, len(others), _LISTS_ACROSS):
            lists = [(self.subject, self.figures), *others[first : first + _LISTS_ACROSS]]
            rates = np.column_stack([figures.rates[order] for _, figures in lists])
            frames.append(pd.DataFrame(rates, index=names, columns=[name for name, _ in lists]))
        return frames
