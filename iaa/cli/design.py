"""`iaa design`."""

import json
from pathlib import Path
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags import letter_flags, question_flags, saved_settings
from iaa.cli.flags.common import FILE, Flags, Sectioned, section
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.intake.applicants.no_score import stray_codes
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.output import sheets
from iaa.output.design import lists, public_list, report, summary
from iaa.reading.source import Source
from iaa.record import record
from iaa.settings.design import HIDE_UNDER
from iaa.words import about_policy

_TABLES = ("admitted", "decisions", "public", "letters", "frontier")


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --join-sheet.")
@click.argument("file", type=FILE)
@question_flags.score_by_rate_options
@question_flags.seats_option
@question_flags.decrease_option
@section(
    question_flags.QUESTION,
    click.option("--lambda", "lam", type=float, help="λ, instead of --max-decrease."),
    click.option("--settings", type=FILE, metavar="RECORD", help="Saved settings; other flags override them."),
)
@section(
    question_flags.OUTPUT,
    click.option("--admitted", type=FILE, metavar="OUT", help="The admitted: .csv, .tsv, .xlsx or .parquet."),
    click.option("--decisions", type=FILE, metavar="OUT", help="Every row's decision."),
    click.option("--public", type=FILE, metavar="OUT", help="Only each ID and its decision, sorted by ID."),
    letter_flags.letter_options,
    click.option("--record", type=FILE, metavar="OUT", help="The policy record (JSON)."),
    click.option("--report", type=FILE, metavar="OUT", help="The proposal for a board (HTML)."),
    click.option("--hide-under", type=click.IntRange(0), help="Publish nothing of smaller classes. [default: 10]"),
    click.option("--frontier", type=FILE, metavar="OUT", help="Every step's λ, decrease and gap."),
)
@question_flags.json_option
@question_flags.measure_option
@question_flags.fairness_options
@question_flags.ranking_options
@question_flags.pool_options
@question_flags.join_options
def design(file: Path, **flags: Any) -> None:
    """Choose a policy for the applicants in FILE."""
    outputs = {name: flags[name] for name in (*_TABLES, "record", "report") if flags[name]}
    other_inputs = [flags[name] for name in ("second", "settings", "population", "letter_template")]
    console.check_outputs(outputs.values(), [file, *other_inputs])
    letter_flags.refuse_idle_flags(flags)
    for name in outputs.keys() & _TABLES:
        sheets.check_format(outputs[name].name)

    result = _solve(file, flags)
    if flags["hide_under"] is not None and not (flags["report"] or flags["letters"]):
        console.tell([], ["--hide-under is for the report and the letters, and neither is asked for."])
    if flags["public"]:
        console.tell([], public_list.cautions(result))
    console.write({path: _content(result, name, path, flags) for name, path in outputs.items()})
    console.say(json.dumps(summary.as_json(result), indent=2) if flags["as_json"] else summary.as_text(result))


def _solve(file: Path, flags: Flags) -> Design:
    sources = [Source.from_path(path) for path in (file, flags["second"]) if path]
    settings, population_tables, about_record = saved_settings.settings_from(flags, sources)
    settings.require_attributes()
    if strays := stray_codes(flags["no_score"], [term.column for term in settings.score]):
        raise InputError(f"--no-score {strays[0]} names no column of the score.", "Name one, or give the code alone.")
    table = read_sources(sources, settings)
    del sources  # a large file's bytes would double the memory

    result = Design.solve(read_applicants(table, settings), settings)
    population_notes = [note for counts in population_tables for note in counts.notes]
    notes = [*result.notes, *population_notes, *about_record, about_policy.row_order_warning(result)]
    console.tell([table, *population_tables], notes)
    return result


def _content(result: Design, which: str, path: Path, flags: Flags) -> bytes:
    if which == "record":
        return record.Record.of(result).to_bytes()
    if which == "report":
        return report.report(result, HIDE_UNDER if flags["hide_under"] is None else flags["hide_under"])
    if which == "public":
        return public_list.public_file(result, path.name)
    if which == "letters":
        return letter_flags.list_letters(Offers.first(result), flags)
    if which == "frontier":
        return lists.frontier_file(result, path.name)
    if path.suffix.lower() == ".xlsx":
        with console.progress("Filling the workbook") as progress:
            return lists.workbook(result, which, progress)
    return lists.list_file(result, which, path.name)
