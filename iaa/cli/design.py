"""`iaa design`."""

from pathlib import Path
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags import letter_flags
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_file, out_table, section
from iaa.cli.flags.saved_settings import settings_over_record
from iaa.cli.flags.setting_flags import setting_options, without_unused
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.output.design import lists, public_list, report, summary
from iaa.reading.source import Source
from iaa.record import record
from iaa.settings.declaration import Decision, Topic
from iaa.words import about_policy


@click.command(cls=Sectioned, epilog="Each reading flag has twins for the other files, such as --join-sheet.")
@click.argument("file", type=FILE)
@setting_options(Decision.ONE_LIST)
@section(
    Topic.QUESTION,
    click.option("--settings", type=FILE, metavar="RECORD", help="Saved settings; other flags override them."),
)
@out_table("--admitted", "The admitted: .csv, .tsv, .xlsx or .parquet.")
@out_table("--decisions", "Every row's decision.")
@out_table("--public", "Only each ID and its decision, sorted by ID.")
@letter_flags.letter_options
@out_file("--record", "The policy record (JSON).")
@out_file("--report", "The proposal for a board (HTML).")
@letter_flags.hide_under_option
@letter_flags.cover_options
@out_table("--frontier", "Every step's λ, decrease and gap.")
@json_option
def design(file: Path, **flags: Any) -> None:
    """Choose a policy for the applicants in FILE."""
    result = _solve(file, flags)
    if flags["public"]:
        console.note(*public_list.cautions(result))
    files: console.Files = {
        "admitted": lambda name: _list_file(result, "admitted", name),
        "decisions": lambda name: _list_file(result, "decisions", name),
        "public": lambda name: public_list.public_file(result, name),
        "letters": lambda name: letter_flags.list_letters(Offers.first(result), flags, name),
        "frontier": lambda name: lists.frontier_file(result, name),
        "record": lambda _: record.Record.of(result).to_bytes(),
        "report": lambda _: report.report(result, letter_flags.hide_under(flags), letter_flags.cover(flags)),
    }
    console.deliver(flags, files, lambda: summary.as_text(result), lambda: summary.as_json(result))


def _solve(file: Path, flags: Flags) -> Design:
    sources = [Source.from_path(path) for path in (file, flags["join"]) if path]
    settings = settings_over_record(flags, sources)
    settings = without_unused(settings, settings.decision)
    settings.require_attributes()
    table = read_sources(sources, settings)
    del sources  # a large file's bytes would double the memory

    result = Design.solve(read_applicants(table, settings), settings)
    console.tell([table], [*result.notes, about_policy.row_order_warning(result)])
    return result


def _list_file(result: Design, which: str, name: str) -> bytes:
    if name.lower().endswith(".xlsx"):
        with console.progress("Filling the workbook") as progress:
            return lists.workbook(result, which, progress)
    return lists.list_file(result, which, name)
