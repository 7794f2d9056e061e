"""Many programs: each one's own frontier, and one placement in which all apply their points."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.exact import Bools, Floats, Ints, fraction, total
from iaa.core.frontier import PoolFrontier
from iaa.core.market import Market, levels_by

Progress = Callable[[float], object]


@dataclass(frozen=True, eq=False)
class Tracks:
    """Every program's pool and frontier. They do not depend on the acceptable decrease."""

    market: Market
    admit_all_tied: bool
    min_class_size: int
    score_only: Ints
    pools: list[Ints]
    frontiers: dict[int, PoolFrontier]  # for the programs in which somebody is placed


def build_tracks(market: Market, admit_all_tied: bool, min_class_size: int, progress: Progress = bool) -> Tracks:
    score_only = market.place(admit_all_tied)
    placement = score_only if market.real_placement is None else market.real_placement
    pools, placed, frontiers = market.pools(placement), market.placed(placement), {}
    for program, pool in enumerate(pools):
        if seats := int(placed[pool].sum()):
            frontiers[program] = PoolFrontier(market.pool(pool), seats, min_class_size)
        if program % 25 == 0:
            progress(program / len(pools))
    return Tracks(market, admit_all_tied, min_class_size, score_only, pools, frontiers)


@dataclass(frozen=True, eq=False)
class Plan:
    """Separate tracks: each program's policy, as if it were alone."""

    tracks: Tracks
    limits: Floats  # each program's acceptable decrease

    @classmethod
    def within(cls, tracks: Tracks, max_decrease: float, overrides: Mapping[int, float]) -> "Plan":
        return cls(tracks, np.array([overrides.get(n, max_decrease) for n in range(len(tracks.pools))], dtype=float))

    @cached_property
    def policies(self) -> dict[int, Allocation]:
        return {
            program: Allocation(frontier, frontier.step_within(fraction(self.limits[program])))
            for program, frontier in self.tracks.frontiers.items()
        }

    @cached_property
    def selective(self) -> list[int]:
        """The programs that turn somebody away."""
        return [n for n, frontier in self.tracks.frontiers.items() if len(frontier.pool) > frontier.seats]

    def mean(self, values: Mapping[int, float] | Floats) -> float:
        """Over the programs that turn somebody away."""
        return float(np.mean([values[n] for n in self.selective])) if self.selective else 0.0

    @cached_property
    def mean_gaps(self) -> tuple[float, float]:
        """By score alone, and as planned."""
        before = {n: policy.baseline.average_discrepancy for n, policy in self.policies.items()}
        return self.mean(before), self.mean({n: policy.average_discrepancy for n, policy in self.policies.items()})

    @cached_property
    def admitted_twice(self) -> int:
        """People on the lists of more than one program."""
        lists = np.zeros(len(self.tracks.market.people), dtype=np.int64)
        for program, policy in self.policies.items():
            lists[self.tracks.market.person[self.tracks.pools[program][policy.admitted]]] += 1
        return int(np.count_nonzero(lists > 1))

    @cached_property
    def half_points(self) -> Ints:
        """Programs by classes, with a last column of zeros for the not stated."""
        points = np.zeros((len(self.limits), len(self.tracks.market.people.labels) + 1), dtype=np.int64)
        for program, policy in self.policies.items():
            if policy.step:
                points[program, policy.frontier.inside] = [rule.half_points for rule in policy.wordings[:-1]]
        return points

    @property
    def added_half_points(self) -> Ints:
        """For each application."""
        market = self.tracks.market
        return self.half_points[market.program, market.people.classes[market.person]]


@dataclass(frozen=True, eq=False)
class Joint:
    """The joint run: one placement, so nobody is admitted twice."""

    plan: Plan
    placement: Ints

    @classmethod
    def run(cls, plan: Plan) -> "Joint":
        return cls(plan, plan.tracks.market.place(plan.tracks.admit_all_tied, plan.added_half_points))

    @cached_property
    def drawn(self) -> int:
        """The applications that the lottery decided: those that equal an admitted and a refused one."""
        market = self.plan.tracks.market
        pooled = np.flatnonzero(market.pooled(self.placement))
        keys = market.program, market.score, self.plan.added_half_points, market.people.ties.levels(market.person)
        runs = levels_by([key[pooled] for key in keys])
        tied, admitted = np.bincount(runs), np.bincount(runs, market.placed(self.placement)[pooled])
        return int(tied[(admitted > 0) & (admitted < tied)].sum())

    @cached_property
    def worse_off(self) -> int:
        """Programs that end with a larger gap than score alone gave them."""
        before = ((n, policy.baseline.average_discrepancy) for n, policy in self.plan.policies.items())
        return sum(bool(self.discrepancies[n] > gap + 1e-9) for n, gap in before)

    def _mean_scores(self, placement: Ints) -> Floats:
        market, accepted = self.plan.tracks.market, placement[placement >= 0]
        counts = np.bincount(market.program[accepted], minlength=len(market.seats))
        sums = np.bincount(market.program[accepted], market.score[accepted], minlength=len(market.seats))
        return sums / np.where(counts, counts, np.nan)

    @cached_property
    def decreases(self) -> Floats:
        """Each program's real decrease against the score-only placement. NaN where either is empty."""
        lost = self._mean_scores(self.plan.tracks.score_only) - self._mean_scores(self.placement)
        return lost / 10.0**self.plan.tracks.market.people.scale.decimals

    @property
    def past_limit(self) -> Bools:
        return np.round(self.decreases, 10) > self.plan.limits

    @property
    def overall_decrease(self) -> float:
        """In the mean score of all who are placed."""
        market = self.plan.tracks.market
        before, after = (market.score[p[p >= 0]] for p in (self.plan.tracks.score_only, self.placement))
        lost = total(before) / max(len(before), 1) - total(after) / max(len(after), 1)
        return lost / 10.0**market.people.scale.decimals

    @cached_property
    def discrepancies(self) -> Floats:
        """Each program's average discrepancy, on the pools of the new placement."""
        market = self.plan.tracks.market
        shape = self.plan.half_points.shape
        cells = market.program * shape[1] + market.people.classes[market.person] % shape[1]
        sizes, seats = (
            np.bincount(cells[chosen], minlength=shape[0] * shape[1]).reshape(shape)[:, :-1]
            for chosen in (market.pooled(self.placement), market.placed(self.placement))
        )
        inside = sizes >= self.plan.tracks.min_class_size
        targets = (seats * inside).sum(axis=1) / np.maximum((sizes * inside).sum(axis=1), 1)
        gaps = np.abs(seats / np.maximum(sizes, 1) - targets[:, None]) * inside
        return gaps.sum(axis=1) / np.maximum(inside.sum(axis=1), 1)

    @cached_property
    def moves(self) -> dict[str, Bools]:
        """What happens to each person. A lower application is a better-liked one."""
        before, after = self.plan.tracks.score_only, self.placement
        both = (before >= 0) & (after >= 0)
        return {
            "Move up": both & (after < before),
            "Move down": both & (after > before),
            "Gain a place": (before < 0) & (after >= 0),
            "Lose a place": (before >= 0) & (after < 0),
        }
