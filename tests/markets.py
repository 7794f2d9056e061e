"""Short ways to make placements in many programs."""

from dataclasses import replace
from random import Random

from hypothesis import strategies as st

from iaa import paths
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.placement.run import Placement
from iaa.decide.rounds import Entry
from iaa.intake.market.admissions import read_admissions
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.intake.rules.read import read_rule
from iaa.output.placement import lists
from iaa.reading.read import read_table
from iaa.record.placement_proof import PlacementProof
from iaa.record.placement_record import PlacementResult
from iaa.settings.parts import ScorePart
from iaa.settings.placement import PlacementSettings
from iaa.settings.reading import Reading
from tests.support import as_csv, settings, source

ROLES = ("applicants", "applications", "programs")
SAMPLES = [paths.sample(role) for role in ROLES]


def flags_for(*files):
    return [part for role, file in zip(ROLES, files, strict=False) if file for part in (f"--{role}", file)]


def place(*files, columns=(), method="points", all_tied=False, rule=None, **options):
    """The outcome for the applicants, and any applications and programs."""
    question = replace(settings(**{"rate": None} | options), score=())
    if rule:
        question = question.following(read_rule(read_table(source(rule, "rule.csv"), Reading()), for_programs=True))
        method = "rule"
    sources = {role: source(file, f"{role}.csv") for role, file in zip(ROLES, files, strict=False) if file}
    tables = Tables.read(sources, question, Reading(), Reading())
    completed = complete_columns(dict(columns), tables, question)
    if not completed.of_scores:
        question = replace(question, score=(ScorePart("score"),))
    chosen = PlacementSettings(question, completed, method, all_tied)
    return PlacementFigures(Placement.solve(read_admissions(tables, completed, question), chosen))


def after(outcome, withdrawn=(), settled=()):
    """The outcome of one more round, given IDs."""
    named = {"withdrawn": withdrawn, "settled": settled}
    files = {role: source(as_csv([[name] for name in ids], ("id",)), "ids.csv") for role, ids in named.items() if ids}
    return PlacementFigures(outcome.placement.next_round(Entry(files)))


def stability_faults(placement, programs=None):
    """What the independent checker finds, under these stored terms or else the placement's own."""
    first = placement.history[0]
    return PlacementProof(first, programs or PlacementResult.of(first).programs).faults(placement)


def programs_by_id(outcome, column="policy_program"):
    listed = lists.placements_list(outcome)
    return dict(zip(listed["id"].to_pylist(), listed[column].to_pylist(), strict=True))


def scores(outcome):
    return outcome.market.people.scale.scores(outcome.market.score).tolist()


def told(outcome):
    """But for the warning of small classes, which nearly every small market gets."""
    return " ".join(str(note) for note in outcome.placement.admissions.notes if "These classes" not in note.text)


@st.composite
def markets(draw, groups=("a", "a", "b", "b", "c", ""), most_programs=4):
    """The three files: coarse or fine scores that favour one class, blanks, and programs without seats."""
    rng = Random(draw(st.integers(0, 10**6)))
    people = [rng.choice(groups) for _ in range(rng.randint(2, 40))]
    seats = [rng.randint(0, 7) for _ in range(rng.randint(1, most_programs))]
    spread = rng.choice([3, 8, 40])
    applications = [
        (f"p{person}", 2 * rank + 1, f"P{program}", rng.randint(0, spread) + (spread // 2 if group == "a" else 0))
        for person, group in enumerate(people)
        for rank, program in enumerate(rng.sample(range(len(seats)), rng.randint(person == 0, len(seats))))
    ]
    rng.shuffle(applications)
    return (
        as_csv([(f"p{n}", group, n % 2) for n, group in enumerate(people)], ("id", "group", "age")),
        as_csv(applications, ("id", "rank", "program", "score")),
        as_csv([(f"P{n}", count) for n, count in enumerate(seats)], ("program", "seats")),
    )
