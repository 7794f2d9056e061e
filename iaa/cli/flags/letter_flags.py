"""The flags that ask for letters, and writing them with a progress bar."""

from pathlib import Path

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, OUTPUT, Flags, out_table, section
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.output import mail_merge
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.design import HIDE_UNDER
from iaa.settings.letters import LANGUAGES
from iaa.words.letters.list_letters import KIND, Letters
from iaa.words.letters.template import Template

letter_options = section(
    OUTPUT,
    out_table("--letters", "Everyone's letter, for mail merge."),
    click.option("--language", type=click.Choice(list(LANGUAGES)), help="The letters' language. [default: en]"),
    click.option("--letter-template", type=FILE, metavar="FILE", help="Your own wording of the letters."),
)
hide_under_option = section(
    OUTPUT,
    click.option(
        "--hide-under", type=click.IntRange(0), help=f"Publish nothing of smaller classes. [default: {HIDE_UNDER}]"
    ),
)


def hide_under(flags: Flags) -> int:
    return HIDE_UNDER if flags["hide_under"] is None else int(flags["hide_under"])


def refuse_idle_flags(flags: Flags) -> None:
    for name in ("language", "letter_template"):
        if flags[name] and not flags["letters"]:
            raise InputError(f"--{name.replace('_', '-')} is given, but no letters are asked for.", "Add --letters.")


def template_from(flags: Flags, kind: str, applicants: Table) -> Template:
    refuse_idle_flags(flags)
    edited = Source.from_path(flags["letter_template"]) if flags["letter_template"] else None
    return Template.load(kind, flags["language"] or "en", edited, applicants)


def letters_file(applicants: Table, id_column: str | None, write: mail_merge.Writer, path: Path) -> bytes:
    with console.progress("Writing letters") as progress:
        return mail_merge.letters_file(applicants, id_column, write, path.name, progress)


def list_letters(offers: Offers, flags: Flags) -> bytes:
    """About the single list, as it stands after any rounds."""
    applicants = offers.design.applicants
    letters = Letters(offers, template_from(flags, KIND, applicants.table), hide_under(flags))
    return letters_file(applicants.table, applicants.id_column, letters.to, flags["letters"])
