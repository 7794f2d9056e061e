"""Placing by a rule, and the later rounds of any placement, against literal readings of the method."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iaa.analysis.placement.moves import RoundCounts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.deferred_acceptance import UNPLACED
from iaa.decide.rules.rule_list import apply_rule
from iaa.errors import InputError
from iaa.intake.applicants.read import read_applicants
from iaa.intake.rules.coverage import Coverage
from iaa.output.placement import lists
from iaa.reading.read import read_table
from iaa.settings.parts import ScorePart
from iaa.settings.reading import Reading
from iaa.words import about_placement_rounds
from tests.markets import after, markets, place, programs_by_id, stability_faults
from tests.support import as_csv, source

HEADER = "label,group,age,points,seats,running_share,unfilled_to\n"
OF_SEATS = [
    "b,b,,,40%,,\n",
    "open,,,,50%,,\nb,b,,,30%,,\n",
    "b,b,,,50%,,young\nyoung,,0,,50%,,(nobody)\n",
    "young,,0,,50%,,(nobody)\nb,b|c,,,at least 50%,,\n",
    "lift,b,,2.5,,,\nyoung,,0,1,,,\n",
    "lift,b,,2,,,\nc,c,,,34%,,b\nb,b,,,34%,,\n",
]
OF_SHARES = ["b,b,,,,40%,\n", "lift,c,,1,,,\nb,b,,,,30%,\nyoung,,0,,,60%,\n"]
RULES = [{"rule": HEADER + rows} for rows in OF_SEATS + OF_SHARES]
RULES += [{"rule": HEADER + rows, "all_tied": True} for rows in OF_SEATS]
DESIGNS = [{"method": "seats"}, {"method": "points"}, {"method": "points", "all_tied": True}]
DESIGNS = [way | {"max_decrease": 2, "min_class_size": 2} for way in DESIGNS]


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(markets(), st.sampled_from(RULES), st.booleans())
def test_no_preferred_programs_rule_would_choose_anybody(files, way, lower_is_better):
    outcome = place(*files, lower_is_better=lower_is_better, **way)
    assert not stability_faults(outcome.placement)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(markets(), st.sampled_from(RULES + 4 * DESIGNS), st.randoms(use_true_random=True))
def test_every_round_is_stable_and_leaves_nobody_worse_off(files, way, rng):
    outcome = place(*files, **way)
    ids = outcome.placement.applicants.ids.to_pylist()
    for _ in range(2):
        before = outcome
        leaving, settling = (rng.sample(ids, rng.randint(0, len(ids) // 3)) for _ in range(2))
        outcome = after(before, leaving, settling)
        for person, name in enumerate(ids):
            then, now = before.after[person], outcome.after[person]
            if name in leaving or before.placement.withdrawn[person]:
                assert now == UNPLACED
            elif then != UNPLACED:
                assert now == then if name in settling else 0 <= now <= then
        assert not stability_faults(outcome.placement)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(markets(most_programs=1), st.sampled_from(OF_SEATS + OF_SHARES))
def test_with_one_program_the_result_is_the_single_lists(files, rows):
    outcome = place(*files, rule=HEADER + rows)
    market = outcome.market
    table = outcome.placement.applicants.table
    people = zip(*(table.text(name).take(market.person).to_pylist() for name in table.names), market.score, strict=True)
    question = replace(outcome.placement.settings.question, score=(ScorePart("score"),))
    try:
        alone = read_applicants(read_table(source(as_csv(people, (*table.names, "score"))), Reading()), question)
        single = apply_rule(question.rule, Coverage(alone, question), int(market.seats[0]))
    except InputError:  # a single list must admit somebody, and needs a stated class
        return
    assert outcome.by_rule.given_by.tolist() == single.labels.tolist()
    assert np.flatnonzero(outcome.by_lottery).tolist() == single.drawn.tolist()


def with_tie_places(placement, places):
    """The same placement's ways of choosing, had the lottery drawn these places."""
    market = replace(placement.market)
    vars(market)["tie_places"] = np.array(places)[market.person]
    if placement.rules:
        return type(placement).solve(replace(placement.admissions, market=market), placement.settings).choose
    if placement.half_points is None:
        return [market.by_terms(0, placement.terms[0])]
    return market.by_score(False, placement.half_points)


@settings(max_examples=settings().max_examples // 3)
@given(
    st.lists(st.tuples(st.sampled_from("ab"), st.integers(0, 1), st.integers(5, 7)), min_size=3, max_size=5),
    st.integers(1, 3),
    st.sampled_from([way for way in RULES + 4 * DESIGNS if "all_tied" not in way]),
)
def test_the_lottery_is_counted_where_another_order_could_change_a_decision(people, seats, way):
    rows = [(f"p{n}", *person, "A", seats) for n, person in enumerate(people)]
    outcome = place(as_csv(rows, ("id", "group", "age", "score", "program", "seats")), **way)
    everyone = np.arange(len(people))
    decisions = np.array([with_tie_places(outcome.placement, order)[0](everyone) for order in permutations(everyone)])
    assert outcome.by_lottery.tolist() == (decisions.any(axis=0) & ~decisions.all(axis=0)).tolist()


PEOPLE = "id,group\nann,a\nbea,a\ncal,b\ndov,b\neli,a\n"
CHOICES = (
    "id,rank,program,score\nann,1,Law,90\nbea,1,Law,80\nbea,2,Art,80\ncal,1,Law,60\ncal,2,Art,60\n"
    "dov,1,Law,50\ndov,2,Art,70\neli,1,Art,40\n"
)
MATRIX = "program,name,general,reserved\nLaw,Laws,1,1\nArt,Arts,1,1\n"
BY_MATRIX = "label,group,seats,unfilled_to\ngeneral,,general,\nreserved,b,reserved,(nobody)\n"


def given_by(outcome):
    listed = lists.placements_list(outcome).to_pylist()
    return {row["id"]: (row["policy_program"], row["given_by"]) for row in listed if row["policy_program"]}


def test_a_seat_matrix_gives_each_row_its_seats_and_the_program_their_sum():
    outcome = place(PEOPLE, CHOICES, MATRIX, rule=BY_MATRIX)
    assert outcome.market.seats.tolist() == [2, 2]
    assert given_by(outcome) == {
        "ann": ("Law", "general"),
        "bea": ("Art", "general"),
        "cal": ("Law", "reserved"),
        "dov": ("Art", "reserved"),
    }
    cutoffs = [(row["program"], row["row"], row["cutoff"]) for row in lists.cutoffs_list(outcome).to_pylist()]
    assert cutoffs == [("Art", "general", 80), ("Art", "reserved", 70), ("Law", "general", 90), ("Law", "reserved", 60)]


@pytest.mark.parametrize("named", ["Law", "laws", "Law|Art"])
def test_a_row_may_be_for_programs_named_by_code_or_name(named):
    programs = "program,name,seats\nLaw,Laws,2\nArt,Arts,1\n"
    outcome = place(PEOPLE, CHOICES, programs, rule=f"label,program,group,seats\nb,{named},b,1\n")
    assert programs_by_id(outcome)["cal"] == "Law"
    assert programs_by_id(outcome)["dov" if "Art" in named else "bea"] == "Art"


def test_all_who_tie_get_in_at_a_rows_last_seat_and_use_up_no_other():
    choices = CHOICES.replace("bea,1,Law,80", "bea,1,Law,90")
    placed = given_by(place(PEOPLE, choices, MATRIX, rule=BY_MATRIX, all_tied=True))
    assert [placed[name] for name in ("ann", "bea", "cal")] == [*[("Law", "general")] * 2, ("Law", "reserved")]


def test_a_closed_program_is_spared_a_row_that_is_written_for_all():
    outcome = place(PEOPLE, CHOICES, "program,seats\nLaw,0\nArt,2\n", rule="group,seats\nb,1\n")
    assert outcome.market.placed_counts(outcome.after).tolist() == [2, 0]


def test_every_fault_of_a_rule_and_its_programs_is_named_at_once():
    programs = "program,seats,general,reserved\nLaw,2,2,1\nArt,2,1.5,few\nMusic,2,1,\n"
    rule = "label,program,group,region,seats\ng,,,,general\nr,,b,,reserved\nx,Dance,,,1\ny,,,north,extra\n"
    with pytest.raises(InputError) as refusal:
        place(PEOPLE, CHOICES, programs, rule=rule)
    lines = str(refusal.value).splitlines()
    assert lines[0].startswith("Row 4 of the rule: there is no program “Dance”")
    assert lines[1].startswith("Row 5 of the rule: “extra” is neither a number nor a column of programs.csv")
    assert lines[2].startswith("Row 5 of the rule:")
    assert "“region”" in lines[2]
    assert lines[3] == "Program Art: “general” is “1.5”, which is no count; “reserved” is “few”, which is no count."
    assert lines[4].startswith("Program Law: its rows ask for 2 “g” + 1 “r”")
    assert lines[4].endswith("out of 2 seats.")
    assert "Music" not in str(refusal.value)


@pytest.mark.parametrize(
    ("rule", "options", "cause"),
    [
        ("group,seats\nb,25%\n", {}, "a per cent needs each program's seats"),
        ("group,points\nb,5\n", {}, "seats are not given"),
        ("group,running_share\nb,25%\n", {"all_tied": True, "rate": 0.5}, "cannot admit everyone who is tied"),
    ],
)
def test_a_rule_that_cannot_be_carried_out_is_refused(rule, options, cause):
    with pytest.raises(InputError, match=cause):
        place(PEOPLE, CHOICES, MATRIX, rule=rule, **options)


def test_a_round_moves_people_up_unless_they_settle():
    first = place(PEOPLE, CHOICES, MATRIX, rule=BY_MATRIX)
    moved = after(first, withdrawn=["ann"])
    assert given_by(moved) == {
        "bea": ("Law", "general"),
        "cal": ("Law", "reserved"),
        "dov": ("Art", "general"),
    }
    assert RoundCounts.of(moved.placement) == RoundCounts(1, 1, 0, newly_placed=0, moved_up=1, placed=3)

    settled = after(first, withdrawn=["ann"], settled=["bea", "eli", "ann"])
    assert programs_by_id(settled) == {"ann": "", "bea": "Art", "cal": "Law", "dov": "Law", "eli": ""}
    told = [str(note) for note in settled.placement.notes]
    assert told[0].endswith("the withdrawal stands: ann.")
    assert told[1].endswith("still waiting: eli.")


def test_a_round_names_the_programs_whose_own_decrease_now_passes_its_limit():
    people = [(f"a{n}", "a", score) for n, score in enumerate([90, 89, 88, 60])]
    people += [(f"b{n}", "b", score) for n, score in enumerate([87.5, 85, 20, 10])]
    rows = as_csv([(*person, "Law", 2) for person in people], ("id", "group", "score", "program", "seats"))
    first = place(rows, method="points", max_decrease=0.75)
    assert "No program's own decrease" in about_placement_rounds.past_limit(after(first, withdrawn=["a3"]))

    lifted = replace(first.placement, half_points=first.placement.half_points + np.array([0, 100, 0]))
    lifted = lifted.under(lifted.admissions, lifted.settings, lifted.baseline, lifted.terms, lifted.half_points)
    later = after(PlacementFigures(lifted), withdrawn=["b0"])
    assert about_placement_rounds.past_limit(later).endswith("now passes the limit: “Law” (2 against 0.75).")


@pytest.mark.parametrize(
    ("person", "application", "fault"),
    [(2, UNPLACED, "would choose somebody"), (4, 7, "whom its rule does not choose")],
)
def test_the_checker_finds_a_placement_that_is_not_the_rules(person, application, fault):
    placement = place(PEOPLE, CHOICES, MATRIX, rule=BY_MATRIX).placement
    accepted = placement.accepted.copy()
    accepted[person] = application
    assert fault in " ".join(stability_faults(replace(placement, accepted=accepted)))


def test_the_checker_finds_somebody_whom_a_round_left_worse_off():
    placement = after(place(PEOPLE, CHOICES, MATRIX, rule=BY_MATRIX), withdrawn=["eli"]).placement
    accepted = placement.accepted.copy()
    accepted[2] += 1
    assert "Somebody is worse off than before." in stability_faults(replace(placement, accepted=accepted))
