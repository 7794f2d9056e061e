"""Whose decision under a rule the lottery made: another order among the tied could change it.

That can be somebody who is not tied. If a reserve covers one of two who tie for the last open seat, the lottery
also decides whether the next in that reserve gets in. So the rule is applied again under other orders.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.decide.rules.rivals import Calls, Rivals
from iaa.settings.rules import Kind, Rule

_FEW_KINDS = 3
_MOST_KINDS = 12


def drawn(
    rule: Rule,
    rivals: Rivals,
    calls: Calls,
    decide: Callable[[Rivals], Calls],
    precedence: Sequence[Ints] = (),
    remaining: Bools | None = None,
) -> Ints:
    """The merits must owe nothing to the lottery. `precedence` orders equal ones before it does: lowest first."""
    if remaining is None:
        remaining = np.ones(len(rivals.merits), dtype=bool)
    standing = [rivals.merits, *precedence]
    kinds = _kinds(rule, rivals)
    ever_in = np.zeros_like(remaining)
    ever_in[calls.called] = True
    ever_out = ~ever_in

    last_seats = _last_seats(rule, calls)
    mixed: set[int] = set()
    for call in last_seats:
        person = calls.called[call]
        tied = remaining & rivals.covered_by(calls.queues[calls.through[call]])
        for key in standing:
            tied &= key == key[person]
        if len(found := set(kinds[tied].tolist())) > 1:
            mixed |= found

    for favoured in _orders(sorted(mixed)):
        other = decide(replace(rivals, in_order=partial(_in_order, precedence, kinds, favoured)))
        admitted = np.zeros_like(remaining)
        admitted[other.called] = True
        ever_in |= admitted
        ever_out |= ~admitted

    # People of one standing and kind could swap places, so what can happen to one of them can happen to all.
    seen = np.concatenate([calls.called[last_seats], np.flatnonzero(ever_in & ever_out)])
    near = np.flatnonzero(remaining & np.isin(rivals.merits, np.unique(rivals.merits[seen])))
    alike = np.unique(np.column_stack([key[near] for key in (*standing, kinds)]), axis=0, return_inverse=True)[1]
    alike = alike.ravel()
    either_way = (np.bincount(alike, ever_in[near]) > 0) & (np.bincount(alike, ever_out[near]) > 0)
    return near[either_way[alike]]


def _kinds(rule: Rule, rivals: Rivals) -> Ints:
    """Numbers that are equal for those whom the same rows of seats or shares cover."""
    kinds = np.zeros(len(rivals.merits), dtype=np.int64)
    for count, row in enumerate((row for row in rule.rows if row.kind is not Kind.POINTS), start=1):
        kinds = 2 * kinds + rivals.covers(row)
        if count % 30 == 0:  # or they would outgrow 64 bits
            kinds = np.unique(kinds, return_inverse=True)[1]
    return kinds


def _last_seats(rule: Rule, calls: Calls) -> list[int]:
    """The calls at which a tie can matter. A row of seats may be filled again, when others pass seats to it."""
    if rule.kind is Kind.RUNNING_SHARE:
        return [int(np.flatnonzero(calls.through == index)[-1]) for index in np.unique(calls.through)]
    ends: list[int] = np.flatnonzero(np.diff(calls.through, append=-1)).tolist()
    return ends


def _orders(kinds: list[int]) -> list[dict[int, int]]:
    """Places for these kinds: every order of a few, or else each kind first and each kind last."""
    if not kinds:
        return []
    if len(kinds) <= _FEW_KINDS:
        return [dict(zip(kinds, places, strict=True)) for places in permutations(range(len(kinds)))]
    return [{kind: place} for kind in kinds[:_MOST_KINDS] for place in (-1, 1)]


def _in_order(precedence: Sequence[Ints], kinds: Ints, places: dict[int, int], people: Ints) -> Ints:
    own_kinds = kinds[people]
    place = np.zeros_like(people)
    for kind, number in places.items():
        place[own_kinds == kind] = number
    return people[np.lexsort([place, *(key[people] for key in reversed(precedence))])]
