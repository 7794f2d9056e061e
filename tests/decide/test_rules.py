from fractions import Fraction
from functools import partial
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa.decide.rules import lottery
from iaa.decide.rules.choice import choose
from iaa.decide.rules.rivals import Rivals
from iaa.errors import InputError
from iaa.settings.rules import Kind, Rule, RuleRow
from tests.decide import literal_rules as literal
from tests.decide.rule_cases import cases
from tests.rule_support import applied, calls, rule_of
from tests.support import as_csv, design


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["points", "seats", "running_share"])
@settings(max_examples=150)
@given(data=st.data())
def test_a_rules_list_is_what_the_definition_says(kind, data):
    question, line, text, rows = data.draw(cases(kind))
    k = question.frontier.seats
    reserves = literal.of_kind(rows, "seats")
    expected = literal.calls(line, rows, k)
    if sum(literal.exact_seats(row, k) for row in reserves) > k and sum(literal.seats(row, k) for row in reserves) > k:
        with pytest.raises(InputError, match="brings the rule's seats to"):
            calls(question, text)
    elif not expected:
        with pytest.raises(InputError, match="admits nobody"):
            calls(question, text)
    else:
        assert calls(question, text) == expected


def pool_of(groups, seats, scores=None):
    """One applicant for each letter, best first, with IDs from 1."""
    scores = scores or range(90, 0, -1)
    return design(as_csv(zip(range(1, 99), scores, groups, strict=False)), seats=seats)


def ids(question, rule):
    return [int(name) for name, _ in calls(question, rule)]


def test_a_reserve_alone_is_a_minimum_and_under_open_seats_is_over_and_above():
    question = pool_of("baaab", seats=3)
    assert ids(question, "group,seats\nb,1\n") == [1, 2, 3]
    assert ids(question, "group,seats\n,2\nb,1\n") == [1, 2, 5]


def test_unfilled_seats_wait_until_every_row_is_filled():
    rule = "label,group,seats,unfilled_to\nfirst,c,3,second\nsecond,b,1,\n"
    given_by = [("6", "first"), ("3", "second"), ("4", "second"), ("5", "second"), ("1", "score")]
    assert calls(pool_of("aabbbc", seats=5), rule) == given_by


def test_per_cents_that_round_up_never_give_more_seats_than_exist():
    assert ids(pool_of("aaabbb", seats=3), "group,seats\nb,50%\na,50%\n") == [4, 5, 1]


def test_per_cents_that_round_down_leave_room_for_the_open_seats():
    assert ids(pool_of("aaaaab", seats=5), "group,seats\n,4\nb,22%\n") == [1, 2, 3, 4, 6]


def test_a_running_share_holds_at_every_call():
    assert ids(pool_of("aaaaaabb", seats=8), "group,running_share\nb,25%\n") == [7, 1, 2, 3, 8, 4, 5, 6]


@pytest.mark.parametrize(
    ("rule", "drawn"),
    [
        ("group,seats\nb,1\n", [3, 4]),
        ("group,seats\na,1\nb,2\n", []),
        ("group,seats\nb,1\nb,1\n", []),  # both of the tied get in
        ("group,points\na,4\n", []),
        ("group,points\nb,3\n", [3, 4]),
        ("group,running_share\nb,20%\n", [3, 4]),
        ("group,running_share\nb,60%\n", []),
    ],
)
def test_the_lottery_is_counted_where_it_decides(rule, drawn):
    question = pool_of("aabba", seats=3, scores=[9, 8, 5, 5, 4])
    assert (applied(question, rule).drawn + 1).tolist() == drawn


def test_a_tie_for_the_open_seats_also_decides_the_next_in_a_reserve():
    question = pool_of("abba", seats=2, scores=[9, 9, 5, 4])
    assert (applied(question, "group,seats\n,1\nb,1\n").drawn + 1).tolist() == [1, 3]  # 2 gets in either way


@pytest.mark.parametrize("kind", [Kind.SEATS, Kind.RUNNING_SHARE])
@given(data=st.data())
def test_the_lottery_decided_those_whom_some_order_among_the_tied_changes(kind, data):
    merits = np.array(data.draw(st.permutations([1, 1, 1, 1, 0, 2, 3])))[: data.draw(st.integers(3, 7))]
    seats = data.draw(st.integers(1, len(merits)))
    mask = st.lists(st.booleans(), min_size=len(merits), max_size=len(merits)).map(np.array)
    rows = [RuleRow(n, str(n), (), kind, Fraction(data.draw(st.sampled_from([20, 50]))), True) for n in range(2)]
    covers = {rows[0]: data.draw(st.just(merits >= 0) | mask), rows[1]: data.draw(mask)}
    decide = partial(choose, Rule(tuple(rows)), seats=seats)

    def ordered(tied):
        order = np.array([*tied, *np.flatnonzero(merits != 1)])
        return Rivals(merits, covers.get, lambda people: order[np.isin(order, people)])

    orders = list(map(ordered, permutations(np.flatnonzero(merits == 1))))
    lists = [set(decide(rivals).called) for rivals in orders]
    found = set(lottery.drawn(Rule(tuple(rows)), orders[0], decide(orders[0]), decide))
    changeable = set.union(*lists) - set.intersection(*lists)
    assert found == changeable


@pytest.mark.parametrize("seed", range(4))
def test_a_tie_counts_that_only_another_draw_brings_to_a_last_seat(seed):
    """If 1 wins the first row, 3 and 4 draw for the second. If 2 wins it, the second goes to 1."""
    rows = as_csv([(1, 9, "a"), (2, 9, "b"), (3, 5, "a"), (4, 5, "c")])
    question = design(rows, seats=2, seed=seed)
    assert (applied(question, "group,seats\na|b,1\na|c,1\n").drawn + 1).tolist() == [2, 3, 4]


def test_at_least_rounds_up_and_keeps_its_seats_where_rounding_asks_for_too_many():
    question = pool_of("aaaaaaaaaaabbbbbb", seats=11)
    assert ids(question, "group,seats\nb,40%\n")[:5] == [12, 13, 14, 15, 1]
    assert ids(question, "group,seats\n,60%\nb,at least 40%\n") == [1, 2, 3, 4, 5, 6, 12, 13, 14, 15, 16]


def test_seats_that_go_to_nobody_stay_empty():
    found = applied(pool_of("aaaab", seats=4), "group,seats,unfilled_to\nb,3,(nobody)\n")
    assert (found.called + 1).tolist() == [5, 1]
    assert list(map(str, found.notes)) == ["The rule leaves 2 seats empty, out of 4."]


def test_points_decide_who_is_best_for_a_row_of_seats():
    rule = "label,group,id,points,seats\nbonus,,5,3,\nreserve,b,,,1\n"
    assert calls(pool_of("aaabb", seats=2), rule) == [("5", "reserve"), ("1", "score")]


def test_all_who_tie_get_in_at_each_row_and_use_up_no_other_seat():
    rule = rule_of("group,seats\n,1\nb,1\n")
    is_b = np.array([0, 0, 0, 1, 1, 1], dtype=bool)
    rivals = Rivals(np.array([9, 9, 8, 5, 5, 4]), lambda row: is_b | (not row.conditions))
    assert choose(rule, rivals, 2).called.tolist() == [0, 1, 3, 4]


@pytest.mark.parametrize("seed", range(4))
def test_under_a_running_share_a_tie_with_somebody_who_withdrew_still_counts(seed):
    """The calls are b, a, b. Had 2 been called first and then withdrawn, the one seat would go to 1, and not to 3."""
    question = design(as_csv([(1, 9, "a"), (2, 5, "b"), (3, 5, "b")]), seats=1, seed=seed)
    later = applied(question, "group,running_share\nb,40%\n").again(np.array([False, True, False]), 1)
    assert (later.drawn + 1).tolist() == [1, 3]
