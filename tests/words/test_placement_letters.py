from hashlib import sha256

import numpy as np

from iaa.settings.parts import TieBreak
from iaa.words.letters.placement_letters import KIND, PlacementLetters
from iaa.words.letters.template import Template
from tests.markets import place

PEOPLE = "id,group,age\nann,a,1\nbob,a,2\ncat,b,3\ndan,,4\neve,a,5\n"
APPLICATIONS = """id,rank,program,score
ann,1,A,70.5
ann,2,B,70
bob,1,Z,60
bob,2,C,5
bob,4,A,60.5
bob,5,B,61
bob,6,B,61
cat,1,A,50
dan,1,B,
"""
PROGRAMS = "program,name,seats,minimum_score\nA,Art,1,\nB,Biology,5,\nC,Chemistry,1,10\n"


def letters(outcome, hide_under=0, language="en"):
    writer = PlacementLetters(outcome, Template.shipped(KIND, language), hide_under)
    ids = outcome.placement.admissions.ids.to_pylist()
    return dict(zip(ids, writer.to(np.arange(len(ids))).to_pylist(), strict=True))


def test_a_letter_goes_through_every_choice():
    written = letters(place(PEOPLE, APPLICATIONS, PROGRAMS, method="seats"))
    assert "you have a seat in B Biology" in written["bob"]
    assert [line for line in written["bob"].splitlines() if line[:1].isdigit()] == [
        "1. Z: We know of no program with this code.",
        "2. C Chemistry: Your score does not meet the minimum that is required.",
        "4. A Art: There is no seat for you here. Your score is 60.5. The last score admitted in your group is 70.5.",
        "5. B Biology: You are admitted, with a score of 61.0. The program has room for all who need it.",
        "6. B Biology: You had already chosen this program.",
    ]
    assert "2. B Biology: Not needed" in written["ann"]
    assert "Your score is 50.0. No seat went to your group." in written["cat"]
    assert "We have no valid score for you" in written["dan"]
    assert "We have no choice of program from you" in written["eve"]


def test_a_small_classs_cutoff_is_left_out_and_numbers_follow_the_language():
    outcome = place(PEOPLE, APPLICATIONS, PROGRAMS)
    assert "70.5" not in letters(outcome, hide_under=3)["bob"]
    assert "en su grupo es 70,5." in letters(outcome, hide_under=2, language="es")["bob"]


def test_a_tie_is_explained_to_those_in_it():
    files = PEOPLE, "id,program,score\nann,A,5\nbob,A,5\neve,A,1\n", PROGRAMS
    drawn = letters(place(*files, seed=4))
    assert sha256(b"4:bob").hexdigest() in drawn["bob"]
    assert "lottery" not in drawn["eve"]
    by_age = letters(place(*files, tie_breaks=(TieBreak("age"),)))
    assert "was set by: age." in by_age["ann"]
    assert "lottery" not in by_age["ann"]


def test_a_small_class_hears_of_no_tie_and_all_in_it_get_the_footnote():
    written = letters(place(PEOPLE, "id,program,score\nann,A,5\nbob,A,5\neve,A,1\n", PROGRAMS), hide_under=10)
    for name in ("ann", "bob", "eve"):
        assert "level with others" not in written[name]
        assert sha256(f"0:{name}".encode()).hexdigest() in written[name]


def test_a_program_without_seats_blames_no_group():
    written = letters(place(PEOPLE, APPLICATIONS, PROGRAMS.replace("Art,1", "Art,0")))
    assert "Your score is 50.0. The program has no seats to fill.\n" in written["cat"]
