"""`iaa verify`."""

from pathlib import Path

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, Sectioned
from iaa.reading.source import Source
from iaa.record.verification import verify_any


@click.command(cls=Sectioned)
@click.argument("saved", metavar="RECORD", type=FILE)
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@click.pass_context
def verify(ctx: click.Context, saved: Path, files: tuple[Path, ...]) -> None:
    """Rebuild a record's decisions from its files, given in any order, and check them. Exits 1 if anything differs."""
    with console.progress("Verifying") as progress:
        findings = verify_any(Source.from_path(saved).data, list(map(Source.from_path, files)), progress)
    for finding in findings:
        console.say(f"{'ok     ' if finding.holds else 'DIFFERS'}  {finding.text}")
    verified = all(finding.holds for finding in findings)
    console.say("Verified." if verified else "Not verified.")
    ctx.exit(0 if verified else 1)
