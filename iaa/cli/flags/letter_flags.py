"""The flags of the papers that leave the office: letters, the public list, the notice and a report's cover."""

from dataclasses import fields

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, OUTPUT, Flags, only_with, out_file, out_table, section
from iaa.decide.offers import Offers
from iaa.output import mail_merge
from iaa.output.design import public_list
from iaa.output.notice import notice
from iaa.output.report_frame import Cover
from iaa.reading.source import Source
from iaa.reading.table import Table
from iaa.settings.design import HIDE_UNDER, Settings
from iaa.settings.letters import LANGUAGES
from iaa.words.letters.list_letters import KIND, Letters
from iaa.words.letters.template import Template

language_option = section(
    OUTPUT,
    only_with(
        "--letters --new-letters --notice",
        click.option("--language", type=click.Choice(list(LANGUAGES)), help="For applicants. [default: en]"),
    ),
)
letter_options = section(
    OUTPUT,
    out_table("--letters", "Everyone's letter, for mail merge."),
    language_option,
    only_with(
        "--letters --new-letters",
        click.option("--letter-template", type=FILE, metavar="FILE", help="Your own wording of the letters."),
    ),
)
hide_under_option = section(
    OUTPUT,
    only_with(
        "--report --letters --new-letters --cutoffs",
        click.option(
            "--hide-under", type=click.IntRange(0), help=f"Publish nothing of smaller classes. [default: {HIDE_UNDER}]"
        ),
    ),
)
notice_option = out_file("--notice", "One page that tells applicants how seats are given (HTML).")
public_options = section(
    OUTPUT,
    out_table("--public", "Only each ID and its decision, sorted by ID."),
    only_with("--public", click.option("--public-column", multiple=True, metavar="COL", help="Publish this too.")),
)
cover_options = section(
    "Your own words at the top of a report or a notice",
    only_with("--report --notice", *(click.option(f"--{part.name}", metavar="TEXT") for part in fields(Cover))),
)


def cover(flags: Flags) -> Cover:
    return Cover(**{part.name: flags[part.name] or "" for part in fields(Cover)})


def language(flags: Flags) -> str:
    return str(flags["language"] or "en")


def hide_under(flags: Flags) -> int:
    return HIDE_UNDER if flags["hide_under"] is None else int(flags["hide_under"])


def template_from(flags: Flags, kind: str, applicants: Table) -> Template:
    edited = Source.from_path(flags["letter_template"]) if flags["letter_template"] else None
    return Template.load(kind, language(flags), edited, applicants)


def letters_file(applicants: Table, id_column: str | None, write: mail_merge.Writer, name: str) -> bytes:
    with console.progress("Writing letters") as progress:
        return mail_merge.letters_file(applicants, id_column, write, name, progress)


def list_letters(offers: Offers, flags: Flags, name: str, only_new: bool = False) -> bytes:
    """About the single list, as it stands after any rounds."""
    letters = Letters(offers, template_from(flags, KIND, offers.design.applicants.table), hide_under(flags))
    with console.progress("Writing letters") as progress:
        return mail_merge.list_letters_file(letters, name, progress, only_new)


def public_file(offers: Offers, flags: Flags, name: str) -> bytes:
    console.note(*public_list.cautions(offers.design, flags["public_column"]))
    return public_list.public_file(offers.design, name, flags["public_column"], offers)


def notice_file(settings: Settings, flags: Flags) -> bytes:
    return notice(settings, language(flags), cover(flags))
