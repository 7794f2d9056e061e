"""The flags that the commands share, and how they become settings."""

import re
from dataclasses import replace
from pathlib import Path

import click

from iaa.cli.flags.attribute_flags import attribute_options, shaped
from iaa.cli.flags.common import FILE, Flags, section, selections, together
from iaa.cli.flags.reading_flags import reading_from, reading_options
from iaa.errors import InputError
from iaa.intake.population import read_population
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.design import MEASURES, Settings
from iaa.settings.parts import Attribute, ScorePart, TieBreak
from iaa.settings.reading import Join

QUESTION, FAIRNESS, SCORE, TIES = "The question", "What fairness means", "The score, and who is ranked", "Ties"
CLASSES, READING, OUTPUT = "The classes", "Reading the files", "Output"

# Flags that are stored in the settings as they are.
_AS_GIVEN = (
    *("rate", "seats", "max_decrease", "lam", "measure", "id", "seed"),
    *("min_class_size", "count_not_stated", "lower_is_better", "minimum_score", "no_score", "either"),
)

score_by_rate_options = section(
    QUESTION,
    click.option("--score", multiple=True, metavar="COL[=WEIGHT]", help="The score; repeat for a weighted sum."),
    click.option("--by", multiple=True, metavar="COL", help="A protected attribute; repeat for more."),
    click.option("--rate", type=float, help="The share to admit, such as 0.15."),
)
seats_option = section(QUESTION, click.option("--seats", type=int, help="The number to admit, instead of --rate."))
decrease_option = section(
    QUESTION, click.option("--max-decrease", type=float, help="The acceptable decrease in mean score, in points.")
)
measure_option = section(
    FAIRNESS,
    click.option(
        "--measure",
        type=click.Choice(MEASURES),
        help="Every class counts the same, every person does, or the furthest go first. [default: classes]",
    ),
)
fairness_options = section(
    FAIRNESS,
    click.option("--protect", multiple=True, metavar="COL=VALUE", help="Classes with this value never lose seats."),
    click.option("--population", type=FILE, metavar="FILE", help="Counts by class that the rates are out of."),
    reading_options("population-"),
)
ranking_options = section(
    SCORE,
    click.option("--only", multiple=True, metavar="COL=VALUE", help="Rank only the rows with this value."),
    click.option("--minimum-score", type=float, help="Worse scores are not ranked."),
    click.option("--either", multiple=True, metavar="COL", help="Of these parts of the score, only the best counts."),
)
pool_options = together(
    section(
        SCORE,
        click.option("--no-score", multiple=True, metavar="[COL=]CODE", help="A code that means no score."),
        click.option("--lower-is-better", is_flag=True, default=None, help="For scores that are ranks."),
    ),
    section(
        CLASSES,
        attribute_options,
        click.option("--count-not-stated", is_flag=True, default=None, help="Count “Not stated” as a value."),
        click.option("--min-class-size", type=int, help="Smaller classes go by score alone. [default: 3]"),
    ),
    section(
        TIES,
        click.option("--tie-break", multiple=True, metavar="COL[=lowest]", help="Orders equal scores, highest first."),
        click.option("--id", metavar="COL", help="The ID column. [default: id, else row numbers]"),
        click.option("--seed", type=int, help="The lottery's seed. [default: 0]"),
    ),
    section(READING, reading_options()),
)
join_options = section(
    READING,
    click.option("--join", "second", type=FILE, metavar="FILE", help="A second file, matched by ID."),
    click.option("--join-id", metavar="COL", help="Its ID column, if the name differs."),
    reading_options("join-"),
)
json_option = section(OUTPUT, click.option("--json", "as_json", is_flag=True, help="Print one JSON object."))


def settings_from(flags: Flags, saved: Settings | None = None) -> Settings:
    """The flags that were given, over the saved settings if there are any."""
    start = saved or Settings((), ())
    given = {name: flags.get(name) for name in _AS_GIVEN} | {
        "score": tuple(map(_term, flags["score"])),
        "attributes": shaped(tuple(map(Attribute, flags["by"])) or start.attributes, flags),
        "tie_breaks": tuple(map(_tie_break, flags["tie_break"])),
        "only": selections("only", flags.get("only", ())),
        "protect": selections("protect", flags.get("protect", ())),
        "reading": reading_from(flags, start.reading),
        "join": _join(flags, start.join or Join()),
    }
    changes: Flags = {name: value for name, value in given.items() if value is not None and value != ()}
    for alternatives in (("rate", "seats"), ("max_decrease", "lam")):
        if changes.keys() & alternatives:
            changes = dict.fromkeys(alternatives) | changes
    if "score" in changes:
        changes.setdefault("either", ())
    return replace(start, **changes)


def with_population(settings: Settings, flags: Flags) -> tuple[Settings, list[Table]]:
    """And the table that it was read from, if --population is given."""
    path: Path | None = flags["population"]
    if path is None:
        refuse_orphans(flags, "population")
        return settings, []
    table = read_table(Source.from_path(path), reading_from(flags, prefix="population_"), "population_")
    population = read_population(table, [attribute.column for attribute in settings.attributes])
    return replace(settings, population=population), [table]


def refuse_orphans(flags: Flags, file_flag: str) -> None:
    """Flags about a file that is not given would do nothing."""
    for name, value in flags.items():
        if name.startswith(f"{file_flag}_") and value not in (None, ()):
            raise InputError(
                f"--{name.replace('_', '-')} is given without --{file_flag}.", "Add it, or leave both out."
            )


def _join(flags: Flags, saved: Join) -> Join | None:
    if not flags.get("second"):
        refuse_orphans(flags, "join")
        return None
    return Join(flags["join_id"] or saved.id, reading_from(flags, saved.reading, "join_"))


def _term(text: str) -> ScorePart:
    column, _, weight = text.rpartition("=")
    try:
        number = float(weight)
    except ValueError:  # there is no weight, though the name may hold an equals sign
        return ScorePart(text)
    return ScorePart(column, number) if column else ScorePart(text)


def _tie_break(text: str) -> TieBreak:
    return TieBreak(re.sub(r"=(lowest|highest)$", "", text), text.endswith("=lowest"))
