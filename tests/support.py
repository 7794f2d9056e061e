"""Short ways to make designs and to run the command line."""

import csv
import io
import random
from collections import Counter
from itertools import product
from pathlib import Path

from click.testing import CliRunner
from hypothesis import strategies as st

from iaa import paths
from iaa.cli import main
from iaa.core.measures import EveryClass
from iaa.core.problem import Problem
from iaa.decide.design import Design
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.reading.source import Source
from iaa.settings.design import MEASURES, Settings
from iaa.settings.parts import Attribute, Count, Population, ScorePart, Selection

ROOT = Path(__file__).parent.parent
SAMPLE = paths.sample("applicants")
THREE = ("income", "school", "region")
BY_THREE = [flag for name in THREE for flag in ("--by", name)]

# Chile 2006 at 15% and 2 points.
CHILE_SEATS = {
    (income, school, region): seats
    for income, row in {
        "high": (2146, 945, 207, 363),
        "medium": (179, 277, 845, 1467),
        "low": (39, 67, 941, 1246),
    }.items()
    for (school, region), seats in zip(
        product(["private", "public or subsidised"], ["capital", "other"]), row, strict=True
    )
}


def settings(score="score", by=("group",), **more):
    terms = (ScorePart(score),) if isinstance(score, str) else tuple(ScorePart(*pair) for pair in score.items())
    attributes = tuple(Attribute(name) if isinstance(name, str) else name for name in by)
    defaults = {"rate": None if "seats" in more else 0.5, "max_decrease": None if "lam" in more else 0.0}
    return Settings(terms, attributes, **defaults | more)


def source(content, name="applicants.csv"):
    if isinstance(content, Path):
        return Source.from_path(content)
    return Source(name, content.encode() if isinstance(content, str) else content)


def design(*contents, **options):
    chosen = settings(**options)
    table = read_sources([source(content, f"file{n + 1}.csv") for n, content in enumerate(contents)], chosen)
    return Design.solve(read_applicants(table, chosen), chosen)


def at_step(result, step):
    """The same design, held at one step of its frontier."""
    held = Design(result.applicants, result.settings, result.frontier)
    held.__dict__["policy"] = type(result.policy)(result.frontier, step)
    return held


def admitted_ids(result):
    return set(result.applicants.ids.filter(result.admitted_rows).to_pylist())


def notes(result):
    return "\n".join(map(str, result.applicants.notes))


def as_csv(rows, header=("id", "score", "group"), **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows([header, *rows])
    return out.getvalue()


def csv_rows(data, delimiter=","):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@st.composite
def pools(draw, most=11, groups=("a", "b", "c", "d", "")):
    """Rows of (id, score, group) and options: ties, negative scores, tiny classes, blanks, k from 1 to n."""
    scores = draw(
        st.sampled_from([st.integers(0, 2), st.integers(-4, 4), st.integers(-500, 500).map(lambda n: n / 100)])
    )
    cells = draw(st.lists(st.tuples(scores, st.sampled_from(groups)), min_size=1, max_size=most))
    rows = [(f"p{n}", score, group) for n, (score, group) in enumerate(cells)]
    options = {
        "seats": draw(st.integers(1, len(rows))),
        "min_class_size": draw(st.integers(1, 3)),
        "seed": draw(st.integers(0, 3)),
    }
    return rows, options


def random_aim(rows, rng):
    """Options for any measure, with and without protection and a population."""
    sizes = Counter(group for *_, group in rows if group)
    options = {"measure": rng.choice(MEASURES)}
    if sizes and rng.random() < 0.4:
        options["protect"] = (Selection("group", (rng.choice(sorted(sizes)),)),)
    if sizes and rng.random() < 0.4:
        extra = rng.choice([3, 30, 10**9])
        counts = (Count((group,), size + rng.randint(0, extra)) for group, size in sorted(sizes.items()))
        options["population"] = Population(("group",), tuple(counts))
    return options


@st.composite
def aimed_pools(draw, most=11):
    """As `pools`, under any measure, protection and population."""
    rows, options = draw(pools(most))
    return rows, options | random_aim(rows, random.Random(draw(st.integers(0, 10**6))))


def papers_problem(scores, sizes, seats):
    return Problem(scores, sizes, EveryClass(sizes, seats), floors=0 * sizes)
