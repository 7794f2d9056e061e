"""`iaa verify`."""

from pathlib import Path

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, Sectioned
from iaa.reading.source import Source
from iaa.record import verification
from iaa.words import about_record


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@click.pass_context
def verify(ctx: click.Context, saved: Path, files: tuple[Path, ...]) -> None:
    """Rebuild a record's decisions from its files, given in any order, and check them. Exits 1 if anything differs."""
    with console.progress("Verifying") as progress:
        verified = verification.verify(Source.from_path(saved).data, list(map(Source.from_path, files)), progress)
    for label, words in about_record.question(verified).items():
        console.say(f"{label}: {words}")
    for line in about_record.notes(verified):
        console.say(f"note     {line}")
    for finding in verified.findings:
        console.say(f"{'ok     ' if finding.holds else 'DIFFERS'}  {finding.text}")
    console.say("Verified." if verified.holds else "Not verified.")
    ctx.exit(0 if verified.holds else 1)
