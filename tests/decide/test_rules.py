from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from iaa.errors import InputError
from iaa.settings.parts import TieBreak
from tests.decide import literal_rules as literal
from tests.rule_support import applied, calls
from tests.support import as_csv, design

SCORES = [st.integers(0, 2), st.integers(-6, 6), st.integers(-300, 300).map(lambda n: Fraction(n, 100))]
PERCENTS = st.sampled_from(["0%", "10%", "12.5%", "25%", "33.3%", "50%", "75%", "100%"])
AMOUNTS = {
    "points": st.sampled_from(["0", "1", "2", "-1", "0.5", "0.1", "0.2", "0.3", "-2.005"]),
    "seats": st.integers(0, 4).map(str) | st.sampled_from(["10%", "12.5%", "25%", "50%"]),
    "running_share": PERCENTS,
}
# Not ranked, so that a rule may name every value, and some of its rows cover nobody.
UNRANKED = [(f"u{n}", "", group, town, 0) for n, (group, town) in enumerate(["ax", "by", "cz"])]


@st.composite
def cases(draw, kind):
    """A design and its people in order, with a rule as text and as rows."""
    person = {
        "score": draw(st.sampled_from(SCORES)),
        "group": st.sampled_from(["a", "b", "c", ""]),
        "town": st.sampled_from(["x", "y", "z", ""]),
        "age": st.integers(0, draw(st.integers(0, 1))),
    }
    size = draw(st.integers(1, 24))
    people = draw(st.lists(st.fixed_dictionaries(person), min_size=size, max_size=size))
    smallest, seed, sign = draw(st.integers(1, 4)), draw(st.integers(0, 3)), draw(st.sampled_from([1, -1]))
    for n, one in enumerate(people):
        one["id"] = f"p{n}"
        one["outside"] = not one["group"] or sum(other["group"] == one["group"] for other in people) < smallest
    cells = [(p["id"], float(p["score"]), p["group"], p["town"], p["age"]) for p in people]
    question = design(
        as_csv(cells + UNRANKED, ("id", "score", "group", "town", "age")),
        seats=draw(st.integers(1, size)),
        min_class_size=smallest,
        seed=seed,
        lower_is_better=sign < 0,
        tie_breaks=(TieBreak("age"),),
    )

    labels = [f"r{n}" for n in range(draw(st.integers(1, 2 if kind == "running_share" else 4)))]
    row = {
        "group": st.lists(st.sampled_from(["a", "b", "c", "(outside)"]), max_size=2),
        "town": st.lists(st.sampled_from("xyz"), max_size=2),
        kind: AMOUNTS[kind],
        "unfilled_to": st.lists(st.sampled_from(labels), max_size=3 if kind == "seats" else 0),
    }
    rows = [draw(st.fixed_dictionaries(row)) | {"label": label} for label in labels]
    lines = [[r["label"], "|".join(r["group"]), "|".join(r["town"]), r[kind], "|".join(r["unfilled_to"])] for r in rows]
    text = as_csv(lines, ("label", "group", "town", kind, "unfilled_to"))
    return question, literal.best_first(people, seed, sign), text, rows


@given(cases("points"))
def test_points_are_what_the_definition_says(case):
    question, line, text, rows = case
    sign = question.frontier.pool.scale.sign
    assert calls(question, text) == literal.by_points(line, rows, question.frontier.seats, sign)


@given(cases("seats"))
def test_seats_are_what_the_definition_says(case):
    question, line, text, rows = case
    k = question.frontier.seats
    asked = [literal.exact_seats(row, k) for row in rows]
    if sum(asked) > k and sum(int(seats + Fraction(1, 2)) for seats in asked) > k:
        with pytest.raises(InputError, match="brings the rule's seats to"):
            calls(question, text)
    else:
        assert calls(question, text) == literal.by_seats(line, rows, k)


@given(cases("running_share"))
def test_a_running_share_is_what_the_definition_says(case):
    question, line, text, rows = case
    assert calls(question, text) == literal.by_running_share(line, rows, question.frontier.seats)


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
