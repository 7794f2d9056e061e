"""`iaa compare`."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from iaa.analysis.rules.comparison import Comparison, compare_list, compare_rule
from iaa.analysis.rules.reserves import Counting
from iaa.cli import console
from iaa.cli.flags import question_flags
from iaa.cli.flags.common import FILE, Flags, Sectioned, section, selections
from iaa.cli.flags.reading_flags import reading_from, reading_options
from iaa.decide.design import Design
from iaa.errors import require
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.intake.rules.decided import read_decided
from iaa.intake.rules.read import read_rule
from iaa.output import sheets
from iaa.output.compare import rule_files, rule_summary
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.words import about_rules


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --rule-sheet.")
@click.argument("file", type=FILE)
@question_flags.score_by_rate_options
@question_flags.seats_option
@section(
    "What you do now",
    click.option("--rule", type=FILE, metavar="FILE", help="A table of points, seats or running shares."),
    reading_options("rule-"),
    click.option("--decided", multiple=True, metavar="COL=VALUE", help="A list that exists; * is any value."),
)
@section(
    question_flags.OUTPUT,
    click.option("--decisions", type=FILE, metavar="OUT", help="Every row's decision: .csv, .tsv, .xlsx or .parquet."),
)
@question_flags.json_option
@question_flags.measure_option
@question_flags.fairness_options
@question_flags.ranking_options
@question_flags.pool_options
@question_flags.join_options
def compare(file: Path, **flags: Any) -> None:
    """Set a rule, or a list that exists, beside the best policies for the applicants in FILE."""
    _check_what_is_compared(flags)
    out: Path | None = flags["decisions"]
    console.check_outputs([out], [file, flags["second"], flags["rule"], flags["population"]])
    if out:
        sheets.check_format(out.name)

    countings = _compare(file, flags)
    as_written = next(iter(countings.values()))
    if out:
        console.write({out: rule_files.decisions_file(as_written, out.name)})
    if flags["as_json"]:
        console.say(json.dumps(rule_summary.as_json(as_written), indent=2))
    else:
        console.say(rule_summary.as_text(countings))


def _check_what_is_compared(flags: Flags) -> None:
    require(bool(flags["rule"] or flags["decided"]), "There is nothing to compare.", "Give --rule or --decided.")
    require(not (flags["rule"] and flags["decided"]), "Both --rule and --decided are given.", "Give one.")
    if flags["decided"]:
        question_flags.refuse_orphans(flags, "rule")
        has_own_seats = flags["rate"] is None and flags["seats"] is None
        require(has_own_seats, "A list that exists has its own number of seats.", "Leave out --rate and --seats.")


def _compare(file: Path, flags: Flags) -> dict[Counting, Comparison]:
    settings, side_tables = question_flags.with_population(question_flags.settings_from(flags), flags)
    settings.require_attributes()
    marks = selections("decided", flags["decided"])
    rule = None
    if flags["rule"]:  # before the applicants, so that a slip in it costs no time
        side_tables.append(read_table(Source.from_path(flags["rule"]), reading_from(flags, prefix="rule_"), "rule_"))
        rule = read_rule(side_tables[-1])
    table = read_sources([Source.from_path(path) for path in (file, flags["second"]) if path], settings)
    applicants = read_applicants(table, settings)

    if rule:
        countings = compare_rule(Design.solve(applicants, settings), rule)
    else:
        decided = read_decided(applicants, marks)
        design = Design.solve(applicants, replace(settings, seats=decided.seats))
        countings = {Counting.AS_WRITTEN: compare_list(design, decided)}

    as_written = next(iter(countings.values()))
    side_notes = [note for side_table in side_tables for note in side_table.notes]
    console.tell([table, *side_tables], [*as_written.design.notes, *side_notes, *about_rules.cautions(as_written)])
    return countings
