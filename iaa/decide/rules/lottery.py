"""Whose decision under a rule the lottery made: another order among the tied could change it.

That can be somebody who is not tied. If a reserve covers one of two who tie for the last open seat, the lottery
also decides whether the next in that reserve gets in. So the rule is applied again under other orders:
under all that can matter where those are few, and otherwise under those that differ most.

People whom the same rows of seats or shares cover are of one *kind*. The rule cannot tell tied ones of a kind apart.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations, product

import numpy as np

from iaa.core.exact import Bools, Ints
from iaa.decide.rules.rivals import Calls, Rivals
from iaa.settings.rules import Kind, Rule

Tie = tuple[int, ...]  # all who have one standing

_FEW_TIED = 6
_MOST_ORDERS = 200
_MOST_RIVALS_IN_ALL = 1_000_000  # over all the orders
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
    in_line = remaining
    if rule.kind is Kind.RUNNING_SHARE:  # it keeps its first order, in which those who withdrew still have a place
        kinds = 2 * kinds + remaining
        in_line = np.ones_like(remaining)

    def under(places: Ints) -> Calls:
        return decide(replace(rivals, in_order=partial(_in_order, precedence, places)))

    def ties_at_last_seats(result: Calls) -> Iterator[Tie]:
        """Only those where several kinds compete for the seat."""
        edges = [(result.called[call], result.queues[result.through[call]]) for call in _last_seats(rule, result)]
        if (in_line & ~remaining).any():  # whoever waits first in a queue may tie with a call that was given up
            waiting = remaining.copy()
            waiting[result.called] = False
            for queue in result.queues:
                edges += [(first, queue) for first in rivals.best(waiting & rivals.covered_by(queue), 1)]
        for person, queue in edges:
            tied = in_line.copy()
            for key in standing:
                tied &= key == key[person]
            if np.ptp(kinds[tied & rivals.covered_by(queue)]):
                yield tuple(np.flatnonzero(tied).tolist())

    # Another order can bring another tie to a last seat, whose orders then matter too.
    results = [calls]
    ties = set(ties_at_last_seats(calls))
    while ties and (orders := _every_order(ties, kinds)):
        results += map(under, orders)
        found = {tie for result in results[-len(orders) :] for tie in ties_at_last_seats(result)}
        ties = set() if found <= ties else ties | found
    results += map(under, _orders_of_kinds(ties, kinds))

    times_in = np.bincount(np.concatenate([result.called for result in results]), minlength=len(remaining))
    ever_in = times_in > 0
    ever_out = times_in < len(results)
    # People of one standing and kind could swap places, so what can happen to one of them can happen to all.
    seen = np.concatenate([calls.called[_last_seats(rule, calls)], np.flatnonzero(ever_in & ever_out)])
    near = np.flatnonzero(remaining & np.isin(rivals.merits, np.unique(rivals.merits[seen])))
    alike = np.unique(np.column_stack([key[near] for key in (*standing, kinds)]), axis=0, return_inverse=True)[1]
    alike = alike.ravel()
    either_way = (np.bincount(alike, ever_in[near]) > 0) & (np.bincount(alike, ever_out[near]) > 0)
    return near[either_way[alike]]


def _kinds(rule: Rule, rivals: Rivals) -> Ints:
    """For each rival, a number for their kind."""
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


def _every_order(ties: set[Tie], kinds: Ints) -> list[Ints]:
    """Each rival's place in their tie, for every way to mix the kinds in all the ties. Empty if too many."""
    if max(map(len, ties)) > _FEW_TIED:
        return []
    each = [{tuple(kinds[list(order)]): order for order in permutations(tie)}.values() for tie in ties]
    if math.prod(map(len, each)) > min(_MOST_ORDERS, _MOST_RIVALS_IN_ALL // len(kinds)):
        return []
    orders = []
    for order in product(*each):
        people = np.concatenate(order)
        places = np.zeros_like(kinds)
        places[people] = np.arange(len(people))
        orders.append(places)
    return orders


def _orders_of_kinds(ties: Iterable[Tie], kinds: Ints) -> Iterator[Ints]:
    """Places that keep each kind together: every order of a few kinds, or else each kind first and each kind last."""
    mixed = sorted({kind for tie in ties for kind in kinds[list(tie)].tolist()})
    if len(mixed) > _FEW_KINDS:
        for kind, place in product(mixed[:_MOST_KINDS], (-1, 1)):
            yield np.where(kinds == kind, place, 0)
    elif mixed:
        for order in permutations(mixed):
            yield np.select([kinds == kind for kind in order], list(range(len(order))))


def _in_order(precedence: Sequence[Ints], places: Ints, people: Ints) -> Ints:
    return people[np.lexsort([places[people], *(key[people] for key in reversed(precedence))])]
