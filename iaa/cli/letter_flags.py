"""The flags that ask for letters. This module loads quickly, as every command's help needs it."""

from typing import TYPE_CHECKING

import click

from iaa.cli.flags import FILE, Flags, together
from iaa.errors import InputError
from iaa.settings.letters import LANGUAGES

if TYPE_CHECKING:
    from iaa.reading.table import Table
    from iaa.words.template import Template

letter_options = together(
    click.option("--letters", type=FILE, metavar="OUT", help="Write everyone's letter, for mail merge."),
    click.option("--language", type=click.Choice(list(LANGUAGES)), help="The letters' language. [default: en]"),
    click.option("--letter-template", type=FILE, metavar="FILE", help="Your own wording of the letters."),
)


def template_from(flags: Flags, kind: str, applicants: "Table") -> "Template":
    """Call this whether or not letters are asked for: it refuses flags that would have no effect."""
    from iaa.reading.source import Source
    from iaa.words.template import Template

    for name in ("language", "letter_template"):
        if flags[name] and not flags["letters"]:
            raise InputError(f"--{name.replace('_', '-')} is given, but no letters are asked for.", "Add --letters.")
    edited = Source.from_path(flags["letter_template"]) if flags["letter_template"] else None
    return Template.load(kind, flags["language"] or "en", edited, applicants)
