"""What each applicant is told under a rule."""

import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa.analysis.lottery import drawn
from iaa.settings.parts import TieBreak
from iaa.words.letters.list_letters import Letters
from iaa.words.letters.template import Template
from tests.decide.rule_cases import cases, first_offers
from tests.rule_support import rule_of
from tests.support import as_csv, design
from tests.words.test_letter import letters

PEOPLE = [("a1", 90, "a", 40), ("a2", 80, "a", 41), ("a3", 70, "a", 19), ("b1", 60, "b", 18), ("b2", 50, "b", 17)]
QUESTION = design(as_csv(PEOPLE, ("id", "score", "group", "age")), seats=3, min_class_size=1)
RULED = QUESTION.following(rule_of("label,group,age,points,seats\nOpen,,,,1\nRural,b,,,1\n,,under 20,2.5,\n"))


def test_a_refused_applicant_learns_their_points_and_each_cutoff_that_they_missed():
    assert letters(RULED)["b2"].split("\n\n")[2:5] == [
        "We are sorry that we cannot offer you a seat at present. The seats that are open to you went to applicants "
        "who come before you under the rule. You are on the waiting list, and we will write again if a seat becomes "
        "available for you.",
        "Seats are given by a fixed rule. Your score is 50. The rule adds 2.5 points for “age: under 20”, so you are "
        "ranked with 52.5.",
        "You could compete for these seats:\n"
        "- Open to all (1 seat): you missed the cut-off of 90.0. You are number 2 in line for them.\n"
        "- For “Rural” (1 seat): you missed the cut-off of 62.5. You are number 1 in line for them.\n"
        "- All other seats (1 seat): you missed the cut-off of 80.0. You are number 2 in line for them.",
    ]


@pytest.mark.parametrize(
    ("language", "points", "line"),
    [
        ("en", "2.5 points for “age: under 20”", "“Rural” (1 seat): you met the cut-off of 62.5. Your seat is one"),
        ("es", "2,5 puntos por «age: menos de 20»", "«Rural» (1 plaza): usted alcanzó el corte de 62,5. Su plaza"),
        ("pt", "2,5 pontos por “age: menos de 20”", "“Rural” (1 vaga): atingiu a nota de corte de 62,5. A sua vaga"),
    ],
)
def test_an_admitted_applicant_learns_which_row_gave_the_seat(language, points, line):
    told = letters(RULED, language=language)
    assert points in told["b1"]
    assert line in told["b1"]
    assert "Rural" not in told["a1"]


def test_a_small_rows_figures_are_in_nobodys_letter():
    told = letters(RULED, hide_under=3)
    assert "- For “Rural”: so few applied that its figures could reveal another person.\n" in told["b2"]
    assert "62.5" not in told["b2"]
    assert "- Open to all (1 seat): " in told["a3"]
    assert "- All other seats: you missed" in told["a3"]  # its count would give the small row's away


def test_under_a_running_share_the_place_is_in_the_order_of_calls():
    told = letters(QUESTION.following(rule_of("group,running_share\nb,25%\n")))
    assert "You are number 1 in the order in which those who wait will be called. The list has 3 seats" in told["a3"]


def test_somebody_whom_no_row_covers_is_told_so():
    assert "no seats for which you can compete" in letters(QUESTION.following(rule_of("group,seats\na,3\n")))["b1"]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["points", "seats", "running_share"])
@settings(max_examples=40)
@given(data=st.data())
def test_every_line_agrees_with_the_decision_and_with_its_own_figures(kind, data):
    question, _, text, _ = data.draw(cases(kind))
    offers = first_offers(question, text)
    count = len(offers.holds)
    leaving = np.array(data.draw(st.lists(st.integers(0, count - 1), max_size=3)), dtype=int)
    offers = offers.after(leaving, data.draw(st.integers(0, 1)))
    sign = -1 if question.settings.lower_is_better else 1
    written = Letters(offers, Template.shipped("list"), 0).to(np.arange(count)).to_pylist()
    for person in np.flatnonzero(~offers.withdrawn):
        letter = written[person].replace("−", "-")
        total = Fraction(re.findall(r"(?:Your score is|ranked with) (-?[\d.]*\d)", letter)[-1])
        for verb, cutoff in re.findall(r"you (met|missed|are level with) the cut-off of (-?[\d.]*\d)", letter):
            lead = sign * (total - Fraction(cutoff))
            assert {"met": lead >= 0, "missed": lead < 0, "are level with": lead == 0}[verb]
        assert ("lottery" in letter) == (person in drawn(offers))
        if "taken back" not in letter:
            assert bool(re.search("you met|room for all", letter)) == offers.holds[person]
            assert letter.count("Your seat is one of these") == offers.holds[person]


def test_somebody_whose_seat_turned_on_a_tie_of_others_is_not_told_that_they_tied():
    # If b1 wins the open seat, the reserved one passes to b2. a2 shares b2's score, and has no chance either way.
    rows = [("a1", 9, "a"), ("b1", 9, "b"), ("b2", 5, "b"), ("a2", 5, "a")]
    told = letters(design(as_csv(rows), seats=2).following(rule_of("group,seats\n,1\nb,1\n")))
    assert "A lottery among applicants with equal scores decided whether there was a seat for you." in told["b2"]
    assert "lottery" not in told["a2"]


def test_somebody_level_with_a_cutoff_learns_what_put_others_first():
    question = design(as_csv([("a1", 9, "a"), ("b1", 7, "b")]), seats=1, tie_breaks=(TieBreak("id"),))
    letter = letters(question.following(rule_of("group,points\nb,2\n")))["b1"]
    assert "you are level with the cut-off of 9" in letter
    assert "the better score before points goes first.\n\nEqual scores are put in order by id." in letter
