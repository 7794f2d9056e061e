from hashlib import sha256

import numpy as np
import pytest

from iaa.settings.parts import TieBreak
from iaa.words.letters.placement_letters import PlacementLetters
from iaa.words.letters.template import Template
from tests.markets import after, place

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
    writer = PlacementLetters(outcome, Template.shipped("programs", language), hide_under)
    ids = outcome.placement.applicants.ids.to_pylist()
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


def test_a_skipped_number_is_explained_and_a_third_choice_is_not_called_the_first():
    written = letters(place(PEOPLE, APPLICATIONS + "eve,3,B,40\n", PROGRAMS, method="seats"))
    assert {name for name, letter in written.items() if "Where a number is skipped" in letter} == {"bob", "eve"}
    assert "It is your choice number 3" in written["eve"]
    assert "It is your first choice" in written["ann"]


def test_ranks_that_do_not_count_from_one_only_give_the_order():
    written = letters(
        place(PEOPLE, "id,rank,program,score\nann,10,A,7\nann,20,B,7\nbob,10,A,6\nbob,20,B,6\n", PROGRAMS)
    )
    assert "It is your first choice" in written["ann"]
    assert "It is your choice number 2" in written["bob"]
    assert not any("Where a number is skipped" in letter for letter in written.values())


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


RULE = "label,group,age,points,seats,unfilled_to\nopen,,,,1,\nreserve,b,,,1,(nobody)\nelder,,5,2.25,,\n"
RIVALS = "id,group,age\nann,a,1\nbob,b,2\ncat,b,3\ndan,a,4\neve,a,5\n"
TO_ART = "id,program,score\nann,A,80\nbob,A,60.5\ncat,A,50\ndan,A,70\neve,A,69\n"
TWO_SEATS = "program,name,seats\nA,Art,2\n"


def line(letter):
    return next(line for line in letter.splitlines() if line.startswith("1. ")).removeprefix("1. A Art: ")


def test_under_a_rule_a_letter_cites_the_rows_that_its_reader_competed_in():
    outcome = place(RIVALS, TO_ART, TWO_SEATS, rule=RULE)
    written = {name: line(letter) for name, letter in letters(outcome).items()}
    refused = "There is no seat for you here. Your score is"
    assert written["ann"].endswith("The cut-off for “open” is 80.0. Your seat is one of those for “open”.")
    assert written["bob"].endswith(
        "is 80.0. The cut-off for “reserve” is 60.5. Your seat is one of those for “reserve”."
    )
    assert written["cat"] == f"{refused} 50.0. The cut-off for “open” is 80.0. The cut-off for “reserve” is 60.5."
    assert written["eve"] == (
        f"{refused} 69.0. The rule adds 2.25 points for “elder”, so you are ranked with 71.25. "
        "The cut-off for “open” is 80.0."
    )
    assert "60.5" not in letters(outcome, hide_under=3)["cat"]


@pytest.mark.parametrize(("language", "words"), [("es", "El corte de «reserve» es 60,5."), ("pt", "“reserve” é 60,5.")])
def test_a_rules_letters_are_translated(language, words):
    assert words in letters(place(RIVALS, TO_ART, TWO_SEATS, rule=RULE), language=language)["cat"]


def test_somebody_whom_a_tie_among_others_decides_is_told():
    """If bob wins the open seat, the reserve passes to cat."""
    outcome = place(RIVALS, TO_ART.replace("60.5", "80"), TWO_SEATS, rule=RULE)
    written = letters(outcome)
    assert "You were level with others" in written["ann"]
    assert "A lottery among others" in written["cat"]
    assert "lottery" not in written["bob"] + written["dan"]
    assert written["cat"].endswith(sha256(b"0:cat").hexdigest())
    assert "A lottery played a part" in written["cat"].split("\n\n")[2]
    assert "lottery" not in letters(after(outcome, withdrawn=["bob"]))["ann"]


def test_after_a_round_everyone_gets_one_decision():
    choices = "id,rank,program,score\nann,1,A,9\nbob,1,A,8\nbob,2,B,8\ncat,1,A,7\ncat,2,B,7\ndan,1,B,6\neve,1,B,5\n"
    outcome = after(place(RIVALS, choices, "program,seats\nA,1\nB,2\n"), withdrawn=["ann"], settled=["bob"])
    kinds = PlacementLetters(outcome, Template.shipped("programs"), 0).kinds
    assert [[kind for kind in kinds if kinds[kind][person]] for person in range(5)] == [
        ["withdrawn"],
        ["settled"],
        ["moved up"],
        ["newly placed"],
        ["not placed"],
    ]
    written = letters(outcome)
    assert "1. A: You no longer wait for it" in written["bob"]
    assert "1." not in written["ann"]
