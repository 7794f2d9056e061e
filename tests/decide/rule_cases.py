"""Random small pools and rules: with ties, rows that overlap or cover nobody, and points beside seats."""

from fractions import Fraction

from hypothesis import reject
from hypothesis import strategies as st

from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.settings.parts import TieBreak
from tests.decide import literal_rules as literal
from tests.rule_support import rule_of
from tests.support import as_csv, design

HEADER = ("label", "group", "town", "points", "seats", "running_share", "unfilled_to")
SCORES = [st.integers(0, 2), st.integers(-6, 6), st.integers(-300, 300).map(lambda n: Fraction(n, 100))]
PERCENTS = st.sampled_from(["0%", "10%", "12.5%", "25%", "33.3%", "50%", "75%", "100%"])
AMOUNTS = {
    "points": st.sampled_from(["0", "1", "2", "-1", "0.5", "0.1", "0.2", "0.3", "-2.005"]),
    "seats": st.integers(0, 4).map(str)
    | st.sampled_from(["10%", "12.5%", "25%", "50%", "at least 10%", "at least 50%"]),
    "running_share": PERCENTS,
}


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
    people[0]["group"] = people[0]["group"] or "a"
    for n, one in enumerate(people):
        one["id"] = f"p{n}"
        one["outside"] = not one["group"] or sum(other["group"] == one["group"] for other in people) < smallest
    cells = [(p["id"], float(p["score"]), p["group"], p["town"], p["age"]) for p in people]
    question = design(
        as_csv(cells, ("id", "score", "group", "town", "age")),
        seats=draw(st.integers(1, size)),
        min_class_size=smallest,
        seed=seed,
        lower_is_better=sign < 0,
        tie_breaks=(TieBreak("age"),),
    )

    most = 2 if kind == "running_share" else 4
    kinds = draw(st.permutations([kind] * draw(st.integers(1, most)) + ["points"] * draw(st.integers(0, 2))))
    reserves = [f"r{n}" for n, own in enumerate(kinds) if own == "seats"]
    rows = []
    for n, own in enumerate(kinds):
        row = {
            "label": f"r{n}",
            "group": draw(st.lists(st.sampled_from(["a", "b", "c", "(outside)"]), max_size=2)),
            "town": draw(st.lists(st.sampled_from("xyzw"), max_size=2)),  # nobody is from w
            own: draw(AMOUNTS[own]),
        }
        if own == "seats":
            row["unfilled_to"] = draw(st.lists(st.sampled_from(reserves), max_size=3))
            row["unfilled_to"] += draw(st.sampled_from([[], [], ["(nobody)"]]))
        rows.append(row)
    lines = [[_cell(row.get(name, "")) for name in HEADER] for row in rows]
    return question, literal.best_first(people, rows, seed, sign), as_csv(lines, HEADER), rows


def _cell(value):
    return value if isinstance(value, str) else "|".join(value)


def first_offers(question, text):
    """A drawn rule that does not fit its pool is no case."""
    try:
        return Offers.first(question.following(rule_of(text)))
    except InputError:
        reject()
