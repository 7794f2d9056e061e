"""`iaa compare`."""

from pathlib import Path
from typing import Any

import click

from iaa.analysis.rules.comparison import Comparison, compare_list, compare_rule
from iaa.analysis.rules.reserves import Counting
from iaa.cli import console, writing
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_table, section, selections
from iaa.cli.flags.reading_flags import reading_options, side_table
from iaa.cli.flags.setting_flags import setting_options, settings_from
from iaa.decide.design import Design
from iaa.errors import require
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.intake.rules.classes import classes_of_rule
from iaa.intake.rules.decided import read_decided
from iaa.intake.rules.read import read_rule
from iaa.output.compare import rule_files, rule_summary
from iaa.reading.source import Source
from iaa.settings.declaration import Decision
from iaa.words import about_rules


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --rule-sheet.")
@click.argument("file", type=FILE)
@setting_options(Decision.DESIGNED_LIST, without=("max_decrease", "lam"))
@section(
    "What you do now",
    click.option("--rule", type=FILE, metavar="FILE", help="A table of points, seats or running shares."),
    reading_options("rule-"),
    click.option("--decided", multiple=True, metavar="COL=VALUE", help="A list that exists; * is any value."),
)
@out_table("--decisions", "Every row's decision: .csv, .tsv, .xlsx or .parquet.")
@json_option
def compare(file: Path, **flags: Any) -> None:
    """Set a rule, or a list that exists, beside the best policies for the applicants in FILE."""
    _check_what_is_compared(flags)
    countings = _compare(file, flags)
    as_written = next(iter(countings.values()))
    console.note(*about_rules.cautions(as_written))
    writing.deliver(
        flags,
        {"decisions": lambda name: rule_files.decisions_file(as_written, name)},
        lambda: rule_summary.as_text(countings),
        lambda: rule_summary.as_json(as_written),
    )


def _check_what_is_compared(flags: Flags) -> None:
    require(bool(flags["rule"] or flags["decided"]), "There is nothing to compare.", "Give --rule or --decided.")
    require(not (flags["rule"] and flags["decided"]), "Both --rule and --decided are given.", "Give one.")
    if flags["decided"]:
        has_own_seats = flags["rate"] is None and flags["seats"] is None
        require(has_own_seats, "A list that exists has its own number of seats.", "Leave out --rate and --seats.")


def _compare(file: Path, flags: Flags) -> dict[Counting, Comparison]:
    # The rule is only set beside the frontier, so it is no part of the question.
    rule = read_rule(side_table(flags, "rule")) if flags["rule"] else None
    settings = settings_from(flags | {"rule": None})
    marks = selections("decided", flags["decided"])
    table = read_sources([Source.from_path(path) for path in (file, flags["join"]) if path], settings)
    if rule:
        settings = classes_of_rule(settings, rule, table)
    settings.require_attributes()
    applicants = read_applicants(table, settings)

    if rule:
        countings = compare_rule(Design.solve(applicants, settings), rule)
    else:
        countings = compare_list(applicants, settings, read_decided(applicants, marks))
    console.tell([table], next(iter(countings.values())).design.notes)
    return countings
