"""`iaa verify`."""

from pathlib import Path

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, Sectioned
from iaa.output.published import check_published
from iaa.reading.source import Source
from iaa.record import verification
from iaa.record.bundle import read_with_files
from iaa.words import about_record


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@click.option(
    "--published", type=FILE, multiple=True, metavar="FILE", help="A list that iaa exported, to check ID by ID."
)
@click.pass_context
def verify(ctx: click.Context, saved: Path, files: tuple[Path, ...], published: tuple[Path, ...]) -> None:
    """Rebuild a record's decisions from its files, given in any order, and check them. Exits 1 if anything differs."""
    with console.progress("Verifying") as progress:
        checked = verification.verify(*read_with_files(saved, files), progress)
    findings = list(checked.findings)
    for path in published:
        findings += check_published(checked, Source.from_path(path))

    for label, words in about_record.question(checked).items():
        console.say(f"{label}: {words}")
    for note in about_record.notes(checked):
        console.say(f"note     {note}")
    for finding in findings:
        console.say(f"{'ok     ' if finding.holds else 'DIFFERS'}  {finding.text}")
    verified = all(finding.holds for finding in findings)
    console.say("Verified." if verified else "Not verified.")
    ctx.exit(0 if verified else 1)
