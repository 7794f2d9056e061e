import pytest

from iaa import InputError
from iaa.settings.parts import Selection
from iaa.settings.placement import Weight
from tests.markets import place, programs_by_id, scores, told
from tests.support import as_csv

PEOPLE = "id,group,maths,history,science\nx,a,10,0,8\ny,a,6,10,2\nz,b,2,2,2\n"
SCORED = "id,group,score\nx,a,9\ny,a,5\nz,b,1\n"
SEATS = "program,seats\nA,1\nB,1\n"


def placed(*files, **options):
    return programs_by_id(place(*files, **options))


def test_wide_applications_scored_by_weights_with_a_minimum():
    programs = "program,seats,maths,history,science,minimum_score\nA,1,50,50,50,0\nB,5,100,0,0,3\n"
    outcome = place(PEOPLE, "id,choice 1,choice 2\nx,A,0\ny,A,B\nz,B,\n", programs)
    assert scores(outcome) == [9, 8, 6]
    assert programs_by_id(outcome) == {"x": "A", "y": "B", "z": ""}


def test_one_file_with_a_program_column_and_a_rate_or_seats():
    people = "id,group,score,program\nw,a,4,A\nx,a,3,A\ny,a,2,B\nz,b,1,B\n"
    assert placed(people, rate=0.5) == {"w": "A", "x": "", "y": "B", "z": ""}
    assert placed(people, None, "program,seats\nA,2\nB,0\n") == {"w": "A", "x": "A", "y": "", "z": ""}


def test_seats_and_names_can_stand_in_the_one_file():
    people = "id,group,score,program,seats,title\nw,a,4,A,2,\nx,a,3,A,,Art\ny,a,2,B,1,Biology\nz,b,1,B,1,Biology\n"
    outcome = place(people, columns={"program_name": "title"})
    assert programs_by_id(outcome, "policy_program_name") == {"w": "Art", "x": "Art", "y": "Biology", "z": ""}
    with pytest.raises(InputError, match="different seats for program B"):
        place(people.replace("1,B,1", "1,B,3"))


def test_faults_are_reported_together_and_the_run_goes_on():
    applications = "id,rank,program,score\nx,1,Q,5\nx,2,A,5\nx,3,A,5\nghost,1,A,9\ny,1,C,5\nz,1,A,\n"
    outcome = place(PEOPLE, applications, SEATS + "C,0\n")
    for fault in (
        "programs (such as Q): row 2",
        "IDs (such as “ghost”): row 5",
        "a choice: row 4",
        "no score: row 7",
        "no seats: C",
        "no applicants: B",
    ):
        assert fault in told(outcome)
    assert programs_by_id(outcome) == {"x": "A", "y": "", "z": ""}


def test_ids_that_a_spreadsheet_has_changed_are_shown_beside_the_known_ones():
    with pytest.raises(InputError, match=r"“7\.0” beside “7”"):
        place("id,group,score\n7,a,1\n8,b,2\n", "id,choice 1\n7.0,A\n8.0,B\n", SEATS)


@pytest.mark.parametrize(
    ("programs", "expected", "warning"),
    [
        ("program,seats,maths,history\nA,1,1,2\n", [10], ""),
        ("program,seats,maths,history,science\nA,1,2,1,1\n", [28], ""),
        ("program,seats,maths,history,science\nA,1,0.5,0.5,0.5\n", [9], ""),
        ("program,seats,maths,sci\nA,1,30,70\n", [3], "do not add up to 100%: row 2"),
        ("program,seats,maths,science\nA,1,30,70\nB,1,3O,70\n", [8.6], "A weight cannot be read"),
        ("program,seats,maths\nA,4.9,100\n", [10], "not a whole number, so it gives no seats: row 2"),
        ("program,seats,maths,minimum_score\nA,1,100,ten\n", [10], "so it sets no minimum: row 2"),
    ],
)
def test_weights_and_seats_are_never_misread_in_silence(programs, expected, warning):
    outcome = place(PEOPLE, "id,choice 1,choice 2\nx,A," + ("B" if "B" in programs else ""), programs)
    assert scores(outcome) == expected
    assert warning in told(outcome) if warning else not told(outcome)


def test_best_one_counts_can_be_turned_off():
    programs = "program,seats,maths,history,science\nA,1,50,50,50\n"
    assert scores(place(PEOPLE, "id,program\ny,A", programs, columns={"either": ()})) == [9]


def test_weights_may_be_named_apart_from_their_tests():
    weights = (Weight("w1", "maths"), Weight("w2", "history"), Weight("w3", "science"))
    files = PEOPLE, "id,program\nx,A\ny,A", "program,seats,w1,w2,w3\nA,1,50,50,50\n"
    assert scores(place(*files, columns={"weights": weights, "either": ("w2", "science")})) == [9, 8]


def test_weights_that_are_not_used_are_pointed_out():
    outcome = place(SCORED, "id,program\nx,A", "program,seats,PORC_LENGUAJE,PORC_NEM\nA,1,70,30\n")
    assert "PORC_LENGUAJE, PORC_NEM may be weights, but are not used" in told(outcome)


def test_a_code_for_no_score_may_hold_for_one_test():
    files = (
        "id,group,maths,history\nx,a,0,4\ny,a,4,0\n",
        "id,program\nx,A\ny,A",
        "program,seats,maths,history\nA,2,50,50",
    )
    assert placed(*files, no_score=("history=0",)) == {"x": "A", "y": ""}


def test_minimum_scores_and_eligibility_apply_to_given_scores_too():
    applications = "id,program,score\nx,A,9\ny,A,4\nz,B,1\n"
    programs = "program,seats,minimum_score\nA,2,5\nB,1,\n"
    outcome = place(PEOPLE, applications, programs, minimum_score=2)
    assert programs_by_id(outcome) == {"x": "A", "y": "", "z": ""}
    assert "your minimum score: row 4" in told(outcome)
    assert "the program's minimum score: row 3" in told(outcome)
    assert placed(PEOPLE, applications, programs, only=(Selection("group", ("b",)),)) == {"x": "", "y": "", "z": "B"}


def test_without_ranks_the_files_order_is_used_and_said():
    outcome = place(PEOPLE, "id,program,score\nx,B,5\nx,A,5\n", SEATS)
    assert programs_by_id(outcome)["x"] == "B"
    assert "the file's order is used" in told(outcome)


@pytest.mark.parametrize(
    "header", [("program", "score"), ("program", "entry"), ("choice 1", "score"), ("pref1", "ptje_pref1")]
)
def test_scores_in_applications_get_the_usual_warnings(header):
    people = as_csv([(n, "a") for n in range(41)], ("id", "group"))
    applications = as_csv([(n, "A", score) for n, score in enumerate([9999, *range(400, 440)])], ("id", *header))
    columns = {"application_score": "entry"} if "entry" in header else {}
    assert "Check it: row 2." in told(place(people, applications, SEATS, columns=columns))


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("choice 1,points 1,choice 2,points 2", {}),
        ("COD_CARRERA_PREF_01,PTJE_PREF01,COD_CARRERA_PREF_02,PTJE_PREF02", {}),
        ("1a opção,nota 1a opção,2a opção,nota 2a opção", {}),
        ("first,mark,second,other", {"choices": ("first", "second"), "choice_scores": ("mark", "other")}),
    ],
)
def test_each_choice_may_have_its_score_beside_it(header, columns):
    outcome = place(SCORED, f"id,{header}\nx,A,1,B,2\ny,A,3,B,4\nz,A,5,B,6\n", SEATS, columns=columns)
    assert programs_by_id(outcome) == {"x": "", "y": "B", "z": "A"}


def test_two_tests_are_not_taken_for_the_choices_scores():
    people = "id,group,score,score 1,score 2,choice 1,choice 2\nx,a,9,1,1,A,B\ny,a,5,2,2,A,B\n"
    assert scores(place(people, None, SEATS)) == [9, 9, 5, 5]


def test_zero_voids_a_choice_only_in_a_file_that_writes_it_for_unused_ones():
    header = "id,choice 1,points 1,choice 2,points 2\n"
    outcome = place(SCORED, header + "x,A,0,B,7\ny,B,3,0,0\n", SEATS)
    assert programs_by_id(outcome) == {"x": "B", "y": "", "z": ""}
    assert "with a score of 0" in told(outcome)
    assert placed(SCORED, header + "x,A,0,B,7\ny,B,3,,\n", SEATS) == {"x": "A", "y": "B", "z": ""}


def test_a_program_may_be_a_course_and_a_shift():
    people = "id,group,score,curso,turno\nw,a,4,Law,night\nx,a,3,law ,Night\ny,a,2,Law,day\nz,b,1,,\n"
    programs = "course,shift,seats\nLaw,day,1\nLaw,night,1\n"
    columns = {"application_program": ("curso", "turno"), "program": ("course", "shift")}
    outcome = place(people, None, programs, columns=columns)
    assert programs_by_id(outcome) == {"w": "Law / night", "x": "", "y": "Law / day", "z": ""}
    assert not told(outcome)
    with pytest.raises(InputError, match="repeats 1 program"):
        place(people, None, programs + "law,day,5\n", columns=columns)


TWO = "id,group,score\nx,a,9\ny,b,5\n"
ONE_SEAT_EACH = "program,seats\nA,1\nB,1\n"


@pytest.mark.parametrize("name", ["Program preference", "Orden de preferencia", "Opção"])
def test_a_rank_column_is_found_by_its_shape_and_a_name_that_speaks_of_choices(name):
    outcome = place(TWO, f"id,{name},program\nx,2,B\nx,1,A\ny,1,B\n", ONE_SEAT_EACH, max_decrease=0)
    assert programs_by_id(outcome) == {"x": "A", "y": "B"}


def test_a_column_that_only_has_the_shape_of_ranks_is_named_and_not_used():
    outcome = place(TWO, "id,Nº,year,program\nx,2,1,B\nx,1,1,A\ny,1,1,B\n", ONE_SEAT_EACH, max_decrease=0)
    assert programs_by_id(outcome)["x"] == "B"
    (note,) = [note for note in outcome.placement.admissions.notes if note.setting == "application_rank"]
    assert "file's order is used. “Nº” may give them" in note.text


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("course 1,shift 1,course 2,shift 2", {}),
        ("a,b,c,d", {"choices": ("a", "c"), "choice_parts": ("b", "d"), "program": ("course", "shift")}),
    ],
)
def test_a_wide_file_may_name_a_program_by_two_columns(header, columns):
    choices = f"id,{header}\nx,Law,day,,\ny,Law,day,Law,night\n"
    outcome = place(TWO, choices, "course,shift,seats\nLaw,day,1\nLaw,night,1\n", columns=columns, max_decrease=0)
    assert programs_by_id(outcome) == {"x": "Law / day", "y": "Law / night"}
    assert not told(outcome)


@pytest.mark.parametrize(
    ("applicants", "applications", "repeats", "placed"),
    [
        (TWO + "x,a,0\n", "id,program\nx,A\ny,A\n", "last", {"x": "", "y": "A"}),
        (TWO + "x,a,3\n", "id,program\nx,A\ny,A\n", "mean", {"x": "A", "y": ""}),
        (TWO, "id,choice 1,choice 2\nx,A,B\ny,A,\nx,B,\n", "last", {"x": "B", "y": "A"}),
        (TWO, "id,rank,program,score\nx,1,A,9\ny,1,A,6\nx,1,A,1\nx,2,B,1\n", "mean", {"x": "B", "y": "A"}),
    ],
)
def test_repeats_are_settled_in_whichever_file_has_them(applicants, applications, repeats, placed):
    outcome = place(applicants, applications, ONE_SEAT_EACH, max_decrease=0, repeats=repeats)
    assert programs_by_id(outcome) == placed
    assert "repeats 1 ID" in told(outcome)


def test_keeping_last_rows_says_that_it_drops_choices():
    one_file = "id,group,score,program,seats\nx,a,9,A,1\nx,a,9,B,1\ny,b,5,B,1\n"
    assert "give this file as the applications too" in told(place(one_file, max_decrease=0, repeats="last"))
