"""Later offers under a rule."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa.decide.offers import Offers
from tests.decide import literal_rules as literal
from tests.decide.rule_cases import cases, first_offers
from tests.decide.test_rules import pool_of
from tests.rule_support import rule_of


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["points", "seats", "running_share"])
@settings(max_examples=70)
@given(data=st.data())
def test_three_rounds_are_what_the_definition_says_and_take_no_offer_back(kind, data):
    question, line, text, rows = data.draw(cases(kind))
    offers = first_offers(question, text)
    ids = np.array(question.frontier.pool.ties.ids(np.arange(len(line))))
    seats = question.frontier.seats
    holders, gone = dict(literal.calls(line, rows, seats)), set()

    for _ in range(3):
        leaving = data.draw(st.lists(st.integers(0, len(line) - 1), max_size=4))
        added = data.draw(st.sampled_from([0, 0, 1, 3]))
        before, offers = offers, offers.after(np.array(leaving, dtype=np.int64), added)
        assert offers.holds[before.holds & ~offers.withdrawn].all()

        seats += added
        gone |= set(ids[leaving])
        holders = {name: label for name, label in holders.items() if name not in gone}
        called = literal.later_calls(line, rows, seats, gone)
        holders |= dict([call for call in called if call[0] not in holders][: seats - len(holders)])
        assert dict(zip(ids[offers.holds], offers.given_by[offers.holds], strict=True)) == holders
        if seats == question.frontier.seats:
            assert holders.keys() == dict(called).keys()

        first_order = [name for name, _ in literal.calls(line, rows, len(line))]
        order = first_order if kind == "running_share" else [person["id"] for person in line]
        waiting = [name for name in order if name not in gone and name not in holders]
        assert ids[offers.waiting_lists["score"]].tolist() == waiting


def test_a_reserves_seat_goes_to_the_first_of_its_own_waiting_list():
    offers = Offers.first(pool_of("aaabbb", seats=3).following(rule_of("label,group,seats\nreserve,b,1\n")))
    assert {label: (people + 1).tolist() for label, people in offers.waiting_lists.items()} == {
        "score": [3, 5, 6],
        "reserve": [5, 6],
    }
    after = offers.after(np.array([3]))
    assert after.given_by[after.new].tolist() == ["reserve"]
    assert after.new.nonzero()[0].tolist() == [4]
