"""`iaa design` and `iaa verify`."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from iaa.cli import console
from iaa.cli.flags import FILE
from iaa.cli.question_flags import question_options, settings_from
from iaa.cli.reading_flags import reading_from, reading_options
from iaa.decide.design import Design
from iaa.intake.applicants import read_applicants, read_sources
from iaa.output import lists, report, sheets, summary
from iaa.reading.source import Source
from iaa.record import record, verification
from iaa.settings.reading import Join
from iaa.words import about_policy

_TABLES = ("admitted", "decisions", "frontier")


@click.command(epilog="Each reading flag has a twin for the joined file, such as --join-sheet.")
@click.argument("file", type=FILE)
@question_options
@click.option("--seats", type=int, help="The number to admit, instead of --rate.")
@click.option("--lambda", "lam", type=float, help="λ, instead of --max-decrease.")
@click.option("--minimum-score", type=float, help="Worse scores are not ranked.")
@click.option("--join", "second", type=FILE, metavar="FILE", help="A second file, matched by ID.")
@click.option("--join-id", metavar="COL", help="Its ID column, if the name differs.")
@reading_options("join-")
@click.option("--settings", type=FILE, metavar="RECORD", help="Saved settings; other flags override them.")
@click.option("--admitted", type=FILE, metavar="OUT", help="Write the admitted: .csv, .tsv, .xlsx or .parquet.")
@click.option("--decisions", type=FILE, metavar="OUT", help="Write every row's decision.")
@click.option("--frontier", type=FILE, metavar="OUT", help="Write every step's λ, decrease and discrepancy.")
@click.option("--record", type=FILE, metavar="OUT", help="Write the policy record (JSON).")
@click.option("--report", type=FILE, metavar="OUT", help="Write the report (HTML).")
@click.option(
    "--hide-under",
    type=click.IntRange(0),
    default=report.HIDE_UNDER,
    help="Hide smaller classes in the report. [default: 10]",
)
def design(file: Path, second: Path | None, **flags: Any) -> None:
    """Choose a policy for the applicants in FILE."""
    outputs = {name: flags[name] for name in (*_TABLES, "record", "report") if flags[name]}
    console.check_outputs(outputs.values(), [file, second, flags["settings"]])
    for name in outputs.keys() & _TABLES:
        sheets.check_format(outputs[name].name)

    sources = [Source.from_path(path) for path in (file, second) if path]
    saved = carried_over = None
    if flags["settings"]:
        loaded = record.load(Source.from_path(flags["settings"]).data)
        saved, carried_over = loaded.settings_for([source.digest for source in sources])
    settings = settings_from(flags, saved)
    if second:
        join = settings.join or Join()
        settings = replace(settings, join=Join(flags["join_id"] or join.id, reading_from(flags, join.reading, "join_")))
    table = read_sources(sources, settings)
    del sources  # a large file's bytes would double the memory

    result = Design.solve(read_applicants(table, settings), settings)
    console.tell([table], [*result.applicants.notes, carried_over, about_policy.row_order_warning(result)])
    console.write({path: _content(result, name, path, flags["hide_under"]) for name, path in outputs.items()})
    console.say(json.dumps(summary.as_json(result), indent=2) if flags["as_json"] else summary.as_text(result))


def _content(result: Design, which: str, path: Path, hide_under: int) -> bytes:
    if which == "record":
        return record.Record.of(result).to_bytes()
    if which == "report":
        return report.report(result, hide_under)
    if which == "frontier":
        return lists.frontier_file(result, path.name)
    return lists.list_file(result, which, path.name)


@click.command()
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE [FILE]", type=FILE, nargs=-1, required=True)
@click.pass_context
def verify(ctx: click.Context, saved: Path, files: tuple[Path, ...]) -> None:
    """Rebuild a record's list and prove it optimal. Exits 1 if anything differs."""
    findings = verification.verify(record.load(Source.from_path(saved).data), list(map(Source.from_path, files)))
    for finding in findings:
        console.say(f"{'ok     ' if finding.holds else 'DIFFERS'}  {finding.text}")
    verified = all(finding.holds for finding in findings)
    console.say("Verified." if verified else "Not verified.")
    ctx.exit(0 if verified else 1)
