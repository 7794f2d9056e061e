"""What a placement does, for people and for programs, against the placement by score alone."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.analysis.placement.moves import Moves
from iaa.analysis.placement.rule_figures import RuleFigures
from iaa.analysis.placement.standings import Concern, Standings, find_concerns
from iaa.analysis.placement.ties import tied
from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools, Floats, Ints, total
from iaa.core.market import Market
from iaa.core.measures import gap_of
from iaa.decide.placement.run import Placement
from iaa.progress import Progress


@dataclass(frozen=True, eq=False)
class Gaps:
    """For each program, under one measure."""

    score_only: Floats  # NaN where score alone places nobody
    placed: Floats


class PlacementFigures:
    """After a round, score alone too places only those who remain."""

    def __init__(self, placement: Placement) -> None:
        self.placement = placement
        self.market = placement.market
        self.after = placement.accepted
        self.standings = Standings.of(self.market, self.after)
        self._gaps: dict[str, Gaps] = {}

    def measure(self, progress: Progress) -> None:
        """Work out the slow figures now, while somebody is told how far it is."""
        slow = ("before", "selective", "wider_gap", "concerns", "by_lottery", "admitted_twice")
        for done, name in enumerate(slow):
            progress(done / len(slow))
            getattr(self, name)

    @property
    def before(self) -> Ints:
        return self.placement.baseline.score_only

    @cached_property
    def by_rule(self) -> RuleFigures | None:
        return RuleFigures(self.placement) if self.placement.rules else None

    @property
    def applicants(self) -> int:
        return int(np.count_nonzero(~self.placement.withdrawn))

    @property
    def placed_before(self) -> int:
        return int(np.count_nonzero(self.before != UNPLACED))

    @property
    def placed_after(self) -> int:
        return int(np.count_nonzero(self.after != UNPLACED))

    @cached_property
    def moves(self) -> Moves:
        return Moves.between(self.before, self.after)

    @cached_property
    def round_moves(self) -> Moves:
        return Moves.in_last_round(self.placement)

    @cached_property
    def selective(self) -> list[int]:
        """The programs that turn somebody away by score alone. Overall gaps are means over these."""
        frontiers = self.placement.baseline.tracks.frontiers
        return [program for program, frontier in frontiers.items() if len(frontier.pool) > frontier.seats]

    def mean(self, of_each_program: Floats) -> float:
        return float(of_each_program[self.selective].mean()) if self.selective else 0.0

    def gaps(self, measure: str | None = None) -> Gaps:
        """Under the placement's own measure, unless another is named."""
        question = self.placement.settings.question
        measure = measure or question.measure
        if measure not in self._gaps:
            score_only = np.full(len(self.market.codes), np.nan)
            for program, frontier in self.placement.baseline.tracks.frontiers.items():
                score_only[program] = gap_of(measure, frontier.sizes, frontier.baseline)
            self._gaps[measure] = Gaps(score_only, self.standings.gaps(measure, question.min_class_size))
        return self._gaps[measure]

    def separate_gaps(self, measure: str | None = None) -> Floats:
        """On each program's designed list, were it alone. NaN where it has none."""
        measure = measure or self.placement.settings.question.measure
        gaps = np.full(len(self.market.codes), np.nan)
        for program, policy in self.placement.separate.items():
            gaps[program] = gap_of(measure, policy.frontier.sizes, policy.seats)
        return gaps

    @property
    def wider_gap(self) -> Bools:
        """For each program, whether it ends with a larger gap than score alone gave it."""
        return self.gaps().placed > self.gaps().score_only + 1e-9

    def mean_score(self, placement: Ints) -> float:
        """Of all who are placed; NaN if nobody is."""
        scores = self.market.score[self.market.placed(placement)]
        return self.market.people.scale.score(Fraction(total(scores), len(scores))) if len(scores) else math.nan

    @property
    def overall_decrease(self) -> float:
        """In the mean score of all who are placed. It is 0 where either placement is empty."""
        lost = self.market.people.scale.sign * (self.mean_score(self.before) - self.mean_score(self.after))
        return 0.0 if math.isnan(lost) else lost + 0.0  # never −0

    @cached_property
    def decreases(self) -> Floats:
        """In each program's mean score, own and knock-on together. NaN where either placement leaves it empty."""
        lost = _mean_scores(self.market, self.before) - _mean_scores(self.market, self.after)
        return lost / 10.0**self.market.people.scale.decimals

    @cached_property
    def _exact_own_decreases(self) -> list[Fraction]:
        placed = self.market.placed(self.after)
        return [self.market.own_decrease(pool, pool[placed[pool]]) for pool in self.market.pools(self.after)]

    @cached_property
    def own_decreases(self) -> Floats:
        """What each program gives up by its own choice among those who ask it."""
        return np.array(self._exact_own_decreases, dtype=float)

    @property
    def knock_on(self) -> Floats:
        """The rest of each program's decrease, which comes from who asks it."""
        return np.round(self.decreases - self.own_decreases, 10) + 0.0  # never −0

    @property
    def limits(self) -> Floats:
        """NaN by a rule, which has none."""
        return np.full(len(self.market.codes), np.nan) if self.by_rule else np.array(self.placement.limits, dtype=float)

    @property
    def own_past_limit(self) -> Bools:
        if self.by_rule:
            return np.zeros(len(self.market.codes), dtype=bool)
        return np.array(self._exact_own_decreases) > np.array(self.placement.limits)

    @property
    def past_limit_with_knock_on(self) -> Bools:
        return np.round(self.decreases, 10) > self.limits

    @cached_property
    def admitted_twice(self) -> int:
        """People whom the separate tracks admit to more than one program."""
        lists = np.zeros(len(self.market.people), dtype=np.int64)
        for program, policy in self.placement.separate.items():
            pool = self.placement.baseline.tracks.pools[program]
            lists[self.market.person[pool[policy.frontier.ranking.best(policy.group_seats)]]] += 1
        return int(np.count_nonzero(lists > 1))

    @cached_property
    def concerns(self) -> list[Concern]:
        return find_concerns(self.placement, self.standings)

    @cached_property
    def by_tie_rule(self) -> Bools:
        """For each application, whether the tie-break columns or the lottery decided it."""
        if self.by_rule:
            return self.by_rule.tied(by_lottery=False)
        return tied(self.placement, self.standings, np.zeros_like(self.market.person))

    @cached_property
    def by_lottery(self) -> Bools:
        if self.by_rule:
            return self.by_rule.tied(by_lottery=True)
        return tied(self.placement, self.standings, self.market.people.ties.levels(self.market.person))


def _mean_scores(market: Market, placement: Ints) -> Floats:
    placed = market.placed(placement)
    counts = market.placed_counts(placement)
    sums = np.bincount(market.program[placed], market.score[placed], minlength=len(market.codes))
    return sums / np.where(counts, counts, np.nan)
