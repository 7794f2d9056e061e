"""The programs whose result is hard to explain to those whom they refuse."""

from dataclasses import dataclass

import numpy as np

from iaa.analysis.passed_over import passed_over_on_list
from iaa.analysis.placement.standings import Standings
from iaa.core.exact import Bools, Ints
from iaa.decide.placement.run import Placement


@dataclass(frozen=True)
class Concern:
    program: int
    passed_over: int  # people
    higher_bar: list[int]  # classes that score under the pool's mean, and need more than score alone would ask


def find_concerns(placement: Placement, standings: Standings) -> list[Concern]:
    """Most people passed over first. Each program is judged on the pool that it ends with."""
    market = placement.market
    placed = market.placed(placement.accepted)
    concerns = []
    for program, pool in enumerate(market.pools(placement.accepted)):
        admitted = placed[pool]
        if admitted.all() or not admitted.any():
            continue
        inside = standings.inside(program, placement.settings.question.min_class_size)
        group_of_class = np.full(len(market.people.labels) + 1, len(inside))
        group_of_class[inside] = np.arange(len(inside))
        scores = market.score[pool]
        groups = group_of_class[market.classes[pool]]

        passed_over = passed_over_on_list(scores, groups, admitted, standings.applicants[program, inside]).count
        score_only_cutoff = np.sort(scores)[-np.count_nonzero(admitted)]
        held_back = standings.best_refused[program, inside] > score_only_cutoff
        higher_bar = inside[held_back & _low_scoring(scores, groups, len(inside))]
        if passed_over or len(higher_bar):
            concerns.append(Concern(program, passed_over, higher_bar.tolist()))
    return sorted(concerns, key=lambda concern: (-concern.passed_over, -len(concern.higher_bar)))


def _low_scoring(scores: Ints, groups: Ints, count: int) -> Bools:
    sums = np.bincount(groups, scores, minlength=count)[:count]
    return sums < scores.mean() * np.bincount(groups, minlength=count)[:count]
