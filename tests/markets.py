"""Short ways to make placements in many programs."""

from dataclasses import replace
from random import Random

from hypothesis import strategies as st

from iaa import paths
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.placement.run import Placement
from iaa.intake.market.admissions import read_admissions
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.output.placement import lists
from iaa.settings.parts import ScorePart
from iaa.settings.placement import PlacementSettings
from iaa.settings.reading import Reading
from tests.support import as_csv, settings, source

ROLES = ("applicants", "applications", "programs")
SAMPLES = [paths.sample(role) for role in ROLES]


def flags_for(*files):
    return [part for role, file in zip(ROLES, files, strict=False) if file for part in (f"--{role}", file)]


def place(*files, columns=(), method="points", all_tied=False, **options):
    """The outcome for the applicants, and any applications and programs."""
    question = replace(settings(**{"rate": None} | options), score=())
    sources = {role: source(file, f"{role}.csv") for role, file in zip(ROLES, files, strict=False) if file}
    tables = Tables.read(sources, question, Reading(), Reading())
    completed = complete_columns(dict(columns), tables, question)
    if not completed.of_scores:
        question = replace(question, score=(ScorePart("score"),))
    chosen = PlacementSettings(question, completed, method, all_tied)
    return PlacementFigures(Placement.solve(read_admissions(tables, completed, question), chosen))


def programs_by_id(outcome, column="policy_program"):
    listed = lists.placements_list(outcome)
    return dict(zip(listed["id"].to_pylist(), listed[column].to_pylist(), strict=True))


def scores(outcome):
    return outcome.market.people.scale.scores(outcome.market.score).tolist()


def told(outcome):
    return " ".join(map(str, outcome.placement.admissions.notes))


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
